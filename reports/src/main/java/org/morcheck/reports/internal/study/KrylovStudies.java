package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.spi.Sweep;

/** The built-in studies of moment matching. */
record KrylovStudies(Studies settings) {
  private static final String DIGITS = CustomStudy.DIGITS;
  private static final String ERROR = CustomStudy.ERROR;
  private static final String AWE = "AWE";
  private static final String PVL = "PVL";
  private static final String ARNOLDI = "Arnoldi";
  private static final String RATIONAL = "rational interpolation";
  private static final String PADE_LIMIT = "Padé model: " + Comparison.LIMIT;
  private static final String RATIONAL_LIMIT = "interpolant: " + Comparison.LIMIT;

  static final Band LINE_BAND = new Band(1e-4, 1);
  private static final int OBSERVED_NODE = 10;

  private int nodes() {
    return settings.quick() ? 30 : 100;
  }

  /** Observed at its input, the line would be symmetric, and Arnoldi would be the same as PVL. */
  LinearSystem line() {
    LinearSystem line = SparseModels.rcLine(nodes());
    Matrix output =
        Matrix.of(1, nodes(), (row, node) -> Scalar.of(node == OBSERVED_NODE - 1 ? 1 : 0));
    return LinearSystem.of(line.a(), line.b(), output);
  }

  Study growingOrder() {
    Gauge gauge = settings.gauge().on(LINE_BAND);
    Axis order = Axis.of(Sweep.ORDER);
    return new Study(
        new Study.Brief(
            "moment-matching",
            "Moment matching as the order grows",
            "An RC line of "
                + nodes()
                + " nodes, observed at its tenth, is reduced in double by AWE, PVL and Arnoldi about s = 0,"
                + " and by rational interpolation at as many real points as the order, spread over"
                + " the band 1e-4 ≤ ω ≤ 1 in which the models are compared. AWE and PVL have the same"
                + " exact answer, so only rounding can part them.",
            gauge.describe("double")),
        List.of(
            Plot.of(ERROR, "Reducing an RC line in double", order, Axis.log("relative error")),
            Plot.ofDigits(
                DIGITS,
                "Digits kept of the exact reduced model",
                order,
                PADE_LIMIT,
                RATIONAL_LIMIT)),
        Task.each(
            "order",
            settings.thinned(Sweep.ORDER.values(settings.quick() ? "2:12" : "2:24:2")),
            x -> atOrder((int) x, gauge)),
        curves ->
            List.of(
                "AWE's error is least, "
                    + curves.least(ERROR, AWE)
                    + ", at order "
                    + curves.placeOfLeast(ERROR, AWE)
                    + ". PVL reaches "
                    + curves.least(ERROR, PVL)
                    + ", Arnoldi "
                    + curves.least(ERROR, ARNOLDI)
                    + " and rational interpolation "
                    + curves.least(ERROR, RATIONAL)
                    + ".",
                "The data determine at least "
                    + curves.least(DIGITS, PADE_LIMIT)
                    + " digits of the Padé model. PVL keeps at least "
                    + curves.least(DIGITS, PVL)
                    + ", and AWE as few as "
                    + curves.least(DIGITS, AWE)
                    + ": explicit moments are a power iteration, in which the slowest pole drowns the rest.",
                "In double, " + curves.kept(DIGITS, RATIONAL, DIGITS, RATIONAL_LIMIT)));
  }

  private List<Reading> atOrder(int order, Gauge gauge) {
    LinearSystem line = line();
    Scalar[] points = LINE_BAND.spaced(order).stream().map(Scalar::of).toArray(Scalar[]::new);
    Comparison pade = Comparison.of(line, PadeViaLanczos.toOrder(order), gauge);
    Map<Contender, Comparison> contest = new LinkedHashMap<>();
    contest.put(
        new Contender(AWE, Subject.of(FastEngine.create()), request -> Awe.toOrder(order)), pade);
    contest.put(Contender.fast(PVL), pade);
    contest.put(Contender.fast(ARNOLDI), Comparison.of(line, Arnoldi.toOrder(order), gauge));
    Comparison interpolant = Comparison.of(line, RationalInterpolation.at(points), gauge);
    contest.put(Contender.fast(RATIONAL), interpolant);
    List<Reading> readings = new ArrayList<>();
    contest.forEach(
        (contender, comparison) -> {
          readings.add(comparison.error(ERROR, contender, order));
          readings.add(comparison.digits(DIGITS, contender, order));
        });
    readings.add(pade.limit(DIGITS, PADE_LIMIT, order));
    readings.add(interpolant.limit(DIGITS, RATIONAL_LIMIT, order));
    return readings;
  }

  Study workingPrecision() {
    int order = 6;
    int wanted = 10;
    List<String> methods = List.of("awe", "pvl", "arnoldi");
    CustomStudy sweep =
        new CustomStudy(
            Sweep.PRECISION,
            settings.thinned(Sweep.PRECISION.values("12:56:4")),
            x -> new Problem(line(), order, Scalar.ZERO),
            methods,
            List.of(),
            Optional.of(LINE_BAND),
            settings.seed());
    return new Study(
        new Study.Brief(
            "working-precision",
            "How many digits an algorithm needs",
            "The reference reduces the RC line of "
                + nodes()
                + " nodes to order "
                + order
                + " about s = 0, once in arithmetic of each length, without its usual check by a second run."
                + " It takes a pivot for zero once half of the digits have cancelled, so a curve can jump.",
            sweep.precision()),
        List.of(sweep.digitsPlot()),
        methods.stream().flatMap(method -> sweep.tasks(method).stream()).toList(),
        curves ->
            List.of(
                methods.stream()
                    .map(
                        method ->
                            method
                                + " "
                                + curves.firstReaching(
                                    DIGITS, method + ", fixed precision", wanted))
                    .collect(
                        Collectors.joining(
                            ", ",
                            "The shortest arithmetic tried that gives "
                                + wanted
                                + " correct digits: ",
                            ". Double has 16."))));
  }
}
