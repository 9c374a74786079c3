package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Sylvester;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * One Newton step on the states and values of a bilinear image. Glover's formulas pass the
 * residuals of the Lyapunov equations on to Â, and the map multiplies those of a discrete system by
 * ‖(A + I)⁻¹‖². The step brings them back to rounding level, and leaves H as it is.
 *
 * <p>With the gramians Σ + δP and Σ + δQ, the states (I + T)⁻¹x are balanced to first order if δP −
 * TΣ − ΣTᵀ and δQ + TᵀΣ + ΣT are one diagonal matrix.
 */
final class RefinedBalance {
  /** Only the states with the largest values need it, which keeps the cost at O(n²). */
  private static final int STATES = 32;

  /** Beside the largest value, those under this share have too few digits for a small step. */
  private static final double WEAK = 1e-5;

  /** The square of a step this small is under rounding level. */
  private static final double SMALL = 1e-8;

  /** A step that shrinks the residuals by less than this factor only moves their noise. */
  private static final double WORTHWHILE = 4;

  private RefinedBalance() {}

  /** Returns the better balanced system, or the given one if a small step does not help. */
  static Balanced of(Balanced rough) {
    double[] old = rough.values();
    int k = (int) Arrays.stream(old).limit(STATES).filter(value -> value > WEAK * old[0]).count();
    if (k == 0) {
      return rough;
    }
    StateSpace s = rough.system();
    RealMatrix leading = s.a().block(0, 0, k, k);
    RealMatrix reach = residual(s.a(), s.b(), old);
    RealMatrix sight = residual(s.a().transpose(), s.c().transpose(), old);
    RealMatrix p = lyapunov(leading.transpose(), reach.block(0, 0, k, k));
    RealMatrix q = lyapunov(leading, sight.block(0, 0, k, k));
    RealMatrix t =
        RealMatrix.of(
            k,
            k,
            (i, j) -> {
              double turn = (p.get(i, j) + q.get(i, j)) / (old[j] - old[i]);
              double stretch = (p.get(i, j) - q.get(i, j)) / (old[i] + old[j]);
              // No small turn separates the states of close values.
              return (stretch + (Math.abs(turn) <= SMALL ? turn : 0)) / 2;
            });
    double[] values = old.clone();
    IntStream.range(0, k).forEach(i -> values[i] += (p.get(i, i) + q.get(i, i)) / 2);
    if (!(t.norm() <= SMALL)
        || !IntStream.range(1, values.length).allMatch(i -> values[i] <= values[i - 1])) {
      return rough;
    }
    StateSpace next = moved(s, t);
    double left =
        residual(next.a(), next.b(), values).norm()
            + residual(next.a().transpose(), next.c().transpose(), values).norm();
    return WORTHWHILE * left < reach.norm() + sight.norm() ? new Balanced(next, values) : rough;
  }

  /** Returns AΣ + ΣAᵀ + BBᵀ. */
  private static RealMatrix residual(RealMatrix a, RealMatrix b, double[] values) {
    RealMatrix half = a.copy();
    half.scaleColumns(values);
    return half.plus(half.transpose()).plus(b.timesTranspose(b));
  }

  /** Returns the symmetric X with AᵀX + XA + R = 0. */
  private static RealMatrix lyapunov(RealMatrix a, RealMatrix r) {
    Schur form = Schur.of(a);
    // Reversing the rows of the unknown makes Tᵀ upper triangular.
    RealMatrix unknown = form.z().transposeTimes(r.times(form.z())).upsideDown();
    Sylvester.solveTriangular(QuasiTriangular.flip(form.t()), form.t(), unknown);
    RealMatrix x = form.z().times(unknown.upsideDown()).timesTranspose(form.z());
    return x.plus(x.transpose()).times(-0.5);
  }

  /** Returns (A + AT − TA, B − TB, C + CT), for a T on the leading states. */
  private static StateSpace moved(StateSpace s, RealMatrix t) {
    int k = t.rows();
    RealMatrix change = RealMatrix.zeros(s.states(), s.states());
    change.columnRange(0, k).addProduct(1, s.a().columnRange(0, k), t);
    change.rowRange(0, k).addProduct(-1, t, s.a().rowRange(0, k));
    RealMatrix b = s.b().copy();
    b.rowRange(0, k).addScaled(-1, t.times(s.b().rowRange(0, k)));
    RealMatrix c = s.c().copy();
    c.columnRange(0, k).addScaled(1, s.c().columnRange(0, k).times(t));
    return s.with(s.a().plus(change), b, c);
  }
}
