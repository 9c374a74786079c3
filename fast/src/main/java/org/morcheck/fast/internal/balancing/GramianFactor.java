package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Sylvester;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * A factor L of the controllability gramian P = LLᵀ of a stable system with a quasi-triangular A,
 * computed without forming P (Hammarling, 1982). The states are halved recursively, so that most of
 * the O(n³) operations are products; discrete time adds O(nm³) for m inputs.
 *
 * <p>Along with L it builds the system (S, β) whose gramian is I, with AL = LS and B = Lβ. The
 * columns of L belong to the states in reverse order, so L is zero below its antidiagonal and Sᵀ is
 * quasi-triangular.
 */
public final class GramianFactor {
  /** Each step shrinks the remaining inputs; this far down they no longer affect any result. */
  private static final double NEGLIGIBLE = 0x1p-200;

  private final RealMatrix t;
  private final boolean discrete;
  private final int n;
  private final RealMatrix inputs;
  private final double negligible;
  private final RealMatrix l;
  private final RealMatrix sTransposed;
  private final RealMatrix beta;

  /** The outputs (γ, δ) that make a stretch of (S, β) all-pass. */
  private record Completion(RealMatrix gamma, RealMatrix delta) {}

  private GramianFactor(StateSpace triangular) {
    t = triangular.a();
    discrete = triangular.isDiscrete();
    n = t.rows();
    RealMatrix b = triangular.b();
    Qr compression = b.columns() > n ? Qr.of(b.transpose()) : null;
    inputs = compression == null ? b.copy() : compression.r().transpose();
    negligible = Math.max(NEGLIGIBLE * inputs.maxAbs(), Double.MIN_NORMAL);
    l = RealMatrix.zeros(n, n);
    sTransposed = RealMatrix.zeros(n, n);
    RealMatrix normalInputs = RealMatrix.zeros(n, inputs.columns());
    solve(0, n, normalInputs);
    beta = compression == null ? normalInputs : normalInputs.timesTranspose(compression.q());
  }

  /** Factors the controllability gramian; that of {@link StateSpace#dual} gives the other. */
  public static GramianFactor of(StateSpace triangular) {
    return new GramianFactor(triangular);
  }

  public RealMatrix l() {
    return l;
  }

  RealMatrix sTransposed() {
    return sTransposed;
  }

  RealMatrix beta() {
    return beta;
  }

  /** Overwrites F with the X of TX + XSᵀ + F = 0, or of TXSᵀ − X + F = 0. */
  static void solveCoupling(
      boolean discrete, RealMatrix block, RealMatrix normal, RealMatrix forcing) {
    forcing.scale(-1);
    if (discrete) {
      Sylvester.solveTriangularStein(block, normal, forcing);
    } else {
      Sylvester.solveTriangular(block, normal, forcing);
    }
  }

  /**
   * Treats the states from one index up to another as a system of their own, and fills in its β.
   */
  private Completion solve(int from, int to, RealMatrix ownBeta) {
    int size = to - from;
    int first = n - to;
    RealMatrix block = t.block(from, from, size, size);
    RealMatrix b = inputs.rowRange(from, to);
    if (b.maxAbs() <= negligible) {
      return new Completion(
          RealMatrix.zeros(b.columns(), size), RealMatrix.identity(discrete ? b.columns() : 0));
    }
    if (size == QuasiTriangular.blockFrom(block, 0)) {
      InputNormalBlock step =
          discrete ? InputNormalBlock.discrete(block, b) : InputNormalBlock.continuous(block, b);
      l.block(from, first, size, size).assign(step.l());
      sTransposed.block(first, first, size, size).assign(step.s().transpose());
      ownBeta.assign(step.beta());
      return new Completion(step.gamma(), step.delta());
    }
    int middle = from + QuasiTriangular.middle(block);
    int done = to - middle;
    Completion lower = solve(middle, to, ownBeta.rowRange(0, done));
    eliminate(from, middle, to, ownBeta.rowRange(0, done), lower);
    RealMatrix upperBeta = ownBeta.rowRange(done, size);
    Completion upper = solve(from, middle, upperBeta);
    sTransposed
        .block(first, first + done, done, size - done)
        .addTimesTranspose(1, lower.gamma.transpose(), upperBeta);
    if (!discrete) {
      return new Completion(lower.gamma.beside(upper.gamma), lower.delta);
    }
    upperBeta.assign(upperBeta.times(lower.delta));
    return new Completion(
        upper.delta.times(lower.gamma).beside(upper.gamma), upper.delta.times(lower.delta));
  }

  /**
   * Extends the columns of the solved, lower states upwards, and updates the upper states' inputs.
   */
  private void eliminate(int from, int middle, int to, RealMatrix lowerBeta, Completion lower) {
    int height = middle - from;
    int width = to - middle;
    RealMatrix upperBlock = t.block(from, from, height, height);
    RealMatrix normal = sTransposed.block(n - to, n - to, width, width);
    RealMatrix b = inputs.rowRange(from, middle);
    RealMatrix x = l.block(from, n - to, height, width);
    RealMatrix coupled =
        t.block(from, middle, height, width).times(l.block(middle, n - to, width, width));
    x.assign(discrete ? coupled.times(normal) : coupled);
    x.addTimesTranspose(1, b, lowerBeta);
    solveCoupling(discrete, upperBlock, normal, x);
    if (discrete) {
      b.assign(b.timesTranspose(lower.delta));
      b.addProduct(1, upperBlock, x.timesTranspose(lower.gamma));
      b.addTimesTranspose(1, coupled, lower.gamma);
    } else {
      b.addProduct(-1, x, lowerBeta);
    }
  }
}
