package org.morcheck.reference.spi.linalg;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;

/**
 * A = QTQ*, with Q unitary and T upper triangular. Both are complex unless the eigenvalues are
 * real.
 *
 * @param a the matrix
 * @param q Q
 * @param t T
 */
public record Schur(BigMatrix a, BigMatrix q, BigMatrix t) {
  /**
   * Runs the QR algorithm at full precision. It is backward stable for any matrix, and costs some
   * 20n³ scalar operations; {@link Spectrum} is far cheaper for large ones.
   */
  public static Schur of(BigMatrix a) {
    return a.rows() <= 1
        ? new Schur(a, BigMatrix.identity(a.rows(), a.bits()), a)
        : new QrIteration(a, true).schur();
  }

  /** Returns the number of rows. */
  public int size() {
    return a.rows();
  }

  /** Returns the diagonal of T. */
  public List<Complex> eigenvalues() {
    return t.diagonalEntries();
  }

  /** Returns the Schur form of A*: reversing the order of the basis makes T* upper triangular. */
  public Schur adjoint() {
    int[] reversed = IntStream.range(0, size()).map(i -> size() - 1 - i).toArray();
    return new Schur(
        a.adjoint(),
        q.selectColumns(reversed),
        t.adjoint().selectRows(reversed).selectColumns(reversed));
  }

  /** Returns right eigenvectors; those of a defective eigenvalue span its invariant subspace. */
  public BigMatrix eigenvectors() {
    List<Complex> values = eigenvalues();
    return q.multiply(decoupling(values.stream().mapToInt(values::indexOf).toArray()));
  }

  /** Returns the Schur form of −A. */
  Schur negate() {
    return new Schur(a.negate(), q, t.negate());
  }

  /**
   * Returns the unit upper triangular Y for which Y⁻¹TY couples only places with the same label.
   */
  BigMatrix decoupling(int[] labels) {
    int bits = a.bits();
    Complex[][] y = BigMatrix.identity(size(), bits).toArray();
    for (int j = 1; j < size(); j++) {
      Complex[] coupling = new Complex[j];
      for (int i = j - 1; i >= 0; i--) {
        ComplexSum sum = new ComplexSum(bits).add(t.get(i, j));
        for (int k = i + 1; k < j; k++) {
          if (labels[k] == labels[j]) {
            sum.subtractProduct(y[i][k], coupling[k]);
          } else {
            sum.addProduct(t.get(i, k), y[k][j]);
          }
        }
        if (labels[i] == labels[j]) {
          coupling[i] = sum.round();
        } else {
          y[i][j] = sum.round().divide(t.get(j, j).subtract(t.get(i, i)));
        }
      }
    }
    return BigMatrix.of(size(), size(), bits, (i, j) -> y[i][j]);
  }
}
