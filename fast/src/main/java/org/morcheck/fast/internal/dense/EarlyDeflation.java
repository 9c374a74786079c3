package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.List;

/**
 * The Schur form UᵀWU of a trailing window W. The subdiagonal entry beside the window becomes a
 * spike along the first row of U, and eigenvalues whose part of it is negligible have converged.
 */
final class EarlyDeflation {
  private final RealMatrix t;
  private final RealMatrix u;
  private final double coupling;
  private int remaining;

  EarlyDeflation(RealMatrix window, double coupling) {
    this.t = window.copy();
    this.u = RealMatrix.identity(t.rows());
    this.coupling = coupling;
    DoubleShiftQr.reduce(t, u);
    SchurBlocks blocks = new SchurBlocks(t, u);
    remaining = t.rows();
    for (int checked = 0; checked < remaining; ) {
      int size = QuasiTriangular.blockBefore(t, remaining);
      if (hasConverged(remaining - size, size)) {
        remaining -= size;
      } else if (blocks.moveUp(remaining - size, checked)) {
        checked += size;
      } else {
        break;
      }
    }
  }

  private boolean hasConverged(int k, int size) {
    double modulus = QuasiTriangular.eigenvalue(t, k).abs();
    double spike = Math.abs(coupling) * u.block(0, k, 1, size).maxAbs();
    return spike
        <= Math.max(
            Roundoff.TINY, Roundoff.EPSILON * (modulus == 0 ? Math.abs(coupling) : modulus));
  }

  RealMatrix t() {
    return t;
  }

  RealMatrix u() {
    return u;
  }

  /** Returns how many eigenvalues have not converged; they lead the window. */
  int remaining() {
    return remaining;
  }

  /** Pairs the smallest eigenvalues that have not converged, as shifts for the next sweep. */
  List<ShiftPair> shifts(int most) {
    List<Complex> values = QuasiTriangular.eigenvalues(t.block(0, 0, remaining, remaining));
    List<ShiftPair> pairs = new ArrayList<>();
    Complex single = null;
    for (Complex value : values) {
      if (value.im() > 0) {
        pairs.add(ShiftPair.conjugate(value));
      } else if (value.im() == 0 && single == null) {
        single = value;
      } else if (value.im() == 0 && single != null) {
        pairs.add(new ShiftPair(single, value));
        single = null;
      }
    }
    return pairs.subList(0, Math.min(most, pairs.size()));
  }

  /** Folds the spike back into one entry, which it returns, and makes the window Hessenberg. */
  double restoreHessenberg() {
    if (remaining == 0) {
      return 0;
    }
    RealMatrix bordered = RealMatrix.zeros(remaining + 1, remaining + 1);
    RealMatrix leading = t.block(0, 0, remaining, remaining);
    bordered
        .block(1, 0, remaining, 1)
        .assign(u.block(0, 0, 1, remaining).transpose().times(coupling));
    bordered.block(1, 1, remaining, remaining).assign(leading);
    RealMatrix q = Hessenberg.reduceInPlace(bordered, true).block(1, 1, remaining, remaining);
    leading.assign(bordered.block(1, 1, remaining, remaining));
    RealMatrix right = t.block(0, remaining, remaining, t.columns() - remaining);
    right.assign(q.transposeTimes(right));
    u.columnRange(0, remaining).assign(u.columnRange(0, remaining).times(q));
    return bordered.get(1, 0);
  }
}
