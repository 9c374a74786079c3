package org.morcheck.reference.spi.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/** The shifted QR algorithm on a Hessenberg form (Golub and Van Loan, section 7.5), in place. */
final class QrIteration {
  private static final int STEPS_BETWEEN_ODD_SHIFTS = 10;

  private final BigMatrix a;
  private final int n;
  private final int bits;
  private final Complex[][] h;

  /** It has no rows if only eigenvalues are wanted. */
  private final Complex[][] q;

  QrIteration(BigMatrix a, boolean vectors) {
    this.a = a;
    n = a.rows();
    bits = a.bits();
    if (n == 2 && !a.get(0, 1).isZero()) {
      // Spectra are made of pairs, and such a pair needs neither ordering nor reduction.
      h = a.toArray();
      q = BigMatrix.identity(n, bits).rowRange(0, vectors ? n : 0).toArray();
      iterate();
      return;
    }
    // In this order a triangular matrix needs no arithmetic, so its eigenvalues stay exact.
    int[] order = Components.strong(a).stream().flatMapToInt(Arrays::stream).toArray();
    BigMatrix permuted = a.selectRows(order).selectColumns(order);
    BigMatrix basis =
        BigMatrix.of(
            vectors ? n : 0, n, bits, (i, j) -> i == order[j] ? Complex.ONE : Complex.ZERO);
    if (IntStream.range(2, n).anyMatch(i -> !permuted.block(i, i + 1, 0, i - 1).isZero())) {
      FixedRows matrix = new FixedRows(permuted);
      FixedRows reflections = new FixedRows(basis);
      reduceToHessenberg(matrix, reflections);
      h = BigMatrix.of(n, n, bits, (i, j) -> i > j + 1 ? Complex.ZERO : matrix.get(i, j)).toArray();
      q = reflections.toMatrix().toArray();
    } else {
      h = permuted.toArray();
      q = basis.toArray();
    }
    iterate();
  }

  Schur schur() {
    return new Schur(
        a,
        BigMatrix.of(n, n, bits, (i, j) -> q[i][j]),
        BigMatrix.of(n, n, bits, (i, j) -> i <= j ? h[i][j] : Complex.ZERO));
  }

  List<Complex> eigenvalues() {
    return IntStream.range(0, n).mapToObj(i -> h[i][i]).toList();
  }

  private void reduceToHessenberg(FixedRows matrix, FixedRows basis) {
    for (int k = 0; k + 2 < n; k++) {
      int column = k;
      Reflector reflector = new Reflector(i -> matrix.get(i, column), k + 1, n, bits);
      reflector.applyAdjoint(matrix, k);
      reflector.applyFromRight(matrix, 0);
      reflector.applyFromRight(basis, 0);
    }
  }

  private void iterate() {
    double negligible = a.magnitude() - bits;
    int steps = 0;
    int last = n - 1;
    while (last > 0) {
      int first = last;
      while (first > 0
          && !h[first][first - 1].isZero()
          && h[first][first - 1].exponent() > negligible) {
        first--;
      }
      if (first > 0) {
        h[first][first - 1] = Complex.ZERO;
      }
      if (first >= last - 1) {
        if (first < last) {
          triangularisePair(first);
        }
        last = first - 1;
        steps = 0;
      } else if (++steps > 4 * bits + 100) {
        // Convergence to a defective eigenvalue is only linear, hence the generous limit.
        throw new PrecisionTooLowException("the QR algorithm does not converge");
      } else {
        step(
            first,
            last,
            steps % STEPS_BETWEEN_ODD_SHIFTS == 0 ? oddShift(last) : wilkinsonShift(last));
      }
    }
  }

  private Complex oddShift(int last) {
    return h[last][last].addProduct(Complex.of(0.75, 0.4, bits), h[last][last - 1]);
  }

  private Complex wilkinsonShift(int last) {
    return mean(last - 1).subtract(spread(last - 1));
  }

  private Complex mean(int k) {
    return h[k][k].add(h[k + 1][k + 1]).timesPowerOfTwo(-1);
  }

  private Complex halfDifference(int k) {
    return h[k][k].subtract(h[k + 1][k + 1]).timesPowerOfTwo(-1);
  }

  /**
   * The 2×2 block at k has the eigenvalues mean ± spread; the sign puts + nearer its first entry.
   */
  private Complex spread(int k) {
    Complex half = halfDifference(k);
    Complex root =
        new ComplexSum(bits)
            .addProduct(half, half)
            .addProduct(h[k][k + 1], h[k + 1][k])
            .round()
            .sqrt();
    return root.multiply(half.conjugate()).real().signum() < 0 ? root.negate() : root;
  }

  /**
   * Rotates an eigenvector into the first place. A real block gets exactly conjugate eigenvalues.
   */
  private void triangularisePair(int k) {
    Complex mean = mean(k);
    Complex spread = spread(k);
    Rotation rotation = Rotation.of(halfDifference(k).add(spread), h[k + 1][k]);
    if (q.length > 0) {
      rotation.applyToRows(h[k], h[k + 1], k, n);
      for (int i = 0; i <= k; i++) {
        rotation.applyAdjointToColumns(h[i], k);
      }
      for (Complex[] row : q) {
        rotation.applyAdjointToColumns(row, k);
      }
    }
    h[k][k] = mean.add(spread);
    h[k + 1][k + 1] = mean.subtract(spread);
  }

  private void step(int first, int last, Complex shift) {
    boolean whole = q.length > 0;
    for (int k = first; k <= last; k++) {
      h[k][k] = h[k][k].subtract(shift);
    }
    Rotation[] rotations = new Rotation[last];
    for (int k = first; k < last; k++) {
      rotations[k] = Rotation.of(h[k][k], h[k + 1][k]);
      rotations[k].applyToRows(h[k], h[k + 1], k + 1, whole ? n : last + 1);
      h[k][k] = rotations[k].top();
      h[k + 1][k] = Complex.ZERO;
    }
    Parallel.forEach(
        whole ? 0 : first,
        last + 1,
        8L * (last - first),
        i -> {
          for (int k = Math.max(first, i - 1); k < last; k++) {
            rotations[k].applyAdjointToColumns(h[i], k);
          }
        });
    Parallel.forEach(
        0,
        q.length,
        16L * (last - first),
        i -> {
          for (int k = first; k < last; k++) {
            rotations[k].applyAdjointToColumns(q[i], k);
          }
        });
    for (int k = first; k <= last; k++) {
      h[k][k] = h[k][k].add(shift);
    }
  }
}
