package org.morcheck.prover.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** Encloses the first moments of a system at a point. The zeroth at a finite point is H there. */
record MomentWitness(Map<String, Object> json, List<Moment> moments) {

  /**
   * A moment, each part of each entry of which is within the radius.
   *
   * @param terms the size of the products that it is a sum of
   */
  record Moment(BigMatrix centre, Real radius, Real terms) {
    Interval size() {
      Real size = largest(centre);
      Real slack = size.add(terms).timesPowerOfTwo(Decimals.GUARD_BITS - centre.bits());
      return Interval.around(size.toRational(), radius.multiply(2).add(slack).toRational());
    }

    /** A moment that cancels to nothing counts as known once it is far under its terms. */
    boolean isNarrow() {
      return radius.log2() <= Math.max(largest(centre).log2() - 60, terms.log2() - 260);
    }
  }

  /** Returns the largest real or imaginary part of an entry. */
  static Real largest(BigMatrix matrix) {
    Real largest = Real.ZERO.withBits(matrix.bits());
    for (Complex[] row : matrix.toArray()) {
      for (Complex entry : row) {
        largest = largest.max(entry.real().abs()).max(entry.imaginary().abs());
      }
    }
    return largest;
  }

  /** Returns K = sE − A, or E at infinity. */
  static BigMatrix shifted(LinearSystem system, Scalar point, int bits) {
    BigMatrix e = BigMatrix.of(ExactSystems.e(system), bits);
    return point.isInfinite()
        ? e
        : e.multiply(Complex.of(point, bits)).subtract(BigMatrix.of(system.a(), bits));
  }

  /** Takes the moments of H·input. Residuals are formed at twice the precision of the vectors. */
  static MomentWitness find(LinearSystem system, Scalar point, Matrix input, int count, int bits) {
    int wide = 2 * bits;
    Pencil.Quadruple parts = Pencil.Quadruple.of(system, wide);
    BigMatrix u = BigMatrix.of(input, wide);
    BigMatrix k = shifted(system, point, wide);
    BigMatrix next =
        point.isInfinite() ? parts.a() : BigMatrix.of(ExactSystems.e(system), wide).negate();
    BigMatrix inverse = Lu.of(k.withBits(bits)).inverse();
    Matrix writtenY =
        Decimals.shortest(inverse, rounded -> Dominance.isNearIdentity(rounded.multiply(k)));
    BigMatrix y = BigMatrix.of(writtenY, wide);
    Real growth = Dominance.rowNorm(y.multiply(next));

    List<Object> steps = new ArrayList<>();
    List<Moment> moments = new ArrayList<>();
    BigMatrix target = parts.b().multiply(u);
    Real radius = Real.ZERO;
    for (int i = 0; i < count; i++) {
      Matrix writtenX = inverse.multiply(target).toDecimal(Decimals.digitsOf(bits));
      BigMatrix x = BigMatrix.of(writtenX, wide);
      Real error =
          Dominance.rowNorm(y.multiply(target.subtract(k.multiply(x))))
              .add(growth.multiply(radius));
      Rational writtenRadius = error.multiply(3).toDecimal(2);
      steps.add(Map.of("x", writtenX, "radius", writtenRadius));
      radius = Real.of(writtenRadius, wide);
      BigMatrix centre = parts.c().multiply(x);
      if (i == 0 && !point.isInfinite()) {
        centre = centre.add(parts.d().multiply(u));
      }
      Real terms = largest(moduli(parts.c()).multiply(moduli(x)));
      moments.add(new Moment(centre, Dominance.rowNorm(parts.c()).multiply(radius), terms));
      target = next.multiply(x);
    }
    return new MomentWitness(
        Map.of("real", point.real(), "imaginary", point.imaginary(), "Y", writtenY, "steps", steps),
        moments);
  }

  static BigMatrix moduli(BigMatrix matrix) {
    return matrix.map(entry -> Complex.of(entry.abs()));
  }
}
