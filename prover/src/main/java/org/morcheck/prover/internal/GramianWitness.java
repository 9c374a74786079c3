package org.morcheck.prover.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * Encloses the Hankel singular values and the H2 norm of a stable system, by the square-root
 * method. The radius is about the square root of the error in the gramians.
 *
 * @param values those of the real form, descending
 * @param radius twice the checker's, which covers the rounding errors in the values
 */
record GramianWitness(
    Map<String, Object> json, List<Rational> values, Rational radius, Optional<Interval> h2) {

  /** One gramian. Its error is measured in multiples of the unit, whose decay is diagonal. */
  private record Side(Pencil pencil, Matrix unit, Matrix s) {
    static Side of(Pencil pencil) {
      BigMatrix unit = pencil.gramian(pencil.evenInput());
      Matrix s = Dominance.witness(pencil.decay(unit));
      BigMatrix scale = BigMatrix.of(s, pencil.bits());
      return new Side(
          pencil,
          Decimals.shortest(unit, rounded -> Dominance.shows(scale, pencil.decay(rounded))),
          s);
    }

    /**
     * Adding more units than the error keeps the gramian definite, be the system minimal or not.
     */
    BigMatrix factor() {
      BigMatrix gramian = pencil.gramian(pencil.system().b());
      Real lift = error(gramian).timesPowerOfTwo(Decimals.GUARD_BITS);
      return Dominance.factor(gramian.add(BigMatrix.of(unit, pencil.bits()).multiply(lift)));
    }

    /** The residual can be no truer than the rounding errors in its terms. */
    private Real error(BigMatrix gramian) {
      BigMatrix b = pencil.system().b();
      BigMatrix source = b.multiply(b.transpose());
      BigMatrix scale = BigMatrix.of(s, pencil.bits());
      Real size =
          b.isZero() ? Real.of(1, b.bits()) : Dominance.rowNorm(Dominance.congruent(scale, source));
      return Dominance.rowNorm(Dominance.congruent(scale, source.subtract(pencil.decay(gramian))))
          .add(size.timesPowerOfTwo(-pencil.bits()));
    }

    /** Returns the X that covers the error of RRᵀ: a power of ten keeps the unit short. */
    Matrix cover(BigMatrix r) {
      double errorDigits = error(r.multiply(r.transpose())).log2() * Math.log10(2);
      Scalar multiple =
          Scalar.of(Decimals.tenTo(unit.rows() == 0 ? 0 : (int) Math.ceil(errorDigits) + 1));
      return Matrix.of(unit.rows(), unit.rows(), (i, j) -> unit.get(i, j).multiply(multiple));
    }
  }

  /** Takes the number of times that the real form holds each value: 2 for a complex system. */
  static GramianWitness find(Pencil pencil, int copies) {
    int n = pencil.states();
    int bits = pencil.bits();
    int digits = Decimals.digitsOf(bits);
    Side controllability = Side.of(pencil);
    Side observability = Side.of(pencil.dual());
    BigMatrix p = controllability.factor();
    BigMatrix q = observability.factor();
    Svd svd = Svd.of(q.transpose().multiply(pencil.e().multiply(p)));
    Matrix writtenR = p.multiply(svd.right(n)).toDecimal(digits);
    Matrix writtenL = q.multiply(svd.left(n)).toDecimal(digits);

    BigMatrix r = BigMatrix.of(writtenR, bits);
    BigMatrix l = BigMatrix.of(writtenL, bits);
    Matrix writtenX = controllability.cover(r);
    Matrix writtenY = observability.cover(l);
    BigMatrix x = BigMatrix.of(writtenX, bits);
    BigMatrix y = BigMatrix.of(writtenY, bits);
    BigMatrix er = pencil.e().multiply(r);
    BigMatrix exe = Dominance.congruent(pencil.e().transpose(), x);
    Real border = dot(exe.multiply(l), l).add(dot(y.multiply(er), er)).add(dot(exe, y).multiply(3));
    BigMatrix balanced = l.transpose().multiply(er);
    Real offset = balanced.subtract(BigMatrix.diagonal(n, bits, i -> balanced.get(i, i))).norm();
    List<Rational> values =
        balanced.diagonalEntries().stream()
            .map(value -> value.abs().toRational())
            .sorted(Comparator.reverseOrder())
            .toList();
    Rational radius = border.abs().add(offset.square()).multiply(3).sqrt().toDecimal(2);

    Map<String, Object> json = new HashMap<>();
    json.put("radius", radius);
    json.put("controllability", Map.of("R", writtenR, "X", writtenX, "S", controllability.s));
    json.put("observability", Map.of("R", writtenL, "X", writtenY, "S", observability.s));
    Optional<Interval> h2 = h2(pencil, r, x, copies);
    h2.ifPresent(norm -> json.put("h2", Map.of("lower", norm.lower(), "upper", norm.upper())));
    return new GramianWitness(json, values, radius.add(radius), h2);
  }

  private static Optional<Interval> h2(Pencil pencil, BigMatrix r, BigMatrix x, int copies) {
    BigMatrix c = pencil.system().c();
    if (!pencil.discrete() && !pencil.system().d().isZero()) {
      return Optional.empty();
    }
    Real square = c.multiply(r).beside(pencil.system().d()).norm().square();
    Real doubt = dot(c.multiply(x), c).multiply(2).add(square.timesPowerOfTwo(-pencil.bits() / 2));
    Real lower = square.subtract(doubt).max(Real.ZERO.withBits(pencil.bits()));
    return Optional.of(
        new Interval(
                lower.divide(copies).sqrt().toRational(),
                square.add(doubt).divide(copies).sqrt().toRational())
            .rounded());
  }

  private static Real dot(BigMatrix first, BigMatrix second) {
    Real sum = Real.ZERO.withBits(first.bits());
    for (int i = 0; i < first.rows(); i++) {
      for (int j = 0; j < first.columns(); j++) {
        sum = sum.add(first.get(i, j).real().multiply(second.get(i, j).real()));
      }
    }
    return sum;
  }

  /** Returns the value at an index that counts from 0; beyond the last it is zero. */
  Rational value(int index) {
    return index < values.size() ? values.get(index) : Rational.ZERO;
  }
}
