package org.morcheck.fast.internal.system;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.DiagonalScaling;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * Chooses the units of the states, in powers of two. A Schur form errs by ε‖A‖, which changes H(s)
 * by ε‖A‖‖C(sI − A)⁻¹‖‖(sI − A)⁻¹B‖. Balancing A makes the first norm small; the other two are
 * measured on a first Schur form, and evened out if that pays.
 */
public final class StateScaling {
  /** A second Schur form must gain this factor in accuracy. */
  private static final double WORTHWHILE_GAIN = 30;

  /** A response this large, relative to the data, comes from a pole on the boundary. */
  private static final double RESONANCE = 1e13;

  /** A point that is this much nearer to some other pole says little about the chosen ones. */
  private static final double OVERSHADOWED = 100;

  private StateScaling() {}

  /** Returns the scales that balance A, times a common factor that makes B and C equally large. */
  static double[] balancing(StateSpace system) {
    return balancing(system, DoubleStream.generate(() -> 1).limit(system.states()).toArray());
  }

  private static double[] balancing(StateSpace system, double[] start) {
    double[] scales = DiagonalScaling.balance(system.scaled(start).a());
    Arrays.setAll(scales, i -> scales[i] * start[i]);
    return withEvenPorts(system, scales);
  }

  /** Returns the scales that balance [A B; C 0], for pencils in which B and C stand beside A. */
  public static double[] withPorts(StateSpace system) {
    double[] scales = DoubleStream.generate(() -> 1).limit(system.states()).toArray();
    // The weights of B and C depend on the scaling, so it is repeated.
    for (int round = 0; round < 4; round++) {
      StateSpace scaled = system.scaled(scales);
      double[] change =
          DiagonalScaling.balance(
              scaled
                  .a()
                  .normalized()
                  .beside(scaled.b().normalized())
                  .above(scaled.c().normalized().beside(RealMatrix.zeros(1, 1))));
      Arrays.setAll(scales, state -> scales[state] * change[state]);
    }
    return withEvenPorts(system, scales);
  }

  private static double[] withEvenPorts(StateSpace system, double[] scales) {
    double inputs = 0;
    double outputs = 0;
    for (int i = 0; i < scales.length; i++) {
      inputs = Math.max(inputs, system.b().rowRange(i, i + 1).maxAbs() / scales[i]);
      outputs = Math.max(outputs, system.c().column(i).maxAbs() * scales[i]);
    }
    double common = DiagonalScaling.factor(inputs, outputs);
    return Arrays.stream(scales).map(scale -> scale * common).toArray();
  }

  /** Returns much better scales, if the Schur form under the present ones shows that some exist. */
  static Optional<double[]> improved(
      StandardForm source,
      double[] scales,
      StateSpace triangular,
      RealMatrix z,
      List<Complex> poles) {
    List<Complex> points = samplePoints(triangular, poles);
    double[] controllability = largestEntries(z.times(responses(triangular, points)));
    double[] observability =
        largestEntries(z.times(responses(triangular.dual(), points).upsideDown()));
    Optional<double[]> change = evening(controllability, observability, 1);
    if (change.isEmpty()) {
      return change;
    }
    StateSpace system = source.system();
    double least = system.isDiscrete() ? 1 : Double.MIN_NORMAL;
    ToDoubleFunction<double[]> error =
        units ->
            Math.max(least, system.scaled(units).a().norm())
                / Math.max(least, triangular.a().norm())
                * sensitivity(controllability, observability, i -> units[i] / scales[i]);
    double[] even =
        IntStream.range(0, scales.length).mapToDouble(i -> scales[i] * change.get()[i]).toArray();
    // Balancing again would magnify a row of A that is nothing but rounding errors (Watkins, 2006).
    double[] balanced = balancing(system, even);
    double[] better =
        error.applyAsDouble(balanced) > WORTHWHILE_GAIN * error.applyAsDouble(even)
            ? withEvenPorts(system, even)
            : balanced;
    return Optional.of(better)
        .filter(
            units ->
                sensitivity(controllability, observability, i -> 1)
                    > WORTHWHILE_GAIN * error.applyAsDouble(units));
  }

  private static double sensitivity(
      double[] controllability, double[] observability, IntToDoubleFunction scale) {
    return RealMatrix.of(
                controllability.length, 1, (i, j) -> controllability[i] / scale.applyAsDouble(i))
            .norm()
        * RealMatrix.of(
                observability.length, 1, (i, j) -> observability[i] * scale.applyAsDouble(i))
            .norm();
  }

  /**
   * Returns the least change of units that leaves no state more reachable or observable than the
   * main one; nothing if that gains little.
   *
   * @param controllability the size of each state's response to the inputs
   * @param observability the size of the outputs' response to each state
   * @param share below 1, a weaker state is evened out too, until it is this share of the main one
   */
  public static Optional<double[]> evening(
      double[] controllability, double[] observability, double share) {
    double level = 0;
    double common = 1;
    for (int i = 0; i < controllability.length; i++) {
      if (Math.sqrt(controllability[i]) * Math.sqrt(observability[i]) > level) {
        level = Math.sqrt(controllability[i]) * Math.sqrt(observability[i]);
        common = Math.sqrt(controllability[i]) / Math.sqrt(observability[i]);
      }
    }
    // With no path from input to output, a coupling may have been lost in rounding.
    level = level > 0 ? level : Math.sqrt(Roundoff.EPSILON);
    double[] change = new double[controllability.length];
    for (int i = 0; i < controllability.length; i++) {
      double limit =
          Math.max(share * level, Math.sqrt(controllability[i]) * Math.sqrt(observability[i]));
      change[i] =
          1
              / Roundoff.normalizer(
                  Math.max(controllability[i] / limit, Math.min(limit / observability[i], common)));
    }
    return Optional.of(change)
        .filter(
            units ->
                sensitivity(controllability, observability, i -> 1)
                    > WORTHWHILE_GAIN * sensitivity(controllability, observability, i -> units[i]));
  }

  /**
   * Returns points of the boundary at the frequencies of a spread of poles; of all, if they are
   * few.
   */
  private static List<Complex> samplePoints(StateSpace triangular, List<Complex> among) {
    TimeDomain domain = triangular.domain();
    List<Complex> poles =
        among.stream()
            .filter(pole -> pole.im() >= 0)
            .sorted(Comparator.comparingDouble(domain::rate))
            .toList();
    List<Complex> all = QuasiTriangular.eigenvalues(triangular.a());
    int count = Math.min(poles.size(), 4 + 2000 / Math.max(1, triangular.states()));
    return IntStream.range(0, count)
        .mapToObj(k -> poles.get(k * (poles.size() - 1) / Math.max(1, count - 1)))
        .flatMapToDouble(
            pole ->
                DoubleStream.of(
                    domain.nearestFrequency(pole), domain.frequencyOfRate(domain.rate(pole))))
        .distinct()
        .mapToObj(domain::point)
        .filter(point -> distance(point, among) <= OVERSHADOWED * distance(point, all))
        .toList();
  }

  private static double distance(Complex point, List<Complex> poles) {
    return poles.stream().mapToDouble(pole -> pole.minus(point).abs()).min().orElseThrow();
  }

  /** Returns the real and imaginary parts of the states' responses to one mixture of the inputs. */
  private static RealMatrix responses(StateSpace triangular, List<Complex> points) {
    RealMatrix input =
        triangular
            .b()
            .times(RealMatrix.of(triangular.b().columns(), 1, (i, j) -> 1 / Math.sqrt(i + Math.E)));
    double size = triangular.a().maxAbs();
    RealMatrix responses = RealMatrix.zeros(triangular.states(), 2 * points.size());
    Workers.split(
        points.size(),
        1,
        (double) points.size() * input.rows() * input.rows(),
        (from, to) -> {
          for (int k = from; k < to; k++) {
            ComplexMatrix x =
                QuasiTriangular.solveShifted(
                    triangular.a(), points.get(k), ComplexMatrix.of(input), 0);
            if (x.norm() * size < RESONANCE * input.norm()) {
              responses.columnRange(2 * k, 2 * k + 2).assign(x.re().beside(x.im()));
            }
          }
        });
    return responses.normalized();
  }

  private static double[] largestEntries(RealMatrix responses) {
    return IntStream.range(0, responses.rows())
        .mapToDouble(i -> responses.rowRange(i, i + 1).maxAbs())
        .toArray();
  }
}
