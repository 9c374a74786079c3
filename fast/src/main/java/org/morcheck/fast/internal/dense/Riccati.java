package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.List;
import org.morcheck.model.NoAnswerException;

/**
 * The algebraic Riccati equation FᵀX + XF − XGX + Q = 0, with symmetric G and Q of any sign. The
 * first Schur vectors [U; V] of the Hamiltonian [F −G; −Q −Fᵀ], with its stable eigenvalues in
 * front, give the X = VU⁻¹ that makes F − GX stable (Laub, IEEE Trans. Automat. Control 24, 1979).
 * Newton's method then brings the residual down to rounding level. It costs about 150n³ operations.
 */
public final class Riccati {
  private static final int MAX_NEWTON_STEPS = 8;

  /** A solution whose residual is larger, relative to the terms of the equation, is none. */
  private static final double LARGEST_RESIDUAL = 1e-11;

  private final RealMatrix f;
  private final RealMatrix g;
  private final RealMatrix q;
  private final double[] scales;
  private final Schur form;
  private final List<Complex> eigenvalues;

  /** Factors the Hamiltonian, once it is scaled by powers of two. */
  public Riccati(RealMatrix f, RealMatrix g, RealMatrix q) {
    this.f = f;
    this.g = g;
    this.q = q;
    RealMatrix hamiltonian = f.beside(g.times(-1)).above(q.beside(f.transpose()).times(-1));
    hamiltonian.requireFinite();
    scales = DiagonalScaling.balance(hamiltonian);
    form = Schur.of(hamiltonian);
    eigenvalues = form.eigenvalues();
  }

  /** Returns those of the Hamiltonian. There is no solution if one of them lies on the axis. */
  public List<Complex> eigenvalues() {
    return eigenvalues;
  }

  /**
   * Returns [U; V], which exists even where U is singular.
   *
   * @throws NoAnswerException unless half the eigenvalues are stable
   */
  public RealMatrix stableSubspace() {
    List<Complex> diagonal = form.eigenvalues();
    if (form.moveToFront(k -> diagonal.get(k).re() < 0) != f.rows()) {
      throw unsolved();
    }
    RealMatrix basis = form.z().columnRange(0, f.rows()).copy();
    basis.scaleRows(scales);
    return basis;
  }

  /**
   * Returns X.
   *
   * @throws NoAnswerException if it is not stabilising, or its residual is above rounding level
   */
  public RealMatrix solution() {
    int n = f.rows();
    RealMatrix basis = stableSubspace();
    RealMatrix x =
        symmetric(
            EquilibratedLu.of(basis.rowRange(0, n).transpose())
                .solve(basis.rowRange(n, 2 * n).transpose()));
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_NEWTON_STEPS && Double.isFinite(x.maxAbs()); step++) {
      RealMatrix correction = newtonStep(x);
      x = x.plus(correction);
      double size = correction.norm();
      if (size <= Math.sqrt(Roundoff.EPSILON) * x.norm() || size > previous / 2) {
        break;
      }
      previous = size;
    }
    if (!(relativeResidual(x) <= LARGEST_RESIDUAL)) {
      throw unsolved();
    }
    return x;
  }

  /** Solves KᵀΔ + ΔK = −residual, for the closed loop K = F − GX (Kleinman, 1968). */
  private RealMatrix newtonStep(RealMatrix x) {
    RealMatrix loop = f.minus(g.times(x));
    double[] units = DiagonalScaling.balance(loop);
    Schur closed = Schur.of(loop);
    if (closed.eigenvalues().stream().anyMatch(pole -> pole.re() >= 0)) {
      throw unsolved();
    }
    RealMatrix right = closed.z().copy();
    right.scaleRows(units);
    RealMatrix left = closed.z().copy();
    left.scaleRows(Arrays.stream(units).map(unit -> 1 / unit).toArray());
    // Reversing the rows of the unknown makes Tᵀ upper triangular.
    RealMatrix change = right.transposeTimes(residual(x).times(right)).upsideDown().times(-1);
    Sylvester.solveTriangular(QuasiTriangular.flip(closed.t()), closed.t(), change);
    return symmetric(left.times(change.upsideDown()).timesTranspose(left));
  }

  private RealMatrix residual(RealMatrix x) {
    RealMatrix xf = x.times(f);
    return xf.plus(xf.transpose()).minus(x.times(g).times(x)).plus(q);
  }

  /** Returns the residual over the terms that it is summed from. */
  public double relativeResidual(RealMatrix x) {
    double residual = residual(x).norm();
    return residual == 0
        ? 0
        : residual / (x.norm() * (2 * f.norm() + x.norm() * g.norm()) + q.norm());
  }

  private static RealMatrix symmetric(RealMatrix x) {
    return x.plus(x.transpose()).times(0.5);
  }

  /** Returns the refusal of an equation that is too ill-conditioned. */
  public static NoAnswerException unsolved() {
    return new NoAnswerException(
        "Double precision cannot solve this model's Riccati equation: a zero or a nearly hidden pole lies too near the stability boundary, or its gains span too wide a range. Use --engine reference.");
  }
}
