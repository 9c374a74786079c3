package org.morcheck.reference.internal.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.morcheck.model.spi.Modular;

/** Polynomials modulo the prime, from the constant coefficient up, with no leading zeros. */
final class Polynomials {
  private Polynomials() {}

  /** Returns det(sI − A), by the recurrence of a Hessenberg form's leading minors. Destroys A. */
  static long[] characteristic(long[][] a) {
    int n = a.length;
    for (int k = 0; k + 2 < n; k++) {
      clearColumn(a, k);
    }
    long[][] minors = new long[n + 1][];
    minors[0] = new long[] {Modular.ONE};
    for (int k = 0; k < n; k++) {
      minors[k + 1] = new long[k + 2];
      System.arraycopy(minors[k], 0, minors[k + 1], 1, k + 1);
      long subdiagonals = Modular.ONE;
      for (int i = k; i >= 0; i--) {
        Modular.subtractMultiple(minors[k + 1], Modular.multiply(subdiagonals, a[i][k]), minors[i]);
        subdiagonals = i == 0 ? 0 : Modular.multiply(subdiagonals, a[i][i - 1]);
      }
    }
    return minors[n];
  }

  private static void clearColumn(long[][] a, int k) {
    int pivot = Modular.pivot(a, k + 1, k);
    if (pivot < 0) {
      return;
    }
    Collections.swap(Arrays.asList(a), k + 1, pivot);
    for (long[] row : a) {
      long moved = row[pivot];
      row[pivot] = row[k + 1];
      row[k + 1] = moved;
    }
    long scale = Modular.inverse(a[k + 1][k]);
    long[] factors = new long[a.length];
    for (int i = k + 2; i < a.length; i++) {
      factors[i] = Modular.multiply(a[i][k], scale);
      Modular.subtractMultiple(a[i], factors[i], a[k + 1]);
    }
    for (long[] row : a) {
      row[k + 1] = Modular.add(row[k + 1], Modular.dot(factors, row));
    }
  }

  static long valueAt(long[] p, long point) {
    long value = 0;
    for (int k = p.length - 1; k >= 0; k--) {
      value = Modular.add(Modular.multiply(value, point), p[k]);
    }
    return value;
  }

  /** Returns p(−s), or in discrete time zⁿp(1/z). */
  static long[] mirrored(long[] p, boolean discrete) {
    long[] mirrored = new long[p.length];
    Arrays.setAll(
        mirrored,
        k -> discrete ? p[p.length - 1 - k] : k % 2 == 0 ? p[k] : Modular.subtract(0, p[k]));
    return Modular.trimmed(mirrored);
  }

  /** Returns the highest multiplicity of a root; 0 for a constant. */
  static int highestMultiplicity(long[] p) {
    int multiplicity = 0;
    for (long[] rest = p; rest.length > 1; rest = gcd(rest, derivative(rest))) {
      multiplicity++;
    }
    return multiplicity;
  }

  /** Returns how often a point is a root. */
  static int multiplicity(long[] p, long point) {
    int count = 0;
    for (long[] rest = p; rest.length > 1 && valueAt(rest, point) == 0; rest = derivative(rest)) {
      count++;
    }
    return count;
  }

  private static long[] derivative(long[] p) {
    return IntStream.range(1, p.length)
        .mapToLong(k -> Modular.multiply(Modular.of(k), p[k]))
        .toArray();
  }

  static long[] gcd(long[] p, long[] q) {
    long[] dividend = p;
    long[] divisor = q;
    while (divisor.length > 0) {
      long[] remainder = Modular.remainder(dividend, divisor);
      dividend = divisor;
      divisor = remainder;
    }
    return dividend;
  }
}
