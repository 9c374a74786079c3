package org.morcheck.fast.internal.balancing;

import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Sylvester;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * A factor L of the controllability gramian P = LLᵀ of a stable system with a quasi-triangular A,
 * computed without forming P (Hammarling, 1982). The states are halved recursively, so that most of
 * the O(n³) operations are products; discrete time adds O(nm³) for m inputs.
 *
 * <p>The columns of L belong to the states in reverse order, so L is zero below its antidiagonal.
 *
 * @param normal the system (S, β) whose gramian is I, with AL = LS and B = Lβ
 */
public record GramianFactor(RealMatrix l, AllPassCascade normal) {
  /** Each step shrinks the remaining inputs; this far down they no longer affect any result. */
  private static final double NEGLIGIBLE = 0x1p-200;

  /** Factors the controllability gramian; that of {@link StateSpace#dual} gives the other. */
  public static GramianFactor of(StateSpace triangular) {
    int n = triangular.states();
    RealMatrix b = triangular.b();
    if (b.columns() > n && n > 0) {
      Qr compression = Qr.of(b.transpose());
      GramianFactor factor =
          of(triangular.with(triangular.a(), compression.r().transpose(), triangular.c()));
      return new GramianFactor(
          factor.l, factor.normal.withBeta(factor.normal.beta().timesTranspose(compression.q())));
    }
    RealMatrix l = RealMatrix.zeros(n, n);
    Recursion recursion =
        new Recursion(
            triangular.isDiscrete(), Math.max(NEGLIGIBLE * b.maxAbs(), Double.MIN_NORMAL));
    return new GramianFactor(l, recursion.solve(triangular.a(), b.copy(), l));
  }

  /** Overwrites F with the X of TX + XSᵀ + F = 0, or of TXSᵀ − X + F = 0. */
  static void solveCoupling(
      boolean discrete, RealMatrix t, RealMatrix sTransposed, RealMatrix forcing) {
    forcing.scale(-1);
    if (discrete) {
      Sylvester.solveTriangularStein(t, sTransposed, forcing);
    } else {
      Sylvester.solveTriangular(t, sTransposed, forcing);
    }
  }

  private record Recursion(boolean discrete, double negligible) {
    /** Fills in the factor of a diagonal block, and uses up its inputs. */
    AllPassCascade solve(RealMatrix t, RealMatrix b, RealMatrix l) {
      int n = t.rows();
      if (b.maxAbs() <= negligible) {
        return AllPassCascade.idle(n, b.columns(), discrete);
      }
      if (n == QuasiTriangular.blockFrom(t, 0)) {
        GramianFactor step =
            discrete ? HammarlingStep.discrete(t, b) : HammarlingStep.continuous(t, b);
        l.assign(step.l);
        return step.normal;
      }
      int half = QuasiTriangular.middle(t);
      int rest = n - half;
      AllPassCascade lower =
          solve(t.block(half, half, rest, rest), b.rowRange(half, n), l.block(half, 0, rest, rest));
      eliminate(t.rowRange(0, half), b.rowRange(0, half), l.columnRange(0, rest), lower);
      return lower.then(
          solve(t.block(0, 0, half, half), b.rowRange(0, half), l.block(0, rest, half, half)));
    }

    /**
     * Extends the columns of the solved, lower states upwards, and updates the upper states'
     * inputs.
     */
    private void eliminate(
        RealMatrix upperRows, RealMatrix b, RealMatrix columns, AllPassCascade lower) {
      int half = upperRows.rows();
      RealMatrix t = upperRows.columnRange(0, half);
      RealMatrix x = columns.rowRange(0, half);
      RealMatrix sTransposed = lower.sTransposed();
      x.addProduct(
          1, upperRows.columnRange(half, columns.rows()), columns.rowRange(half, columns.rows()));
      RealMatrix passed = b;
      if (discrete) {
        passed = b.timesTranspose(lower.delta()).plus(x.timesTranspose(lower.gamma()));
        x.assign(x.times(sTransposed));
      }
      x.addTimesTranspose(1, b, lower.beta());
      solveCoupling(discrete, t, sTransposed, x);
      RealMatrix output = x.timesTranspose(lower.gamma());
      b.assign(passed.plus(discrete ? t.times(output) : output));
    }
  }

  /**
   * Returns by how much, to first order, errors in a system change its ‖CL‖, which is the H2 norm.
   */
  public double h2Change(StateSpace triangular, RoundingErrors errors) {
    RealMatrix outputs = triangular.c().times(l);
    RealMatrix change =
        triangular
            .c()
            .times(
                FactorSensitivity.of(this, RealMatrix.identity(l.columns()))
                    .change(triangular, errors))
            .plus(errors.c().times(l));
    // Where the norm is mere noise, the first-order term says nothing of its size.
    return Math.max(
        outputs.norm() == 0 ? 0 : Math.abs(change.dot(outputs.times(1 / outputs.norm()))),
        Roundoff.EPSILON * triangular.c().abs().times(l.abs()).norm());
  }
}
