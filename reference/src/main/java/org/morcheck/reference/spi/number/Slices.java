package org.morcheck.reference.spi.number;

import static org.morcheck.reference.spi.number.Real.LIMB_BITS;
import static org.morcheck.reference.spi.number.Real.LIMB_MASK;

/** Cuts numbers into fixed-point digits that doubles multiply exactly, and joins them again. */
public final class Slices {
  private Slices() {}

  /**
   * Writes the digits of x ≈ Σ digits[s] · 2^(top − width·(s+1)), each at most 2^(width−1) in size.
   * It needs |x| &lt; 2^(top−1), and errs by at most half a unit of the last digit.
   */
  public static void cut(Real x, int top, int width, double[] digits) {
    int position = top - width * digits.length - LIMB_BITS * x.offset;
    long carry = field(x.limbs, position - 1, 1);
    for (int s = digits.length - 1; s >= 0; s--, position += width) {
      long digit = field(x.limbs, position, width) + carry;
      carry = s == 0 ? 0 : (digit + (1L << (width - 1))) >> width;
      digits[s] = (double) (x.sign * (digit - (carry << width)));
    }
  }

  private static long field(long[] limbs, int position, int width) {
    int index = Math.floorDiv(position, LIMB_BITS);
    int shift = position - index * LIMB_BITS;
    long low = index >= 0 && index < limbs.length ? limbs[index] >>> shift : 0;
    long high =
        index >= -1 && index + 1 < limbs.length ? limbs[index + 1] << (LIMB_BITS - shift) : 0;
    return (low | high) & ((1L << width) - 1);
  }

  /** Returns Σ digits[s][place] · 2^(first − width·s), rounded. The digits may be any longs. */
  public static Real join(long[][] digits, int place, int first, int width, int bits) {
    int last = first - width * (digits.length - 1);
    int offset = Math.floorDiv(last, LIMB_BITS);
    long[] slots = new long[Math.floorDiv(first, LIMB_BITS) - offset + 4];
    int position = last - offset * LIMB_BITS;
    for (int s = digits.length - 1; s >= 0; s--, position += width) {
      int index = position / LIMB_BITS;
      int shift = position - index * LIMB_BITS;
      long digit = digits[s][place];
      long high = digit >> (LIMB_BITS - shift);
      slots[index] += (digit << shift) & LIMB_MASK;
      slots[index + 1] += high & LIMB_MASK;
      slots[index + 2] += high >> LIMB_BITS;
    }
    return Rounding.round(slots, offset, bits);
  }
}
