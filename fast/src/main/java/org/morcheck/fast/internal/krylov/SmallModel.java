package org.morcheck.fast.internal.krylov;

import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.sparse.Block;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;

/** A reduced model C(sE − A)⁻¹B + D, dense. */
record SmallModel(Block e, Block a, Block b, Block c, Block d) {

  /** Returns the model with the moments cTⁱb about a point: its K is I and its operator is T. */
  static SmallModel ofOperator(Point point, Block t, Block b, Block c, Block d) {
    Block identity = Block.identity(t.rows());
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

  SmallModel withE(Block newE) {
    return new SmallModel(newE, a, b, c, d);
  }

  /** Returns (WᵀEV, WᵀAV, WᵀB, CV, D). */
  SmallModel transformed(Block w, Block v) {
    return new SmallModel(
        w.transposeTimes(e.times(v)),
        w.transposeTimes(a.times(v)),
        w.transposeTimes(b),
        c.times(v),
        d);
  }

  /**
   * Returns the finite poles. They are found about a point that is none, most accurately near it.
   */
  List<Complex> poles(Point regular) {
    if (order() == 0) {
      return List.of();
    }
    if (regular.infinite()) {
      return Eigenpairs.valuesOf(e.solve(a));
    }
    // A real point keeps the poles of a real model in exact pairs.
    Complex shift =
        isReal() && regular.value().im() != 0
            ? Complex.of(Math.PI / 3 * regular.value().abs())
            : regular.value();
    List<Complex> inverses = Eigenpairs.valuesOf(a.minus(e.times(shift)).solve(e));
    double largest = inverses.stream().mapToDouble(Complex::abs).max().orElseThrow();
    return inverses.stream()
        .filter(inverse -> inverse.abs() > order() * Roundoff.EPSILON * largest)
        .map(inverse -> shift.plus(Complex.ONE.over(inverse)))
        .toList();
  }

  LinearSystem toSystem(Rational sampleTime) {
    return LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix(), d.toMatrix())
        .withE(e.toMatrix())
        .withSampleTime(sampleTime);
  }
}
