package org.morcheck.fast.internal.dense;

import java.util.stream.IntStream;

/**
 * A sum of matrix products that keeps about 20 bits more than double, for residuals. Each factor is
 * cut into a head, so short that the product of two heads is exact, and a tail (Ozaki, Ogita, Oishi
 * and Rump, Numer. Algorithms 59, 2012). A product costs three.
 */
public final class AccurateSum {
  private final RealMatrix high;
  private final RealMatrix low;

  /** Starts from zero. */
  public AccurateSum(int rows, int columns) {
    high = RealMatrix.zeros(rows, columns);
    low = RealMatrix.zeros(rows, columns);
  }

  /** Adds a matrix, and keeps the rounding errors of doing so. */
  public AccurateSum plus(RealMatrix term) {
    for (int j = 0; j < high.columns(); j++) {
      for (int i = 0; i < high.rows(); i++) {
        double before = high.get(i, j);
        double sum = before + term.get(i, j);
        double added = sum - before;
        low.add(i, j, (before - (sum - added)) + (term.get(i, j) - added));
        high.set(i, j, sum);
      }
    }
    return this;
  }

  /** Adds XᵀY. */
  public AccurateSum plusTransposeTimes(RealMatrix x, RealMatrix y) {
    RealMatrix headOfX = head(x);
    RealMatrix headOfY = head(y);
    low.addTransposeTimes(1, headOfX, y.minus(headOfY));
    low.addTransposeTimes(1, x.minus(headOfX), y);
    return plus(headOfX.transposeTimes(headOfY));
  }

  /** Adds the transpose of the sum so far. */
  public AccurateSum plusOwnTranspose() {
    low.addScaled(1, low.transpose());
    return plus(high.transpose());
  }

  /** Rounds each column to so few bits of its largest entry that inner products are exact. */
  private static RealMatrix head(RealMatrix x) {
    int bits = (51 - (Integer.SIZE - Integer.numberOfLeadingZeros(x.rows()))) / 2;
    double[] shifts =
        IntStream.range(0, x.columns())
            .mapToDouble(j -> Math.scalb(1.5, Math.getExponent(x.column(j).maxAbs()) + 53 - bits))
            .toArray();
    return RealMatrix.of(x.rows(), x.columns(), (i, j) -> (x.get(i, j) + shifts[j]) - shifts[j]);
  }

  /** Returns the sum, rounded to double. */
  public RealMatrix value() {
    return high.plus(low);
  }

  /** Returns what that rounding leaves out. */
  public RealMatrix remainder() {
    return high.minus(value()).plus(low);
  }
}
