package org.morcheck.fast.internal.truncation;

import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Rotation;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.Progress;
import org.morcheck.model.UndecidedException;

/**
 * The real QZ algorithm (Moler and Stewart, 1973), by rotations. It is backward stable however near
 * the pencil is to a singular one, and costs about 70n³ operations.
 */
final class Qz {
  private static final int MAX_SWEEPS = 400;

  /** After so many sweeps without a deflation, one shift is arbitrary. */
  private static final int PATIENCE = 12;

  private final Pencil pencil;
  private final RealMatrix s;

  private Qz(Pencil pencil) {
    this.pencil = pencil;
    this.s = pencil.s();
  }

  /** Makes S quasi-triangular, in place. T must be triangular, and both have norms near 1. */
  static void reduce(Pencil pencil, Progress progress) {
    Qz qz = new Qz(pencil);
    qz.toHessenberg();
    for (int last = pencil.size() - 1; last >= 0; last = qz.deflate(last) - 1) {
      progress.report("Zeros of the error", pencil.size() - 1L - last, pencil.size());
    }
  }

  private void toHessenberg() {
    int n = pencil.size();
    for (int column = 0; column < n - 2; column++) {
      for (int row = n - 2; row > column; row--) {
        annihilate(row, column, n);
      }
    }
  }

  /** Clears the entry under the given one. */
  private void annihilate(int row, int column, int endRow) {
    if (s.get(row + 1, column) != 0) {
      pencil.rotate(
          Rotation.zeroing(s.get(row, column), s.get(row + 1, column)), row, column, endRow);
      s.set(row + 1, column, 0);
    }
  }

  /** Splits off the block that ends at an index, and returns where it starts. */
  private int deflate(int last) {
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      int first = last;
      while (first > 0 && !isNegligible(first, sweep > PATIENCE)) {
        first--;
      }
      if (first > 0) {
        s.set(first, first - 1, 0);
      }
      if (first == last || (first == last - 1 && pencil.corner(first).discriminant() < 0)) {
        return first;
      }
      if (first == last - 1) {
        Pencil.Corner block = pencil.corner(first);
        pencil.rotate(
            Rotation.zeroing(block.a() - block.eigenvalue().re(), block.c()),
            first,
            first,
            last + 1);
      } else {
        doubleSweep(
            first, last, sweep % PATIENCE == 0 ? arbitraryShifts(sweep) : pencil.corner(last - 1));
      }
    }
    throw new UndecidedException(
        "The zeros of the error did not converge in double precision. Use --engine reference.");
  }

  private boolean isNegligible(int k, boolean inNorm) {
    double beside = Math.abs(s.get(k, k)) + Math.abs(s.get(k - 1, k - 1));
    return Math.abs(s.get(k, k - 1)) <= Roundoff.EPSILON * (inNorm ? Math.max(1, beside) : beside);
  }

  private static Pencil.Corner arbitraryShifts(int sweep) {
    return new Pencil.Corner(StrictMath.cos(sweep), StrictMath.sin(sweep), -0.4, 0.3);
  }

  /** Applies the two eigenvalues of a corner as shifts, and chases the bulge down. */
  private void doubleSweep(int first, int last, Pencil.Corner shifts) {
    Pencil.Corner top = pencil.corner(first);
    double x =
        (top.a() - shifts.a()) * (top.a() - shifts.d())
            - shifts.b() * shifts.c()
            + top.b() * top.c();
    double y = top.c() * ((top.a() - shifts.a()) + (top.d() - shifts.d()));
    double z = top.c() * s.get(first + 2, first + 1) / pencil.pivot(first + 1);
    int endRow = Math.min(first + 4, last + 1);
    pencil.rotate(Rotation.zeroing(y, z), first + 1, first, endRow);
    pencil.rotate(Rotation.zeroing(x, Math.hypot(y, z)), first, first, endRow);
    for (int column = first; column < last - 1; column++) {
      for (int row = Math.min(column + 2, last - 1); row > column; row--) {
        annihilate(row, column, Math.min(column + 5, last + 1));
      }
    }
  }
}
