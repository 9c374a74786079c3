package org.morcheck.properties.internal.truncation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.StandardForm;
import org.morcheck.properties.internal.StateScaling;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;

/**
 * That some numbers are all the roots of the numerator of H − Ĥ. With (A, B, C) realising the
 * error, that numerator is ν(z) = det [zI − A, B; −C, 0], so ν(z)/Π(z − root) must be the same at
 * every z. This tests the roots and their multiplicities together, and stays well conditioned where
 * a multiple root scatters. It costs one LU factorisation for each sample and probe.
 */
public final class RootClaims {
  private static final String PROPERTY = "interpolation-points";

  /**
   * Samples on the real axis, in units of the entries of A. They are odd, so they miss the roots.
   */
  private static final List<Double> PLACES = List.of(0.317, 0.0719, 1.373, 0.0163, 0.00377);

  /** Beyond this many states, two samples must do. */
  private static final int SMALL = 150;

  /** A sample that rounding moves by more than this tells nothing, and would blunt the others. */
  private static final Rational STEADY = Rational.parse("1e-6");

  private final Standard standard;
  private final LinearSystem error;
  private final int bits;
  private final List<Complex> samples;

  private RootClaims(LinearSystem error, Standard standard) {
    this.standard = standard;
    this.error = error;
    bits = Accuracy.bitsOf(standard.referenceDigits() + Precision.DOUBLE.digits());
    StateScaling scaling = StateScaling.of(error);
    BigMatrix a = BigMatrix.of(error.a(), bits);
    double size =
        BigMatrix.of(
                a.rows(),
                a.rows(),
                bits,
                (i, j) -> a.get(i, j).timesPowerOfTwo(scaling.exponent(j) - scaling.exponent(i)))
            .magnitude();
    samples =
        PLACES.stream()
            .limit(error.states() > SMALL ? 2 : PLACES.size())
            .map(
                place ->
                    Complex.of(place, 0, bits)
                        .timesPowerOfTwo(Double.isFinite(size) ? (int) size : 0))
            .toList();
  }

  /** Judges the number of roots, and the roots themselves. */
  public static List<Check> judge(
      LinearSystem original, LinearSystem reduced, List<ErrorZero> zeros, Standard standard) {
    LinearSystem error = Systems.strictlyProper(Systems.difference(original, reduced));
    int count = zeros.stream().mapToInt(ErrorZero::multiplicity).sum();
    return List.of(
        Check.count(
            "point-count",
            count,
            error.states() - 1L,
            "roots of the error, with infinity and shared poles"),
        new RootClaims(StandardForm.of(error, standard), standard).factorisation(zeros, error));
  }

  private Check factorisation(List<ErrorZero> zeros, LinearSystem asGiven) {
    List<Complex> exact = numerator(error);
    if (exact.stream().anyMatch(Complex::isZero)) {
      return Check.undecided(PROPERTY, "the error vanishes at a point where it was sampled");
    }
    Rounding rounding = new Rounding(standard);
    Probes<List<Complex>> moved =
        new Probes<>(seed -> quotients(numerator(rounding.inNorm(asGiven, seed)), exact));
    List<Integer> used = steadiest(moved.answer(0));
    List<Complex> claimed = quotients(samples.stream().map(z -> product(z, zeros)).toList(), exact);
    Rational least = Figures.times(error.states(), standard.roundoff());
    return Allowance.of(
            probes -> Figures.plus(least, moved.movement(probes, other -> spread(other, used))),
            Rational.ONE)
        .zero(
            PROPERTY,
            spread(claimed, used),
            "the error's numerator, against the product over its roots");
  }

  /** Returns the samples that a probe left steady, and at least the best two. */
  private static List<Integer> steadiest(List<Complex> probe) {
    IntFunction<Rational> movement =
        index -> probe.get(index).subtract(Complex.ONE).abs().toDecimal(3);
    List<Integer> order =
        IntStream.range(0, probe.size())
            .boxed()
            .sorted(Comparator.comparing(movement::apply))
            .toList();
    long steady =
        order.stream().filter(index -> movement.apply(index).compareTo(STEADY) <= 0).count();
    return order.subList(0, Math.max(2, (int) steady));
  }

  private Complex product(Complex z, List<ErrorZero> zeros) {
    return zeros.stream()
        .filter(zero -> !zero.location().isInfinite())
        .flatMap(
            zero ->
                Collections.nCopies(
                    zero.multiplicity(), z.subtract(Complex.of(zero.location(), bits)))
                    .stream())
        .reduce(Complex.ONE.withBits(bits), Complex::multiply);
  }

  private List<Complex> numerator(LinearSystem system) {
    standard.progress().start("Checking the interpolation points");
    BigMatrix a = BigMatrix.of(system.a(), bits).negate();
    BigMatrix b = BigMatrix.of(system.b(), bits);
    BigMatrix c = BigMatrix.of(system.c(), bits).negate();
    return samples.stream()
        .map(
            z ->
                Lu.of(BigMatrix.blocks(a.addToDiagonal(z), b, c, BigMatrix.zeros(1, 1, bits)))
                    .determinant())
        .toList();
  }

  private static List<Complex> quotients(List<Complex> values, List<Complex> exact) {
    return IntStream.range(0, exact.size())
        .mapToObj(index -> values.get(index).divide(exact.get(index)))
        .toList();
  }

  /** Returns how far some of the values are from being equal, relatively. */
  private static Rational spread(List<Complex> values, List<Integer> used) {
    Complex first = values.get(used.get(0));
    return Figures.max(
        used.stream()
            .map(
                index ->
                    Figures.ratio(
                        values.get(index).subtract(first).abs().toDecimal(8),
                        first.abs().toDecimal(8))));
  }
}
