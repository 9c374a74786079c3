package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.number.RealSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Diagonalises a real upper bidiagonal matrix by implicit QR steps (Golub and Van Loan, section
 * 8.6). The rotations are recorded, so that only the vectors asked for cost anything.
 */
final class BidiagonalQr {
  private final Real[] d;
  private final Real[] e;
  private final double negligible;
  private final List<Turn> leftTurns = new ArrayList<>();
  private final List<Turn> rightTurns = new ArrayList<>();

  /** The rotation (x, y) ← (cx + sy, cy − sx) of two places. */
  record Turn(int first, int second, Real c, Real s) {
    static Turn clearing(int first, int second, Real x, Real y) {
      Real square =
          new RealSum(Math.max(x.bits(), y.bits())).addProduct(x, x).addProduct(y, y).round();
      if (square.isZero()) {
        return new Turn(first, second, Real.ONE.withBits(square.bits()), square);
      }
      Real scale = square.inverseSqrt();
      return new Turn(first, second, x.multiply(scale), y.multiply(scale));
    }

    Real upper(Real x, Real y) {
      return new RealSum(c.bits()).addProduct(c, x).addProduct(s, y).round();
    }

    Real lower(Real x, Real y) {
      return new RealSum(c.bits()).addProduct(c, y).subtractProduct(s, x).round();
    }
  }

  /** Takes the diagonal, the superdiagonal, and log₂ of the size of a rounding error. */
  BidiagonalQr(Real[] d, Real[] e, double negligible) {
    this.d = d;
    this.e = e;
    this.negligible = negligible;
    int last = d.length - 1;
    int steps = 0;
    while (last > 0) {
      int first = last;
      while (first > 0 && !isNegligible(e[first - 1])) {
        first--;
      }
      if (first > 0) {
        e[first - 1] = Real.ZERO;
      }
      if (first == last) {
        last--;
        steps = 0;
      } else if (++steps > 100 + d.length + d[last].bits()) {
        throw new PrecisionTooLowException("the singular values do not converge");
      } else {
        reduce(first, last);
      }
    }
  }

  Real diagonal(int i) {
    return d[i];
  }

  List<Turn> leftTurns() {
    return leftTurns;
  }

  List<Turn> rightTurns() {
    return rightTurns;
  }

  private boolean isNegligible(Real x) {
    return x.isZero() || x.exponent() <= negligible;
  }

  private void reduce(int first, int last) {
    for (int k = last - 1; k >= first; k--) {
      if (isNegligible(d[k])) {
        clearRow(k, last);
        return;
      }
    }
    step(first, last);
  }

  /** A zero on the diagonal lets rotations from the left clear its whole row. */
  private void clearRow(int k, int last) {
    Real bulge = e[k];
    d[k] = Real.ZERO;
    e[k] = Real.ZERO;
    for (int j = k + 1; j <= last; j++) {
      Turn turn = Turn.clearing(j, k, d[j], bulge);
      leftTurns.add(turn);
      d[j] = turn.upper(d[j], bulge);
      if (j < last) {
        bulge = turn.lower(e[j], Real.ZERO);
        e[j] = turn.upper(e[j], Real.ZERO);
      }
    }
  }

  private void step(int first, int last) {
    Real x = d[first].square().subtract(wilkinsonShift(first, last));
    Real bulge = d[first].multiply(e[first]);
    for (int k = first; k < last; k++) {
      Turn columns = Turn.clearing(k, k + 1, x, bulge);
      rightTurns.add(columns);
      if (k > first) {
        e[k - 1] = columns.upper(x, bulge);
      }
      Real diagonal = columns.upper(d[k], e[k]);
      Real beside = columns.lower(d[k], e[k]);
      Real below = columns.s.multiply(d[k + 1]);
      Real next = columns.c.multiply(d[k + 1]);
      Turn rows = Turn.clearing(k, k + 1, diagonal, below);
      leftTurns.add(rows);
      d[k] = rows.upper(diagonal, below);
      x = rows.upper(beside, next);
      d[k + 1] = rows.lower(beside, next);
      if (k + 1 < last) {
        bulge = rows.s.multiply(e[k + 1]);
        e[k + 1] = rows.c.multiply(e[k + 1]);
      }
    }
    e[last - 1] = x;
  }

  /** Returns the eigenvalue of the last 2×2 block of BᵀB that is nearer to its last entry. */
  private Real wilkinsonShift(int first, int last) {
    Real above = last - 1 > first ? e[last - 2] : Real.ZERO;
    Real corner = d[last].square().add(e[last - 1].square());
    Real coupling = d[last - 1].multiply(e[last - 1]).square();
    Real half = d[last - 1].square().add(above.square()).subtract(corner).timesPowerOfTwo(-1);
    Real root = half.square().add(coupling).sqrt();
    return corner.subtract(
        coupling.divide(half.signum() < 0 ? half.subtract(root) : half.add(root)));
  }
}
