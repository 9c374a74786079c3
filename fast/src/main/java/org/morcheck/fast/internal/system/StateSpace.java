package org.morcheck.fast.internal.system;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;

/**
 * A dense real system with E = I. Its matrices are shared, so nothing may change them.
 *
 * @param sampleTime zero in continuous time
 */
public record StateSpace(
    RealMatrix a, RealMatrix b, RealMatrix c, RealMatrix d, Rational sampleTime) {
  public int states() {
    return a.rows();
  }

  public boolean isDiscrete() {
    return sampleTime.signum() > 0;
  }

  public TimeDomain domain() {
    return isDiscrete() ? TimeDomain.DISCRETE : TimeDomain.CONTINUOUS;
  }

  /** Returns an immutable copy; an entry that overflowed is an error. */
  public LinearSystem toSystem() {
    return LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix(), d.toMatrix())
        .withSampleTime(sampleTime);
  }

  /** Returns other dynamics with this feedthrough and sample time. */
  public StateSpace with(RealMatrix newA, RealMatrix newB, RealMatrix newC) {
    return new StateSpace(newA, newB, newC, d, sampleTime);
  }

  public StateSpace withD(RealMatrix newD) {
    return new StateSpace(a, b, c, newD, sampleTime);
  }

  public StateSpace strictlyProper() {
    return withD(RealMatrix.zeros(d.rows(), d.columns()));
  }

  /** Returns the sum of two transfer functions; this system's states come first. */
  public StateSpace plus(StateSpace other) {
    return new StateSpace(
        a.blockDiagonal(other.a), b.above(other.b), c.beside(other.c), d.plus(other.d), sampleTime);
  }

  /** Returns (WᵀAV, WᵀB, CV, D). */
  public StateSpace project(Bases bases) {
    return with(
        bases.left().transposeTimes(a.times(bases.right())),
        bases.left().transposeTimes(b),
        c.times(bases.right()));
  }

  /** Returns the system in the states x/scales. */
  public StateSpace scaled(double[] scales) {
    double[] reciprocals = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    RealMatrix newA = a.copy();
    double[] entries = newA.data();
    for (int j = 0; j < states(); j++) {
      for (int i = 0, at = newA.index(0, j); i < reciprocals.length; i++) {
        entries[at + i] = entries[at + i] == 0 ? 0 : entries[at + i] * (reciprocals[i] * scales[j]);
      }
    }
    return with(
        newA,
        RealMatrix.of(states(), b.columns(), (i, j) -> b.get(i, j) * reciprocals[i]),
        RealMatrix.of(c.rows(), states(), (i, j) -> c.get(i, j) * scales[j]));
  }

  /** Returns Hᵀ with the states in reverse order, which keeps a quasi-triangular A so. */
  public StateSpace dual() {
    return new StateSpace(
        QuasiTriangular.flip(a),
        c.transpose().upsideDown(),
        b.upsideDown().transpose(),
        d.transpose(),
        sampleTime);
  }

  /** Returns H(−s) or H(1/z), which exchanges stable and unstable poles. It undoes itself. */
  public StateSpace mirrored() {
    return isDiscrete() ? reciprocal() : with(a.times(-1), b, c.times(-1));
  }

  /** Returns H(1/s) or H(1/z), for an invertible A: (A⁻¹, A⁻¹B, −CA⁻¹, D − CA⁻¹B). */
  public StateSpace reciprocal() {
    EquilibratedLu lu = EquilibratedLu.of(a);
    RealMatrix newB = lu.solve(b);
    return new StateSpace(
        lu.solve(RealMatrix.identity(states())),
        newB,
        lu.solveTransposed(c.transpose()).transpose().times(-1),
        d.minus(c.times(newB)),
        sampleTime);
  }

  /**
   * Returns the image under z = (1 + s)/(1 − s) in the other time domain, with the same gramians. A
   * discrete image has sample time 1.
   */
  public StateSpace bilinear() {
    double sign = isDiscrete() ? 1 : -1;
    EquilibratedLu shifted = EquilibratedLu.of(a.times(sign).plusIdentity(1));
    if (shifted.isSingular()) {
      throw new BadInputException(
          "The system has a pole at "
              + (isDiscrete() ? "z = -1" : "s = 1")
              + ", as far as double precision can tell, and the bilinear map sends that to infinity. Remove that pole first, or use --engine reference.");
    }
    RealMatrix solvedB = shifted.solve(b);
    return new StateSpace(
        shifted.solve(a.plusIdentity(-sign)),
        solvedB.times(Math.sqrt(2)),
        shifted.solveTransposed(c.transpose()).transpose().times(Math.sqrt(2)),
        d.minus(c.times(solvedB).times(sign)),
        isDiscrete() ? Rational.ZERO : Rational.ONE);
  }

  public StateSpace withSampleTime(Rational newSampleTime) {
    return new StateSpace(a, b, c, d, newSampleTime);
  }

  /** Returns the difference of two transfer functions. */
  public StateSpace minus(StateSpace other) {
    return plus(other.with(other.a, other.b, other.c.times(-1)).withD(other.d.times(-1)));
  }
}
