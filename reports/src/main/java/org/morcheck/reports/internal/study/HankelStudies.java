package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.spi.Sweep;

/** The built-in studies of Hankel-norm approximation and of the error bounds. */
record HankelStudies(Studies settings) {
  private static final String SPLIT = "split";
  private static final String DROPPED = "dropped";
  private static final int MERGING_ORDER = 2;
  private static final int BOUND_DIGITS = 8;
  private static final String TRUNCATION = "truncation";
  private static final String HANKEL = "hankel";
  private static final String BT_ERROR = "error of bt";
  private static final String SPA_ERROR = "error of spa";
  private static final String OPTIMAL_ERROR = "error with the optimal feedthrough";
  private static final String ORIGINAL_ERROR = "error with the original feedthrough";
  private static final String TWICE_TAIL = "bound 2·tail";
  private static final String TAIL = "bound tail";
  private static final String REFINED = "refined bound";

  private static final List<Contender> MERGING =
      List.of(
          Contender.fast("hna"),
          new Contender(
              "hna-poly",
              Subject.of(FastEngine.create()),
              request -> PolynomialApproximation.toOrder(MERGING_ORDER)),
          Contender.of("hna by the reference in 16 digits", FixedPrecision.subject(16)));

  Study mergingValues() {
    Axis gap = Axis.of(Sweep.GAP);
    return new Study(
        new Study.Brief(
            "merging-values",
            "Hankel-norm approximation as two values merge",
            "Two Hankel singular values of gallery:canonical-6 are moved together, and it is reduced to"
                + " order 2. In the first plot they are σ₂ and σ₃, so the order parts them. In the second"
                + " they are σ₃ and σ₄, which are both dropped; the textbook formulas divide by their"
                + " difference. A curve ends where the engine refuses to part two values.",
            settings.gauge().describe("double")),
        List.of(
            Plot.ofDigits(SPLIT, "The order parts the two values", gap, Comparison.LIMIT),
            Plot.ofDigits(DROPPED, "Both values are dropped", gap, Comparison.LIMIT)),
        Stream.concat(
                merging(SPLIT, MERGING_ORDER).stream(),
                merging(DROPPED, MERGING_ORDER + 1).stream())
            .toList(),
        curves ->
            List.of(
                "Where the order parts the values, the problem itself loses a digit for each decade of the gap. "
                    + keptByEach(curves, SPLIT),
                "Where both are dropped, the data determine at least "
                    + curves.least(DROPPED, Comparison.LIMIT)
                    + " digits however small the gap. "
                    + keptByEach(curves, DROPPED)));
  }

  private static String keptByEach(Curves curves, String plot) {
    return MERGING.stream()
        .map(contender -> curves.kept(plot, contender.label(), plot, Comparison.LIMIT))
        .collect(Collectors.joining(" "));
  }

  private List<Task> merging(String plot, int index) {
    Lazy<DoubleFunction<LinearSystem>> systems =
        new Lazy<>(() -> Deformations.merging(Gallery.get("canonical-6"), index, settings.seed()));

    return Task.each(
        plot,
        settings.thinned(Sweep.GAP.values("1e-14:1e-1")),
        gap ->
            Comparison.of(
                    systems.get().apply(gap),
                    HankelApproximation.toOrder(MERGING_ORDER),
                    settings.gauge())
                .digitsWithLimit(plot, MERGING, gap));
  }

  Study errorBounds() {
    int states = settings.quick() ? 4 : 12;
    String name = "chebyshev1-" + states;
    Axis ratio = Axis.ofAmounts("multiple of σₖ₊₁");
    Axis order = Axis.of(Sweep.ORDER);
    return new Study(
        new Study.Brief(
            "error-bounds",
            "How tight the error bounds are",
            "The filter gallery:"
                + name
                + " is reduced to each order k. H∞ errors and their bounds are"
                + " shown as multiples of σₖ₊₁, which no model of that order can beat. The tail is"
                + " σₖ₊₁ + … + σₙ; the refined bound is σₖ₊₁ plus the Hankel singular values of the"
                + " dilation's antistable part.",
            "the reference at " + BOUND_DIGITS + " digits"),
        List.of(
            Plot.of(
                TRUNCATION,
                "Balanced truncation and singular perturbation",
                order,
                ratio,
                TWICE_TAIL),
            Plot.of(HANKEL, "Hankel-norm approximation", order, ratio, TWICE_TAIL, TAIL, REFINED)),
        Task.each(
            "order",
            settings.thinned(Sweep.ORDER.values("1:" + (states - 1))),
            x -> boundsAt(Doubles.round(Gallery.get(name)), (int) x)),
        curves ->
            List.of(
                "In units of σₖ₊₁, the error of bt runs "
                    + curves.range(TRUNCATION, BT_ERROR)
                    + " and that of spa "
                    + curves.range(TRUNCATION, SPA_ERROR)
                    + ", under a bound "
                    + curves.range(TRUNCATION, TWICE_TAIL)
                    + ".",
                "With the optimal feedthrough, the error of hna runs "
                    + curves.range(HANKEL, OPTIMAL_ERROR)
                    + ", the refined bound "
                    + curves.range(HANKEL, REFINED)
                    + " and the tail "
                    + curves.range(HANKEL, TAIL)
                    + ". With the original feedthrough the error runs "
                    + curves.range(HANKEL, ORIGINAL_ERROR)
                    + "."));
  }

  private static List<Reading> boundsAt(LinearSystem system, int order) {
    Engine reference = ReferenceEngine.withDigits(BOUND_DIGITS);
    HankelApproximation request = HankelApproximation.toOrder(order);
    Reduction optimal = reference.reduce(system, request);
    HankelDetails details = optimal.details(HankelDetails.class);
    Function<LinearSystem, Rational> error =
        model -> reference.analyze(Systems.difference(system, model)).peakGain().gain();
    Function<Request, Rational> errorOf =
        other -> error.apply(reference.reduce(system, other).model());
    record Curve(String plot, String label, Rational value) {}
    Rational tail = details.errorBound();
    String input = Checksum.of(system);
    return Stream.of(
            new Curve(TRUNCATION, BT_ERROR, errorOf.apply(BalancedTruncation.toOrder(order))),
            new Curve(TRUNCATION, SPA_ERROR, errorOf.apply(SingularPerturbation.toOrder(order))),
            new Curve(TRUNCATION, TWICE_TAIL, Figures.times(2, tail)),
            new Curve(HANKEL, OPTIMAL_ERROR, error.apply(optimal.model())),
            new Curve(HANKEL, ORIGINAL_ERROR, error.apply(optimal.model().withD(system.d()))),
            new Curve(HANKEL, TWICE_TAIL, Figures.times(2, tail)),
            new Curve(HANKEL, TAIL, tail),
            new Curve(HANKEL, REFINED, details.refinedBound().orElseThrow()))
        .map(
            curve ->
                new Reading.Slot(curve.plot(), curve.label(), order, input)
                    .measure(() -> Figures.ratio(curve.value(), details.level()).doubleValue()))
        .toList();
  }
}
