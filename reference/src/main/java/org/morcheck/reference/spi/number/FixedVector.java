package org.morcheck.reference.spi.number;

import static org.morcheck.reference.spi.number.Real.LIMB_BITS;
import static org.morcheck.reference.spi.number.Real.LIMB_MASK;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A mutable vector in fixed point, for unitary transformations and whatever else needs only
 * absolute accuracy. It lies flat in memory and allocates nothing for an entry, which makes it
 * several times faster than an array of numbers. Entries, factors and sums must stay under 8 in
 * size; an operation then errs by far less than 2^−bits.
 */
public final class FixedVector {
  private static final int GUARD_BITS = 16;
  private static final int HALF_SPARE_BITS = (Long.SIZE - LIMB_BITS) / 2;

  /** So many limbs can be added before a carry is due. */
  private static final int RUN = 32;

  private static final long[][] ABSENT = {};

  private final int bits;
  private final int length;

  // Entry j is Σ part[k][j] · 2^(−56(k+1)). Only the first limb is signed.
  private final long[][] real;
  private long[][] imaginary = ABSENT;

  /** Starts as zero. */
  public FixedVector(int length, int bits) {
    this.bits = bits;
    this.length = length;
    this.real = new long[(bits + GUARD_BITS + LIMB_BITS - 1) / LIMB_BITS][length];
  }

  /** Returns the vector of the given entries. */
  public static FixedVector of(int length, int bits, IntFunction<Complex> entries) {
    FixedVector vector = new FixedVector(length, bits);
    for (int j = 0; j < length; j++) {
      vector.set(j, entries.apply(j));
    }
    return vector;
  }

  /** Returns an entry. */
  public Complex get(int index) {
    return new Complex(get(real, index), isReal() ? Real.ZERO : get(imaginary, index));
  }

  private Real get(long[][] part, int index) {
    long[] slots = new long[part.length + 1];
    for (int k = 0; k < part.length; k++) {
      slots[part.length - 1 - k] = part[k][index];
    }
    return Rounding.round(slots, -part.length, bits);
  }

  /** Sets an entry. */
  public void set(int index, Complex value) {
    set(real, index, value.real());
    if (!value.isReal() || !isReal()) {
      set(imaginaryPart(), index, value.imaginary());
    }
  }

  private void set(long[][] part, int index, Real value) {
    long[] limbs = limbsOf(value);
    for (int k = 0; k < part.length; k++) {
      part[k][index] = limbs[k];
    }
  }

  private long[] limbsOf(Real value) {
    long[] limbs = new long[real.length];
    long carry = 0;
    for (int k = limbs.length - 1; k > 0; k--) {
      long limb = value.sign * limbAt(value, -1 - k) + carry;
      limbs[k] = limb & LIMB_MASK;
      carry = limb >> LIMB_BITS;
    }
    limbs[0] = value.sign * (limbAt(value, -1) + (limbAt(value, 0) << LIMB_BITS)) + carry;
    return limbs;
  }

  private static long limbAt(Real value, int place) {
    int index = place - value.offset;
    return index >= 0 && index < value.limbs.length ? value.limbs[index] : 0;
  }

  private boolean isReal() {
    return imaginary.length == 0;
  }

  private long[][] imaginaryPart() {
    if (isReal()) {
      imaginary = new long[real.length][length];
    }
    return imaginary;
  }

  /** Returns Σ xⱼ·conj(yⱼ) over a range, where x is this vector. */
  public Complex dot(FixedVector y, int first, int end) {
    long[] slots = new long[real.length + 3];
    addDot(slots, 1, real, y.real, first, end);
    addDot(slots, 1, imaginary, y.imaginary, first, end);
    Real realSum = Rounding.round(slots, -real.length - 1, bits);
    if (isReal() && y.isReal()) {
      return Complex.of(realSum);
    }
    Arrays.fill(slots, 0);
    addDot(slots, 1, imaginary, y.real, first, end);
    addDot(slots, -1, real, y.imaginary, first, end);
    return new Complex(realSum, Rounding.round(slots, -real.length - 1, bits));
  }

  /** Sums the products of limbs by their weight, and leaves out those under the last limb. */
  private static void addDot(long[] slots, int sign, long[][] x, long[][] y, int first, int end) {
    int limbs = Math.min(x.length, y.length);
    for (int weight = 0; weight < limbs; weight++) {
      long low = 0;
      long middle = 0;
      long high = 0;
      for (int k = 0; k <= weight; k++) {
        long[] a = x[k];
        long[] b = y[weight - k];
        for (int start = first; start < end; start += RUN) {
          for (int j = start, stop = Math.min(start + RUN, end); j < stop; j++) {
            low += (a[j] * b[j]) & LIMB_MASK;
            middle += Math.multiplyHigh(a[j] << HALF_SPARE_BITS, b[j] << HALF_SPARE_BITS);
          }
          middle += low >> LIMB_BITS;
          low &= LIMB_MASK;
          high += middle >> LIMB_BITS;
          middle &= LIMB_MASK;
        }
      }
      slots[limbs - 1 - weight] += sign * low;
      slots[limbs - weight] += sign * middle;
      slots[limbs + 1 - weight] += sign * high;
    }
  }

  /** Adds factor · x to this vector, from a place on. */
  public void addMultiple(Complex factor, FixedVector x, int first) {
    addMultiple(real, factor.real(), x.real, first);
    if (!factor.isReal() || !x.isReal()) {
      addMultiple(real, factor.imaginary().negate(), x.imaginary, first);
      addMultiple(imaginaryPart(), factor.real(), x.imaginary, first);
      addMultiple(imaginaryPart(), factor.imaginary(), x.real, first);
    }
  }

  private void addMultiple(long[][] sum, Real factor, long[][] x, int first) {
    if (factor.isZero() || x.length == 0) {
      return;
    }
    // The factor's sign is kept apart, so that a small factor has leading zeros to skip.
    long[] limbs = limbsOf(factor.abs());
    int last = limbs.length - 1;
    for (int k = 0; k <= last; k++) {
      if (limbs[k] != 0) {
        for (int weight = k; weight < last; weight++) {
          addBothHalves(sum[weight], sum[weight + 1], factor.sign * limbs[k], x[weight - k], first);
        }
        addHighHalves(sum[last], factor.sign * limbs[k], x[last - k], first);
      }
      if (k == last || k % RUN == RUN - 1) {
        carry(sum, first);
      }
    }
  }

  private static void addBothHalves(long[] high, long[] low, long factor, long[] x, int first) {
    long raised = factor << HALF_SPARE_BITS;
    for (int j = first; j < x.length; j++) {
      long limb = x[j];
      high[j] += Math.multiplyHigh(raised, limb << HALF_SPARE_BITS);
      low[j] += (factor * limb) & LIMB_MASK;
    }
  }

  private static void addHighHalves(long[] high, long factor, long[] x, int first) {
    long raised = factor << HALF_SPARE_BITS;
    for (int j = first; j < x.length; j++) {
      high[j] += Math.multiplyHigh(raised, x[j] << HALF_SPARE_BITS);
    }
  }

  private static void carry(long[][] part, int first) {
    for (int k = part.length - 1; k > 0; k--) {
      long[] lower = part[k];
      long[] upper = part[k - 1];
      for (int j = first; j < lower.length; j++) {
        upper[j] += lower[j] >> LIMB_BITS;
        lower[j] &= LIMB_MASK;
      }
    }
  }
}
