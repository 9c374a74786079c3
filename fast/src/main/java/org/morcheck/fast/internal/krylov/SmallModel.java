package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;

/** A reduced model C(sE − A)⁻¹B + D, dense. */
record SmallModel(
    ComplexMatrix e, ComplexMatrix a, ComplexMatrix b, ComplexMatrix c, ComplexMatrix d) {
  private static final double VERY_NEAR = 1e-3;

  /** Returns the model with the moments cTⁱb about a point: its K is I and its operator is T. */
  static SmallModel ofOperator(
      Point point, ComplexMatrix t, ComplexMatrix b, ComplexMatrix c, ComplexMatrix d) {
    ComplexMatrix identity = ComplexMatrix.identity(t.rows());
    return point.infinite()
        ? new SmallModel(identity, t, b, c, d)
        : new SmallModel(t.times(-1), t.times(point.value()).plus(identity).times(-1), b, c, d);
  }

  int order() {
    return a.rows();
  }

  boolean isReal() {
    return e.isReal() && a.isReal() && b.isReal() && c.isReal() && d.isReal();
  }

  ComplexMatrix valueAt(Complex point) {
    return c.times(e.times(point).minus(a).solve(b)).plus(d);
  }

  SmallModel withE(ComplexMatrix newE) {
    return new SmallModel(newE, a, b, c, d);
  }

  /** Returns (WᵀEV, WᵀAV, WᵀB, CV, D). */
  SmallModel transformed(ComplexMatrix w, ComplexMatrix v) {
    return new SmallModel(
        w.transposeTimes(e.times(v)),
        w.transposeTimes(a.times(v)),
        w.transposeTimes(b),
        c.times(v),
        d);
  }

  /**
   * Returns the finite poles, given a point that is none. About that point the model's grading
   * keeps even far poles accurate, unless one pole is very near it. Then they are found again from
   * amid the rest.
   */
  List<Complex> poles(Point regular) {
    if (order() == 0) {
      return List.of();
    }
    if (regular.infinite()) {
      return Eigenpairs.valuesOf(e.solve(a));
    }
    Complex first = regular.nearbyReal(isReal()).value();
    List<Complex> poles = polesAbout(first);
    double[] distances =
        poles.stream().mapToDouble(pole -> pole.minus(first).abs()).sorted().toArray();
    double typical = poles.isEmpty() ? 0 : distances[distances.length / 2];
    return poles.isEmpty() || distances[0] >= VERY_NEAR * typical
        ? poles
        : polesAbout(first.plus(Complex.of(Math.E / 3 * typical)));
  }

  private List<Complex> polesAbout(Complex shift) {
    List<Complex> inverses = Eigenpairs.valuesOf(a.minus(e.times(shift)).solve(e));
    double largest = inverses.stream().mapToDouble(Complex::abs).max().orElseThrow();
    return inverses.stream()
        .filter(inverse -> inverse.abs() > order() * Roundoff.EPSILON * largest)
        .map(inverse -> shift.plus(Complex.ONE.over(inverse)))
        .toList();
  }

  /** Scales each equation to a size near 1, without rounding. */
  SmallModel equilibrated() {
    double frequency = Roundoff.normalizer(e.norm()) / Roundoff.normalizer(a.norm());
    ComplexMatrix both = e.times(frequency).beside(a);
    double[] factors =
        IntStream.range(0, order())
            .mapToDouble(i -> Roundoff.normalizer(both.rowRange(i, i + 1).norm()))
            .toArray();
    return new SmallModel(
        e.rowsScaledBy(factors), a.rowsScaledBy(factors), b.rowsScaledBy(factors), c, d);
  }

  /** Returns the weighted mean of each matrix of two models. */
  SmallModel blend(double weight, SmallModel other) {
    BinaryOperator<ComplexMatrix> mean =
        (mine, theirs) -> mine.times(weight).plus(theirs.times(1 - weight));
    return new SmallModel(
        mean.apply(e, other.e),
        mean.apply(a, other.a),
        mean.apply(b, other.b),
        mean.apply(c, other.c),
        d);
  }

  LinearSystem toSystem(Rational sampleTime) {
    return LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix(), d.toMatrix())
        .withE(e.toMatrix())
        .withSampleTime(sampleTime);
  }
}
