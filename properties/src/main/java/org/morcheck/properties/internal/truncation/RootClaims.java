package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Systems;
import org.morcheck.reference.internal.linalg.Lu;
import org.morcheck.reference.internal.matrix.BigMatrix;
import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.Real;
import org.morcheck.reference.internal.precision.Accuracy;

/**
 * That some numbers are all the roots of the numerator of H − Ĥ. With (E, A, B, C) realising the
 * error, that numerator is ν(z) = det [zE − A, B; −C, 0], so ν(z)/Π(z − root) must be the same at
 * every z. This tests the roots and their multiplicities together, and stays well conditioned where
 * a multiple root scatters. It costs one LU factorisation for each sample and probe.
 */
public final class RootClaims {
  /** Beyond this many states, two samples must do. */
  private static final int SMALL = 150;

  private static final int SAMPLES = 5;

  private final Standard standard;
  private final List<Complex> roots = new ArrayList<>();
  private final List<Complex> samples = new ArrayList<>();
  private final int bits;

  private RootClaims(List<ErrorZero> zeros, int states, Standard standard) {
    this.standard = standard;
    bits = Accuracy.bitsOf(standard.referenceDigits() + Precision.DOUBLE.digits());
    for (ErrorZero zero : zeros) {
      if (!zero.location().isInfinite()) {
        roots.addAll(Collections.nCopies(zero.multiplicity(), Complex.of(zero.location(), bits)));
      }
    }
    // The roots only place the samples. An odd factor keeps those apart, and off the roots.
    List<Real> moduli =
        roots.stream().map(Complex::abs).filter(modulus -> !modulus.isZero()).sorted().toList();
    int count = states > SMALL ? 2 : SAMPLES;
    for (int j = 0; j < count; j++) {
      Real modulus =
          moduli.isEmpty() ? Real.ONE : moduli.get(moduli.size() * (2 * j + 1) / (2 * count));
      samples.add(Complex.of(modulus.multiply(Real.of(0.71 + 0.437 * j, bits))));
    }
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
        new RootClaims(zeros, error.states(), standard).factorisation(error));
  }

  private Check factorisation(LinearSystem error) {
    List<Complex> exact = numerator(error);
    if (exact.stream().anyMatch(Complex::isZero)) {
      return Check.undecided(
          "interpolation-points", "the error vanishes at a point where it was sampled");
    }
    List<Complex> claimed = new ArrayList<>();
    Real sensitivity = Real.ONE;
    for (Complex z : samples) {
      Complex product = Complex.ONE.withBits(bits);
      for (Complex root : roots) {
        product = product.multiply(z.subtract(root));
        sensitivity =
            z.equals(root)
                ? sensitivity
                : sensitivity.add(root.abs().divide(z.subtract(root).abs()));
      }
      claimed.add(product);
    }
    Rational least = sensitivity.toDecimal(3).multiply(standard.roundoff());
    Rounding rounding = new Rounding(standard);
    Probes<List<Complex>> moved = new Probes<>(seed -> numerator(rounding.inNorm(error, seed)));
    return Allowance.of(
            probes -> Figures.plus(least, moved.movement(probes, other -> spread(other, exact))),
            Rational.ONE)
        .zero(
            "interpolation-points",
            spread(claimed, exact),
            "the error's numerator, against the product over the points");
  }

  private List<Complex> numerator(LinearSystem error) {
    standard.progress().start("Checking the interpolation points");
    BigMatrix a = BigMatrix.of(error.a(), bits);
    BigMatrix e = BigMatrix.of(Systems.eOf(error), bits);
    BigMatrix b = BigMatrix.of(error.b(), bits);
    BigMatrix c = BigMatrix.of(error.c(), bits).negate();
    return samples.stream()
        .map(
            z ->
                Lu.of(
                        BigMatrix.blocks(
                            e.multiply(z).subtract(a), b, c, BigMatrix.zeros(1, 1, bits)))
                    .determinant())
        .toList();
  }

  /** Returns how far the quotients of two lists are from being equal, relatively. */
  private static Rational spread(List<Complex> values, List<Complex> exact) {
    Complex first = values.get(0).divide(exact.get(0));
    return Figures.max(
        IntStream.range(1, exact.size())
            .mapToObj(j -> values.get(j).divide(exact.get(j)).subtract(first))
            .map(
                difference ->
                    Figures.ratio(difference.abs().toDecimal(8), first.abs().toDecimal(8))));
  }
}
