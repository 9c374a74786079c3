package org.morcheck.reference.internal.system;

import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.ComplexSum;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.StateSpace;

/** Evaluates a system whose A is upper triangular: O(n) a point if its blocks are small. */
public final class Resolvent {
  private final StateSpace system;

  /** For each row of A, the column after its last entry. */
  private final int[] ends;

  /** Takes a system such as {@link Modes#triangular}. */
  public Resolvent(StateSpace system) {
    this.system = system;
    this.ends = new int[system.states()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = ends.length;
      while (ends[i] > i && system.a().get(i, ends[i] - 1).isZero()) {
        ends[i]--;
      }
    }
  }

  /** Returns H(s). */
  public BigMatrix valueAt(Complex point) {
    return output(solve(point, system.b()));
  }

  /** Returns CX + D. */
  public BigMatrix output(BigMatrix states) {
    return system.c().multiply(states).add(system.d());
  }

  /** Returns (sI − A)⁻¹F, with the leading block of A that has as many rows as F. */
  public BigMatrix solve(Complex point, BigMatrix f) {
    int bits = system.bits();
    Complex[][] x = f.toArray();
    for (int i = x.length - 1; i >= 0; i--) {
      for (int j = 0; j < f.columns() && ends[i] > i + 1; j++) {
        ComplexSum sum = new ComplexSum(bits).add(x[i][j]);
        for (int k = i + 1; k < Math.min(ends[i], x.length); k++) {
          sum.addProduct(system.a().get(i, k), x[k][j]);
        }
        x[i][j] = sum.round();
      }
      divide(x[i], point.subtract(system.a().get(i, i)));
    }
    return BigMatrix.of(x.length, f.columns(), bits, (i, j) -> x[i][j]);
  }

  /** A state that nothing drives stays zero, even at its own pole. */
  private static void divide(Complex[] row, Complex pivot) {
    Complex reciprocal = null;
    for (int j = 0; j < row.length; j++) {
      if (!row[j].isZero()) {
        if (pivot.isZero()) {
          throw new PrecisionTooLowException("a point is very near a pole");
        }
        reciprocal = reciprocal == null ? pivot.reciprocal() : reciprocal;
        row[j] = row[j].multiply(reciprocal);
      }
    }
  }
}
