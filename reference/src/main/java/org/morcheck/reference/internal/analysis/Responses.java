package org.morcheck.reference.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Resolvent;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Angles;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * Values of the transfer function. Each is right to N digits of its own norm, or of 10⁻ᴺ times the
 * largest asked for with it, if that is more.
 */
final class Responses {
  /** Up to so many points, a factorisation for each is cheaper than the modes. */
  private static final int FEW_POINTS = 4;

  /**
   * Stands in for points exp(iθ), which are transcendental: H vanishes there only if it is zero.
   */
  private static final Scalar ARBITRARY_POINT = Scalar.of(Math.PI, Math.E);

  private final Problem problem;
  private final LinearSystem system;

  Responses(Problem problem) {
    this.problem = problem;
    this.system = problem.system();
  }

  List<Matrix> at(List<Scalar> points) {
    return values(points, (index, bits) -> Complex.of(points.get(index), bits));
  }

  List<Matrix> along(List<Rational> frequencies) {
    if (!system.isDiscrete()) {
      return at(frequencies.stream().map(omega -> new Scalar(Rational.ZERO, omega)).toList());
    }
    if (frequencies.stream().anyMatch(Rational::isInfinite)) {
      throw new BadInputException(
          "A discrete system has no response at infinite frequency. Choose one up to π/dt.");
    }
    return values(
        frequencies.stream()
            .map(omega -> omega.signum() == 0 ? Scalar.ONE : ARBITRARY_POINT)
            .toList(),
        (index, bits) ->
            Angles.onUnitCircle(frequencies.get(index).multiply(system.sampleTime()), bits));
  }

  private interface Points {
    Complex at(int index, int bits);
  }

  private List<Matrix> values(List<Scalar> exact, Points rounded) {
    int[] finite =
        IntStream.range(0, exact.size()).filter(i -> !exact.get(i).isInfinite()).toArray();
    List<Matrix> values =
        new ArrayList<>(
            Collections.nCopies(
                exact.size(), finite.length < exact.size() ? atInfinity() : system.d()));
    List<Scalar> points = Arrays.stream(finite).mapToObj(exact::get).distinct().toList();
    problem
        .structureOfPencil()
        .firstPole(points)
        .ifPresent(
            pole -> {
              throw new BadInputException(
                  "The point "
                      + pole.toString(6)
                      + " is a pole, or sE − A is singular for every s. Choose another point.");
            });
    if (finite.length > 0) {
      Accuracy accuracy = problem.accuracy().resolving(system);
      List<BigMatrix> confirmed =
          accuracy.converge(
              "the transfer function",
              working ->
                  run(
                      Arrays.stream(finite).mapToObj(i -> rounded.at(i, working.bits())).toList(),
                      points,
                      working),
              this::agreement);
      double noise = floor(confirmed) - Accuracy.bitsOf(accuracy.digits());
      for (int k = 0; k < finite.length; k++) {
        values.set(
            finite[k],
            confirmed.get(k).magnitude() < noise
                ? Matrix.zeros(system.outputs(), system.inputs())
                : confirmed.get(k).toDecimal(accuracy.outputDigits()));
      }
    }
    return List.copyOf(values);
  }

  private Matrix atInfinity() {
    if (problem.structureOfPencil().hasRegularE()) {
      return system.d();
    }
    if (problem.finitePart().isImproper()) {
      throw new BadInputException(
          "The system is improper, so infinity is a pole. Choose a finite point.");
    }
    return problem.finitePart().feedthrough();
  }

  private List<BigMatrix> run(List<Complex> points, List<Scalar> exact, Working working) {
    Function<Complex, BigMatrix> transfer =
        points.size() > FEW_POINTS
                && problem.structureOfPencil().hasRegularE()
                && !problem.finitePart().hasSingularE()
            ? new Resolvent(problem.modes(working).triangular())::valueAt
            : directly(working);
    BigMatrix[] values = new BigMatrix[points.size()];
    Parallel.forEach(
        0,
        values.length,
        20L * system.states(),
        i -> {
          BigMatrix value = transfer.apply(points.get(i));
          values[i] = system.isReal() && points.get(i).isReal() ? value.realPart() : value;
        });
    double largest = largest(List.of(values));
    if (largest <= termSize(points, working) - working.bits() / 2.0) {
      if (exact.stream().allMatch(problem.structureOfPencil()::vanishesAt)) {
        return Collections.nCopies(values.length, working.zeros(system.outputs(), system.inputs()));
      }
      if (largest == Double.NEGATIVE_INFINITY && !working.isFixed()) {
        throw new PrecisionTooLowException("the terms of the transfer function cancel");
      }
    }
    return List.of(values);
  }

  private Function<Complex, BigMatrix> directly(Working working) {
    BigMatrix a = working.matrix(system.a());
    BigMatrix b = working.matrix(system.b());
    BigMatrix c = working.matrix(system.c());
    BigMatrix d = working.matrix(system.d());
    BigMatrix e = working.matrix(system.e().orElseGet(() -> Matrix.identity(system.states())));
    return point -> c.multiply(Lu.of(e.multiply(point).subtract(a)).solve(b)).add(d);
  }

  /** Returns log₂ of a size that values far below are suspected of being noise. */
  private double termSize(List<Complex> points, Working working) {
    double farthest = points.stream().mapToDouble(Complex::log2).max().orElseThrow();
    double coupling =
        working.matrix(system.b()).magnitude() + working.matrix(system.c()).magnitude();
    double dynamic =
        system.states() == 0
            ? Double.NEGATIVE_INFINITY
            : coupling - Math.max(farthest, working.matrix(system.a()).magnitude());
    return Math.max(working.matrix(system.d()).magnitude(), dynamic);
  }

  private double agreement(List<BigMatrix> coarse, List<BigMatrix> fine) {
    double floor = floor(fine);
    double bits = Agreement.EXACT;
    for (int i = 0; i < fine.size(); i++) {
      BigMatrix difference = fine.get(i).subtract(coarse.get(i));
      if (!difference.isZero()) {
        bits =
            Math.min(bits, Math.max(floor, fine.get(i).magnitude()) - difference.magnitude() - 1);
      }
    }
    return bits;
  }

  private double floor(List<BigMatrix> values) {
    return largest(values) - Accuracy.bitsOf(problem.accuracy().digits());
  }

  private static double largest(List<BigMatrix> values) {
    return values.stream().mapToDouble(BigMatrix::magnitude).max().orElseThrow();
  }
}
