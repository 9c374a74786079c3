package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Realizations;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.oracle.spi.Breakdowns;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.spi.Sweep;

/** The built-in studies of what look-ahead and rebiorthogonalisation are each good for. */
record BreakdownStudies(Studies settings) {
  private static final String PIVOT = CustomStudy.DIGITS;
  private static final String ORDER = "order";
  private static final String BOTH = "look-ahead and rebiorthogonalisation";
  private static final String LOOK_AHEAD = "look-ahead alone";
  private static final String REBIORTHOGONALISATION = "rebiorthogonalisation alone";
  private static final String NEITHER = "neither";
  private static final int BREAKDOWN_ORDER = 8;

  /** The zero and the pole of the filter (s − z)/(s − p). */
  private static final double ZERO = -0.5;

  private static final double POLE = -2;

  private static final List<Contender> VARIANTS =
      List.of(
          variant(BOTH),
          variant(LOOK_AHEAD, PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION),
          variant(REBIORTHOGONALISATION, PadeViaLanczos.Variant.NO_LOOK_AHEAD),
          variant(
              NEITHER,
              PadeViaLanczos.Variant.NO_LOOK_AHEAD,
              PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION));

  Study lanczos() {
    return study(
        "lanczos-breakdown",
        "Lanczos near a breakdown",
        "A system of 12 states is built so that the fourth pivot of Lanczos at infinity is as small as"
            + " the horizontal axis says. PVL reduces it to order 8, which has a model even when that"
            + " pivot is zero.",
        UnaryOperator.identity(),
        PadeViaLanczos::toOrder);
  }

  Study chase() {
    LinearSystem filter =
        Realizations.ofRoots(List.of(Scalar.of(ZERO)), List.of(Scalar.of(POLE)), Scalar.ONE);
    return study(
        "chase-breakdown",
        "Bulge chasing near a breakdown",
        "The system g is chosen so that Lanczos nearly breaks down on f·g, for the filter f = (s + 0.5)/(s + 2),"
            + " and not on g. PVL reduces g to order 8 and then applies f by chasing a bulge, which meets"
            + " the small pivot at its fourth step.",
        BreakdownStudies::beforeFilter,
        order -> PadeViaLanczos.toOrder(order).filteredBy(filter));
  }

  /** Returns H/f = H·(1 + (z − p)/(s − z)). */
  private static LinearSystem beforeFilter(LinearSystem system) {
    int last = system.states();
    return LinearSystem.of(
        Matrix.of(
            last + 1,
            last + 1,
            (row, column) ->
                column == last
                    ? Scalar.of(row == last ? ZERO : 0)
                    : row == last ? system.c().get(0, column) : system.a().get(row, column)),
        Matrix.of(last + 1, 1, (row, column) -> row == last ? Scalar.ZERO : system.b().get(row, 0)),
        Matrix.of(
            1,
            last + 1,
            (row, column) -> column == last ? Scalar.of(ZERO - POLE) : system.c().get(0, column)));
  }

  private Study study(
      String name,
      String title,
      String method,
      UnaryOperator<LinearSystem> change,
      IntFunction<PadeViaLanczos> toOrder) {
    return new Study(
        new Study.Brief(
            name,
            title,
            method
                + " The second plot has no such pivot: it reduces the RC line of the study of moment matching about s = 0.",
            settings.gauge().describe("double")),
        List.of(
            Plot.ofDigits(PIVOT, title, Axis.of(Sweep.BREAKDOWN), Comparison.LIMIT),
            Plot.ofDigits(ORDER, "Far from a breakdown", Axis.of(Sweep.ORDER), Comparison.LIMIT)),
        Stream.concat(
                shrinkingPivot(change, toOrder.apply(BREAKDOWN_ORDER).at(Scalar.INFINITY)).stream(),
                growingOrder(toOrder).stream())
            .toList(),
        curves ->
            List.of(
                "Near the breakdown, "
                    + fewest(curves, PIVOT)
                    + " Dividing by a small pivot makes huge entries that cancel again in the next step."
                    + " Look-ahead takes both steps at once, and never forms them.",
                "Far from it, "
                    + fewest(curves, ORDER)
                    + " Lazy a pole has converged, rounding brings its direction back into the bases, unless"
                    + " rebiorthogonalisation removes it."));
  }

  private static String fewest(Curves curves, String plot) {
    return "the fewest correct digits are "
        + curves.least(plot, BOTH)
        + " with both, "
        + curves.least(plot, LOOK_AHEAD)
        + " with look-ahead alone, "
        + curves.least(plot, REBIORTHOGONALISATION)
        + " with rebiorthogonalisation alone and "
        + curves.least(plot, NEITHER)
        + " with neither; the data determine "
        + curves.least(plot, Comparison.LIMIT)
        + ".";
  }

  private List<Task> shrinkingPivot(UnaryOperator<LinearSystem> change, Request request) {
    // Powers of two keep the system exact in doubles.
    List<Double> pivots =
        IntStream.rangeClosed(0, 12).mapToObj(step -> Math.scalb(1.0, 3 * step - 39)).toList();
    return Task.each(
        PIVOT,
        settings.thinned(pivots),
        pivot -> {
          LinearSystem system = new Breakdowns(3, 2, 7, pivot, settings.seed()).at(Scalar.INFINITY);
          return Comparison.of(Doubles.round(change.apply(system)), request, settings.gauge())
              .digitsWithLimit(PIVOT, VARIANTS, pivot);
        });
  }

  private List<Task> growingOrder(IntFunction<PadeViaLanczos> toOrder) {
    LinearSystem line = new KrylovStudies(settings).line();
    return Task.each(
        ORDER,
        settings.thinned(Sweep.ORDER.values(settings.quick() ? "2:12" : "2:24:2")),
        order ->
            Comparison.of(
                    line, toOrder.apply((int) order), settings.gauge().on(KrylovStudies.LINE_BAND))
                .digitsWithLimit(ORDER, VARIANTS, order));
  }

  private static Contender variant(String label, PadeViaLanczos.Variant... variants) {
    return new Contender(
        label,
        Subject.of(FastEngine.create()),
        request -> {
          PadeViaLanczos changed = (PadeViaLanczos) request;
          for (PadeViaLanczos.Variant variant : variants) {
            changed = changed.with(variant);
          }
          return changed;
        });
  }
}
