package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * A = UΣV*, by Golub and Kahan's bidiagonalisation and QR steps. Each value errs by a small
 * multiple of 2^−bits · σ₁. The values cost 4n³/3 multiply-adds, and each vector asked for O(n²)
 * more. U and V are real if A is.
 */
public final class Svd {
  private final int bits;
  private final Side left;
  private final Side right;
  private final List<Real> values;

  /** The reflections and rotations whose product is U or V, and the place of each value. */
  private record Side(
      int size,
      List<Reflector> reflectors,
      List<BidiagonalQr.Turn> turns,
      List<Integer> places,
      List<Boolean> negated) {
    /** Returns an entry of a singular vector of the diagonal matrix. */
    Complex startOfVector(int row, int column) {
      boolean hasValue = column < places.size();
      if (row != (hasValue ? places.get(column) : column)) {
        return Complex.ZERO;
      }
      return hasValue && negated.get(column) ? Complex.ONE.negate() : Complex.ONE;
    }
  }

  private Svd(int bits, Side left, Side right, List<Real> values) {
    this.bits = bits;
    this.left = left;
    this.right = right;
    this.values = values;
  }

  /** Decomposes a matrix of any shape. */
  public static Svd of(BigMatrix a) {
    if (a.rows() < a.columns()) {
      Svd adjoint = of(a.adjoint());
      return new Svd(
          a.bits(), /* left= */ adjoint.right, /* right= */ adjoint.left, adjoint.values);
    }
    int n = a.columns();
    FixedRows work = new FixedRows(a);
    List<Reflector> fromLeft = new ArrayList<>();
    List<Reflector> fromRight = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      int step = k;
      fromLeft.add(new Reflector(i -> work.get(i, step), k, a.rows(), a.bits()));
      fromLeft.get(k).applyAdjoint(work, k + 1);
      if (k + 1 < n) {
        fromRight.add(new Reflector(j -> work.get(step, j).conjugate(), k + 1, n, a.bits()));
        fromRight.get(k).applyFromRight(work, k + 1);
      }
    }
    BidiagonalQr qr = new BidiagonalQr(betas(fromLeft), betas(fromRight), a.magnitude() - a.bits());
    List<Integer> places =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparing((Integer i) -> qr.diagonal(i).abs()).reversed())
            .toList();
    List<Boolean> negative = places.stream().map(i -> qr.diagonal(i).signum() < 0).toList();
    return new Svd(
        a.bits(),
        new Side(a.rows(), fromLeft, qr.leftTurns(), places, negative),
        new Side(n, fromRight, qr.rightTurns(), places, Collections.nCopies(n, false)),
        places.stream().map(i -> qr.diagonal(i).abs().withBits(a.bits())).toList());
  }

  private static Real[] betas(List<Reflector> reflectors) {
    return reflectors.stream().map(Reflector::beta).toArray(Real[]::new);
  }

  /** Returns the largest singular value; zero for an empty matrix. */
  public static Real norm(BigMatrix a) {
    int size = Math.min(a.rows(), a.columns());
    if (size != 2) {
      return size < 2 ? a.norm() : of(a).values.get(0);
    }
    // The larger eigenvalue of the Gram matrix [p q; q̄ r] is a sum of positive terms.
    BigMatrix gram = a.rows() == 2 ? a.multiply(a.adjoint()) : a.adjoint().multiply(a);
    Real p = gram.get(0, 0).real();
    Real r = gram.get(1, 1).real();
    Real spread = p.subtract(r).square().add(gram.get(0, 1).absSquared().timesPowerOfTwo(2)).sqrt();
    return p.add(r).add(spread).timesPowerOfTwo(-1).sqrt();
  }

  /** Returns the min(m, n) singular values, descending. */
  public List<Real> values() {
    return values;
  }

  /** Returns the first columns of the square U. */
  public BigMatrix left(int count) {
    return vectors(left, count);
  }

  /** Returns the first columns of the square V. */
  public BigMatrix right(int count) {
    return vectors(right, count);
  }

  private BigMatrix vectors(Side side, int count) {
    FixedRows work = new FixedRows(BigMatrix.of(side.size, count, bits, side::startOfVector));
    for (int k = side.turns.size() - 1; k >= 0 && count > 0; k--) {
      BidiagonalQr.Turn turn = side.turns.get(k);
      work.rotate(turn.first(), turn.second(), turn.c(), turn.s());
    }
    for (int k = side.reflectors.size() - 1; k >= 0; k--) {
      side.reflectors.get(k).apply(work);
    }
    return work.toMatrix();
  }
}
