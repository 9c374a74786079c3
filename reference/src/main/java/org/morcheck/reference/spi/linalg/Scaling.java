package org.morcheck.reference.spi.linalg;

import java.util.function.IntBinaryOperator;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** A diagonal similarity D of powers of two that evens out rows and columns (Osborne, 1960). */
public final class Scaling {
  private static final int MAX_SWEEPS = 60;
  private static final int ABSENT = Integer.MIN_VALUE / 4;

  /** Smaller imbalances are left alone: they cost few bits, and scaling spoils a normal matrix. */
  private static final int TOLERATED_BITS = 3;

  private final int[] powers;

  private Scaling(int[] powers) {
    this.powers = powers;
  }

  /** Evens out A. */
  public static Scaling of(BigMatrix a) {
    return of(a, a.columnRange(0, 0), a.rowRange(0, 0));
  }

  /** Evens out [A B; C 0], with B and C weighing as much as A. */
  public static Scaling of(BigMatrix a, BigMatrix b, BigMatrix c) {
    int n = a.rows();
    int[][] sizes = new int[n][n];
    int[] inputs = new int[n];
    int[] outputs = new int[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        sizes[i][j] = a.get(i, j).isZero() ? ABSENT : a.get(i, j).exponent();
      }
      inputs[i] = (int) Math.max(ABSENT, b.rowRange(i, i + 1).magnitude());
      outputs[i] = (int) Math.max(ABSENT, c.columnRange(i, i + 1).magnitude());
    }
    Scaling scaling = new Scaling(new int[n]);
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && scaling.sweep(sizes, inputs, outputs)) {
      sweeps++;
    }
    return scaling;
  }

  /** Equalises the largest entries of each row and its column; returns whether anything moved. */
  private boolean sweep(int[][] sizes, int[] inputs, int[] outputs) {
    int n = powers.length;
    int largest = ABSENT;
    int largestInput = ABSENT / 2;
    int largestOutput = ABSENT / 2;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        largest = Math.max(largest, sizes[i][j] - powers[i] + powers[j]);
      }
      largestInput = Math.max(largestInput, inputs[i] - powers[i]);
      largestOutput = Math.max(largestOutput, outputs[i] + powers[i]);
    }
    boolean moved = false;
    for (int i = 0; i < n; i++) {
      int row = inputs[i] - powers[i] + largest - largestInput;
      int column = outputs[i] + powers[i] + largest - largestOutput;
      for (int j = 0; j < n; j++) {
        if (j != i) {
          row = Math.max(row, sizes[i][j] - powers[i] + powers[j]);
          column = Math.max(column, sizes[j][i] - powers[j] + powers[i]);
        }
      }
      // Evening out entries far below the diagonal gains nothing, and would let noise set the
      // scale.
      int least = isAbsent(inputs[i]) && isAbsent(outputs[i]) ? sizes[i][i] : ABSENT;
      int change =
          isAbsent(row) || isAbsent(column)
              ? changeOfOneSide(row, column, sizes[i][i])
              : change(Math.max(row, least), Math.max(column, least));
      powers[i] += change;
      moved |= change != 0;
    }
    return moved;
  }

  /** A row without a column, or the reverse, is brought down to the diagonal entry. */
  private static int changeOfOneSide(int row, int column, int diagonal) {
    int excess = isAbsent(diagonal) ? 0 : Math.max(0, Math.max(row, column) - diagonal);
    return excess <= TOLERATED_BITS ? 0 : row > column ? excess : -excess;
  }

  private static int change(int row, int column) {
    return Math.abs(row - column) <= TOLERATED_BITS ? 0 : (row - column) / 2;
  }

  private static boolean isAbsent(int size) {
    return size < ABSENT / 4;
  }

  /** Returns D⁻¹AD. */
  public BigMatrix similar(BigMatrix a) {
    return scale(a, (i, j) -> powers[j] - powers[i]);
  }

  /** Returns D^sign · M. */
  public BigMatrix rows(BigMatrix m, int sign) {
    return scale(m, (i, j) -> sign * powers[i]);
  }

  /** Returns M · D^sign. */
  public BigMatrix columns(BigMatrix m, int sign) {
    return scale(m, (i, j) -> sign * powers[j]);
  }

  private BigMatrix scale(BigMatrix m, IntBinaryOperator power) {
    return BigMatrix.of(
        m.rows(),
        m.columns(),
        m.bits(),
        (i, j) -> m.get(i, j).timesPowerOfTwo(power.applyAsInt(i, j)));
  }
}
