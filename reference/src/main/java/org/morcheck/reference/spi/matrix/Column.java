package org.morcheck.reference.spi.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FlatVector;
import org.morcheck.reference.spi.number.Real;

/**
 * A long complex vector, which nobody changes once it is made.
 *
 * @param parts the real part, and then the imaginary part unless that is zero
 */
public record Column(List<FlatVector> parts) {
  /** Drops an imaginary part that is zero. */
  public Column {
    boolean real = parts.size() == 1 || parts.get(1).exponent() == FlatVector.NO_EXPONENT;
    parts = List.copyOf(real ? parts.subList(0, 1) : parts);
  }

  /** Returns the given entries, exactly. */
  public static Column of(int length, IntFunction<Complex> entries) {
    Real[][] parts = new Real[2][length];
    boolean real = true;
    for (int i = 0; i < length; i++) {
      Complex entry = entries.apply(i);
      parts[0][i] = entry.real();
      parts[1][i] = entry.imaginary();
      real &= entry.isReal();
    }
    return new Column(Arrays.stream(parts, 0, real ? 1 : 2).map(FlatVector::of).toList());
  }

  /** Returns the number of entries. */
  public int length() {
    return parts.get(0).length();
  }

  /** Returns whether every entry is exactly real. */
  public boolean isReal() {
    return parts.size() == 1;
  }

  /** Returns an entry, rounded. */
  public Complex get(int index, int bits) {
    return new Complex(
        parts.get(0).get(index, bits), isReal() ? Real.ZERO : parts.get(1).get(index, bits));
  }

  /** Returns the largest {@link FlatVector#exponent} of a part. */
  public int exponent() {
    return parts.stream().mapToInt(FlatVector::exponent).max().orElseThrow();
  }

  /** Returns log₂ of the norm, to double accuracy; −∞ for zero. */
  public double log2() {
    int top = exponent();
    double sum = 0;
    for (FlatVector part : parts) {
      for (double entry : part.scaledDoubles(-top)) {
        sum += entry * entry;
      }
    }
    return top + StrictMath.log(sum) / StrictMath.log(4);
  }
}
