package org.morcheck.model;

import java.util.List;

/**
 * What one engine can say of one system. Results are computed on demand and share their
 * factorisations, so an instance belongs to one thread.
 *
 * <p>A system with an invertible E stands for (E⁻¹A, E⁻¹B, C, D). With a singular E, H is a part
 * with finite poles plus a polynomial, whose constant joins D; H is <em>improper</em> if higher
 * terms remain. A system returned has E = I, but for the states of such terms. A pencil sE − A that
 * is singular for every s is bad input.
 *
 * <p>The <em>boundary</em> is the imaginary axis, or the unit circle in discrete time. A pole is on
 * it if it is exactly so, or if the rounding errors of data in double could have moved it off.
 * Every norm is infinite if H is improper, or has a pole on the boundary that does not cancel.
 */
public interface Analysis {
  /**
   * Returns the finite eigenvalues of the pencil (A, E), by ascending real and then imaginary part.
   */
  List<Scalar> poles();

  /** Returns whether every finite pole lies strictly on the stable side of the boundary. */
  boolean isStable();

  /** Returns whether a pole lies on the boundary, as far as the engine's precision can tell. */
  boolean hasBoundaryPole();

  /** Returns H at each point of the s-plane or z-plane. A point that is a pole is bad input. */
  List<Matrix> valuesAt(List<Scalar> points);

  /** Returns H(iω), or H(exp(iω·dt)) in discrete time, for each ω in radians per unit time. */
  List<Matrix> frequencyResponse(List<Rational> frequencies);

  /** Returns the gramians of a stable system with an invertible E, in its own coordinates. */
  Gramians gramians();

  /** Returns the Hankel singular values of the stable part, one for each stable pole. */
  HankelValues hankelValues();

  /** Returns the largest Hankel singular value of the stable part; zero if there is none. */
  default Rational hankelNorm() {
    List<Rational> values = hankelValues().values();
    return values.isEmpty() ? Rational.ZERO : values.get(0);
  }

  /**
   * Returns the L2 norm on the boundary, which is the H2 norm of a stable system. It is infinite in
   * continuous time unless D = 0.
   */
  Rational l2Norm();

  /** Returns the L∞ norm on the boundary, which is the H∞ norm of a stable system. */
  PeakGain peakGain();

  /** Returns the H2 norm: infinite if the transfer function has an unstable pole. */
  Rational h2Norm();

  /** Returns the H∞ norm: infinite if the transfer function has an unstable pole. */
  Rational hinfNorm();

  /**
   * Returns the image under z = (1 + s)/(1 − s): a discrete system with dt = 1 for a continuous
   * one, and the other way round. It keeps both gramians and the peak gain.
   */
  LinearSystem bilinear();

  /** Returns a minimal balanced realisation of a stable system: P = Q = diag(σ), descending. */
  LinearSystem balanced();

  /** Returns a minimal realisation. The poles may lie anywhere, on the boundary too. */
  LinearSystem minimal();

  /**
   * Returns the balanced canonical form of a stable SISO system with distinct Hankel singular
   * values: aᵢⱼ = −bᵢbⱼ/(sᵢsⱼσᵢ + σⱼ), bᵢ &gt; 0 and cᵢ = sᵢbᵢ. For a discrete system it is the
   * bilinear image of the form of its continuous counterpart.
   */
  LinearSystem canonical();

  /** Splits H into a stable part, which carries the constant term, and the rest. */
  StableSplit split();
}
