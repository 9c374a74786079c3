package org.morcheck.reference.spi.number;

import static org.morcheck.reference.spi.number.Real.LIMB_BITS;
import static org.morcheck.reference.spi.number.Real.LIMB_MASK;

/**
 * A sum of numbers and products that is rounded once. Until then it errs by less than 2^−(bits+16)
 * of its largest term for each term, and equal terms of opposite sign cancel exactly.
 */
public final class RealSum {
  private static final int GUARD_BITS = 24;

  /** Two leading slots of a product may be nearly empty, and one more takes carries. */
  private static final int LEADING_SLOTS = 3;

  /** A slot holds 2⁷ limbs before it overflows. */
  private static final int MAX_LOAD = 120;

  private static final int HALF_SPARE_BITS = (Long.SIZE - LIMB_BITS) / 2;
  private static final int EMPTY = Integer.MIN_VALUE;

  private final int bits;
  private final long[] slots;
  private int offset = EMPTY;
  private int load;

  /** Starts at zero. */
  public RealSum(int bits) {
    this.bits = bits;
    this.slots = new long[LEADING_SLOTS + (bits + GUARD_BITS + LIMB_BITS - 1) / LIMB_BITS];
  }

  /** Adds a number. */
  public RealSum add(Real term) {
    return add(term, 1);
  }

  RealSum add(Real term, int direction) {
    if (term.sign != 0) {
      long[] limbs = term.limbs;
      reach(term.offset + limbs.length);
      reserve(1);
      int shift = term.offset - offset;
      long sign = (long) direction * term.sign;
      for (int i = Math.max(0, -shift); i < limbs.length; i++) {
        slots[shift + i] += sign * limbs[i];
      }
    }
    return this;
  }

  /** Adds a · b. */
  public RealSum addProduct(Real a, Real b) {
    return addProduct(a, b, a.sign * b.sign);
  }

  /** Subtracts a · b. */
  public RealSum subtractProduct(Real a, Real b) {
    return addProduct(a, b, -a.sign * b.sign);
  }

  private RealSum addProduct(Real a, Real b, int sign) {
    if (sign == 0) {
      return this;
    }
    // Few long rows are quicker than many short ones.
    long[] x = a.limbs.length <= b.limbs.length ? a.limbs : b.limbs;
    long[] y = a.limbs.length <= b.limbs.length ? b.limbs : a.limbs;
    reach(a.offset + b.offset + x.length + y.length);
    int shift = a.offset + b.offset - offset;
    for (int i = 0; i < x.length; i++) {
      reserve(2);
      addRow(x[i], y, shift + i, sign);
    }
    return this;
  }

  /** Adds sign · factor · y, whose first limb belongs in slot {@code shift}. */
  private void addRow(long factor, long[] y, int shift, long sign) {
    int first = Math.max(0, -shift);
    if (first > y.length) {
      return;
    }
    long raised = factor << HALF_SPARE_BITS;
    long high = first == 0 ? 0 : Math.multiplyHigh(raised, y[first - 1] << HALF_SPARE_BITS);
    for (int j = first; j < y.length; j++) {
      slots[shift + j] += sign * (high + ((factor * y[j]) & LIMB_MASK));
      high = Math.multiplyHigh(raised, y[j] << HALF_SPARE_BITS);
    }
    slots[shift + y.length] += sign * high;
  }

  /** Slides the window up, if need be, to take a term below 2^(56·end). */
  private void reach(int end) {
    int wanted = end + 1 - slots.length;
    if (wanted > offset) {
      if (offset != EMPTY) {
        int step = wanted - offset;
        for (int i = 0; i < slots.length; i++) {
          slots[i] = step < slots.length - i ? slots[i + step] : 0;
        }
      }
      offset = wanted;
    }
  }

  private void reserve(int limbs) {
    load += limbs;
    if (load > MAX_LOAD) {
      Rounding.carry(slots);
      load = limbs + 1;
    }
  }

  /** Returns the sum. This ends the use of the accumulator. */
  public Real round() {
    return Rounding.round(slots, offset, bits);
  }
}
