package org.morcheck.reference.spi.system;

import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * H(s) = C(sI − A)⁻¹B + D at a working precision.
 *
 * @param a the state matrix
 * @param b the input matrix
 * @param c the output matrix
 * @param d the feedthrough
 * @param sampleTime zero for continuous time
 */
public record StateSpace(BigMatrix a, BigMatrix b, BigMatrix c, BigMatrix d, Rational sampleTime) {
  /** Returns the standard form (E⁻¹A, E⁻¹B, C, D) of a system whose E is invertible. */
  public static StateSpace of(LinearSystem system, int bits) {
    UnaryOperator<BigMatrix> standard =
        system
            .e()
            .<UnaryOperator<BigMatrix>>map(e -> Lu.of(BigMatrix.of(e, bits))::solve)
            .orElse(UnaryOperator.identity());
    return new StateSpace(
        standard.apply(BigMatrix.of(system.a(), bits)),
        standard.apply(BigMatrix.of(system.b(), bits)),
        BigMatrix.of(system.c(), bits),
        BigMatrix.of(system.d(), bits),
        system.sampleTime());
  }

  /** Returns the number of states. */
  public int states() {
    return a.rows();
  }

  /** Returns the precision. */
  public int bits() {
    return a.bits();
  }

  /** Returns whether time is discrete. */
  public boolean isDiscrete() {
    return sampleTime.signum() > 0;
  }

  /** Returns whether every matrix is real. */
  public boolean isReal() {
    return a.isReal() && b.isReal() && c.isReal() && d.isReal();
  }

  /** Returns how far a pole lies inside the boundary: −Re λ, or 1 − |λ|. */
  public Real depthOf(Complex pole) {
    return isDiscrete() ? Real.ONE.subtract(pole.abs()) : pole.real().negate();
  }

  /** Returns this system at another precision. */
  public StateSpace withBits(int bits) {
    return new StateSpace(
        a.withBits(bits), b.withBits(bits), c.withBits(bits), d.withBits(bits), sampleTime);
  }

  /** Returns this system with another feedthrough. */
  public StateSpace withD(BigMatrix newD) {
    return new StateSpace(a, b, c, newD, sampleTime);
  }

  /** Returns this system with D = 0. */
  public StateSpace strictlyProper() {
    return withD(BigMatrix.zeros(d.rows(), d.columns(), bits()));
  }

  /** Returns the same matrices with another sample time. */
  public StateSpace withSampleTime(Rational newSampleTime) {
    return new StateSpace(a, b, c, d, newSampleTime);
  }

  /** Returns H(−s). */
  public StateSpace mirrored() {
    return new StateSpace(a.negate(), b, c.negate(), d, sampleTime);
  }

  /** Returns (WAV, WB, CV, D). */
  public StateSpace project(BigMatrix w, BigMatrix v) {
    return new StateSpace(w.multiply(a.multiply(v)), w.multiply(b), c.multiply(v), d, sampleTime);
  }

  /** Returns the sum of the transfer functions; the states of this system come first. */
  public StateSpace add(StateSpace other) {
    return new StateSpace(
        BigMatrix.blockDiagonal(a, other.a),
        b.above(other.b),
        c.beside(other.c),
        d.add(other.d),
        sampleTime);
  }

  /** Returns the product H·G, a cascade that G drives; the states of this system come first. */
  public StateSpace times(StateSpace g) {
    return new StateSpace(
        BigMatrix.blocks(a, b.multiply(g.c), BigMatrix.zeros(g.states(), states(), bits()), g.a),
        b.multiply(g.d).above(g.b),
        c.beside(d.multiply(g.c)),
        d.multiply(g.d),
        sampleTime);
  }

  /** Returns (A*, C*, B*, D*), whose gramians are those of this system, exchanged. */
  public StateSpace dual() {
    return new StateSpace(a.adjoint(), c.adjoint(), b.adjoint(), d.adjoint(), sampleTime);
  }

  /** Returns H at a point, from one LU factorisation. */
  public BigMatrix valueAt(Complex point) {
    return c.multiply(shifted(point).solve(b)).add(d);
  }

  private Lu shifted(Complex point) {
    return Lu.of(a.negate().addToDiagonal(point));
  }

  /** Returns G(w) = H(s₀ + 1/w) = (−K, KB, −CK, H(s₀)), with K = (s₀I − A)⁻¹. */
  public StateSpace invertedAbout(Complex point) {
    BigMatrix k = shifted(point).inverse();
    BigMatrix kb = k.multiply(b);
    return new StateSpace(
        k.negate(), kb, c.multiply(k).negate(), d.add(c.multiply(kb)), sampleTime);
  }

  /**
   * Returns the image under z = (1 + s)/(1 − s), with dt = 1, or the way back. With K = (I − A)⁻¹
   * it is (2K − I, √2 KB, √2 CK, D + CKB); back, with L = (I + A)⁻¹, (I − 2L, √2 LB, √2 CL, D −
   * CLB).
   */
  public StateSpace bilinear() {
    Complex point = (isDiscrete() ? Complex.ONE.negate() : Complex.ONE).withBits(bits());
    StateSpace inverted = invertedAbout(point);
    Real root = Real.of(2, bits()).sqrt();
    Real signedRoot = root.multiply(point.real());
    return new StateSpace(
        inverted.a.timesPowerOfTwo(1).addToDiagonal(point).negate(),
        inverted.b.multiply(signedRoot),
        inverted.c.multiply(signedRoot.negate()),
        inverted.d,
        isDiscrete() ? Rational.ZERO : Rational.ONE);
  }

  /** Returns the system with every entry rounded to so many decimal digits. */
  public LinearSystem toSystem(int digits) {
    return LinearSystem.of(
            a.toDecimal(digits), b.toDecimal(digits), c.toDecimal(digits), d.toDecimal(digits))
        .withSampleTime(sampleTime);
  }
}
