package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Rotation;
import org.morcheck.fast.internal.dense.Roundoff;

/**
 * A real pencil S − λT = Lᵀ(F − λG)R under orthogonal transformations, which it gathers in L and R.
 * Once it is block triangular, the leading columns of R and the trailing ones of L span deflating
 * subspaces.
 */
record Pencil(RealMatrix s, RealMatrix t, RealMatrix left, RealMatrix right) {
  /** A swap may leave this many rounding errors under the diagonal. */
  private static final double SWAP_TOLERANCE = 20 * Roundoff.EPSILON;

  /** A smaller pivot of T is raised to this, which makes an infinite eigenvalue a huge one. */
  private static final double LEAST_PIVOT = 1e-3 * Roundoff.EPSILON;

  /** A 2 × 2 diagonal block of ST⁻¹. */
  record Corner(double a, double b, double c, double d) {
    double discriminant() {
      return (a - d) * (a - d) / 4 + b * c;
    }

    /** Returns the upper eigenvalue, or the real one that is nearer to d. */
    Complex eigenvalue() {
      double root = Math.sqrt(Math.abs(discriminant()));
      if (discriminant() < 0) {
        return new Complex((a + d) / 2, root);
      }
      double divisor = (a - d) / 2 + Math.copySign(root, a - d);
      return Complex.of(divisor == 0 ? d : d - b * c / divisor);
    }
  }

  int size() {
    return s.rows();
  }

  double pivot(int k) {
    return Math.copySign(Math.max(Math.abs(t.get(k, k)), LEAST_PIVOT), t.get(k, k));
  }

  Corner corner(int k) {
    double a = s.get(k, k) / pivot(k);
    double c = s.get(k + 1, k) / pivot(k);
    double coupling = t.get(k, k + 1);
    return new Corner(
        a,
        (s.get(k, k + 1) - a * coupling) / pivot(k + 1),
        c,
        (s.get(k + 1, k + 1) - c * coupling) / pivot(k + 1));
  }

  /** Returns the size, 1 or 2, of the diagonal block that starts at an index. */
  int blockFrom(int k) {
    return QuasiTriangular.blockFrom(s, k);
  }

  /** Returns the eigenvalues down the diagonal, the upper one of a pair first. */
  List<Complex> eigenvalues() {
    List<Complex> values = new ArrayList<>();
    for (int k = 0; k < size(); k += blockFrom(k)) {
      if (blockFrom(k) == 1) {
        values.add(Complex.of(s.get(k, k) / pivot(k)));
      } else {
        Corner block = corner(k);
        Complex first = block.eigenvalue();
        values.add(first);
        values.add(
            first.im() != 0 ? first.conjugate() : Complex.of(block.a() + block.d() - first.re()));
      }
    }
    return values;
  }

  /**
   * Rotates rows k and k + 1, and then the same columns so that T is triangular again. In those
   * rows S is zero before one column, and in those columns from one row on.
   */
  void rotate(Rotation rows, int k, int firstColumn, int endRow) {
    rotateRows(rows, k, firstColumn);
    Rotation columns = Rotation.zeroing(t.get(k + 1, k + 1), -t.get(k + 1, k));
    columns.applyToColumns(s, k, 0, endRow);
    columns.applyToColumns(t, k, 0, k + 2);
    columns.applyToColumns(right, k, 0, right.rows());
    t.set(k + 1, k, 0);
  }

  private void rotateRows(Rotation rows, int k, int firstColumn) {
    rows.applyToRows(s, k, firstColumn, size());
    rows.applyToRows(t, k, k, size());
    rows.applyToColumns(left, k, 0, left.rows());
  }

  /**
   * Exchanges the block at an index with the next (Kågström, 1993), unless their eigenvalues are
   * too close for that to be stable.
   */
  boolean swap(int k) {
    int p = blockFrom(k);
    int q = blockFrom(k + p);
    int m = p + q;
    RealMatrix solution = decoupling(k, p, q);
    if (!Double.isFinite(solution.maxAbs())) {
      return false;
    }
    RealMatrix columns = Qr.of(solution.columnRange(0, q).above(RealMatrix.identity(q))).q(m);
    RealMatrix rows = Qr.of(solution.columnRange(q, 2 * q).above(RealMatrix.identity(q))).q(m);
    for (RealMatrix matrix : List.of(s, t)) {
      RealMatrix swapped = rows.transposeTimes(matrix.block(k, k, m, m)).times(columns);
      if (swapped.block(q, 0, p, q).maxAbs() > SWAP_TOLERANCE) {
        return false;
      }
    }
    for (RealMatrix matrix : List.of(s, t)) {
      RealMatrix across = matrix.block(k, k, m, size() - k);
      across.assign(rows.transposeTimes(across));
      multiply(matrix.block(0, k, k + m, m), columns);
      matrix.block(k + q, k, p, q).fill(0);
    }
    multiply(left.columnRange(k, k + m), rows);
    multiply(right.columnRange(k, k + m), columns);
    triangularize(k, q);
    triangularize(k + q, p);
    return true;
  }

  private static void multiply(RealMatrix view, RealMatrix factor) {
    view.assign(view.times(factor));
  }

  private void triangularize(int k, int blockSize) {
    if (blockSize == 2) {
      rotateRows(Rotation.zeroing(t.get(k, k), t.get(k + 1, k)), k, k);
      t.set(k + 1, k, 0);
    }
  }

  /** Returns [X Y], with S₁₁X − YS₂₂ = −S₁₂ and the same for T. */
  private RealMatrix decoupling(int k, int p, int q) {
    int unknowns = p * q;
    RealMatrix equations = RealMatrix.zeros(2 * unknowns, 2 * unknowns);
    RealMatrix constants = RealMatrix.zeros(2 * unknowns, 1);
    for (int row = 0; row < 2 * unknowns; row++) {
      RealMatrix matrix = row < unknowns ? s : t;
      int i = row % p;
      int j = row / p % q;
      for (int l = 0; l < p; l++) {
        equations.set(row, l + j * p, matrix.get(k + i, k + l));
      }
      for (int l = 0; l < q; l++) {
        equations.set(row, unknowns + i + l * p, -matrix.get(k + p + l, k + p + j));
      }
      constants.set(row, 0, -matrix.get(k + i, k + p + j));
    }
    return RealMatrix.wrap(p, 2 * q, Lu.of(equations).solve(constants).toArray());
  }

  /** Returns the right deflating subspace of the first eigenvalues; complex if it cuts a pair. */
  ComplexMatrix leading(int count) {
    if (!cutsPair(count)) {
      return ComplexMatrix.of(right.columnRange(0, count));
    }
    ComplexMatrix half =
        ComplexMatrix.of(right.columnRange(count - 1, count + 1)).times(eigenvector(count - 1));
    return ComplexMatrix.of(right.columnRange(0, count - 1)).beside(half);
  }

  /** Returns the left deflating subspace of the last eigenvalues; complex if it cuts a pair. */
  ComplexMatrix trailing(int count) {
    int cut = size() - count;
    if (!cutsPair(cut)) {
      return ComplexMatrix.of(left.columnRange(cut, size()));
    }
    ComplexMatrix x = eigenvector(cut - 1);
    ComplexMatrix image =
        Stream.of(s, t)
            .map(matrix -> ComplexMatrix.of(matrix.block(cut - 1, cut - 1, 2, 2)).times(x))
            .max(Comparator.comparingDouble(ComplexMatrix::norm))
            .orElseThrow();
    ComplexMatrix half =
        ComplexMatrix.of(left.columnRange(cut - 1, cut + 1)).times(annihilator(image));
    return half.beside(ComplexMatrix.of(left.columnRange(cut + 1, size())));
  }

  private boolean cutsPair(int cut) {
    return cut > 0 && cut < size() && s.get(cut, cut - 1) != 0;
  }

  /** Returns the eigenvector of a 2 × 2 block for its first eigenvalue. */
  private ComplexMatrix eigenvector(int k) {
    ComplexMatrix rows =
        ComplexMatrix.of(s.block(k, k, 2, 2))
            .minus(ComplexMatrix.of(t.block(k, k, 2, 2)).times(corner(k).eigenvalue()))
            .transpose();
    return annihilator(rows.column(rows.column(0).norm() > rows.column(1).norm() ? 0 : 1));
  }

  /** Returns the unit y with yᵀx = 0, for x of length 2. */
  private static ComplexMatrix annihilator(ComplexMatrix x) {
    ComplexMatrix y = ComplexMatrix.zeros(2, 1);
    y.set(0, 0, x.get(1, 0));
    y.set(1, 0, x.get(0, 0).negate());
    return y.times(Complex.of(1 / x.norm()));
  }
}
