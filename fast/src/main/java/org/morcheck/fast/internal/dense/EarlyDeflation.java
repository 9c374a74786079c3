package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The Schur form UᵀWU of a trailing window W. The subdiagonal entry beside the window becomes a
 * spike along the first row of U, and eigenvalues whose part of it is negligible have converged.
 */
final class EarlyDeflation {
  /**
   * Eigenvalues are found about in the order of their spikes, so tests end after this many fail in
   * a row.
   */
  private static final int MISSES = 2;

  private final RealMatrix t;
  private final RealMatrix u;
  private final double coupling;
  private int remaining;

  /** The leading eigenvalues that have failed the test, in the order in which they were found. */
  private int checked;

  EarlyDeflation(RealMatrix window, double coupling) {
    this.t = window.copy();
    this.u = RealMatrix.identity(t.rows());
    this.coupling = coupling;
  }

  /** Finds the Schur form, and moves the eigenvalues that have converged to its end. */
  void run() {
    DoubleShiftQr.reduce(t, u);
    SchurBlocks blocks = new SchurBlocks(t, u);
    remaining = t.rows();
    for (int misses = 0; checked < remaining && misses < MISSES; ) {
      int size = QuasiTriangular.blockBefore(t, remaining);
      if (hasConverged(remaining - size, size)) {
        remaining -= size;
        misses = 0;
      } else if (blocks.moveUp(remaining - size, checked)) {
        checked += size;
        misses++;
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

  /** Pairs the eigenvalues that are next to converge, as shifts for the next sweep. */
  List<ShiftPair> shifts(int most) {
    List<Complex> values = QuasiTriangular.eigenvalues(t.block(0, 0, remaining, remaining));
    Collections.reverse(values.subList(checked, remaining));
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
    RealMatrix spike = u.block(0, 0, 1, remaining).transpose().times(coupling);
    for (int k = 0; k + 1 < remaining; k++) {
      int size = remaining - k;
      RealMatrix v = k == 0 ? spike : t.block(k, k - 1, size, 1);
      double tau = Reflectors.generate(v);
      Reflectors.reflect(v, tau, t.block(k, k, size, t.columns() - k));
      Reflectors.reflectColumns(v, tau, t.block(0, k, remaining, size));
      Reflectors.reflectColumns(v, tau, u.columnRange(k, remaining));
      v.rowRange(1, size).fill(0);
    }
    return spike.get(0, 0);
  }
}
