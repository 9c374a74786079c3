package org.morcheck.reference.spi.number;

import static org.morcheck.reference.spi.number.Real.LIMB_BITS;
import static org.morcheck.reference.spi.number.Real.LIMB_MASK;

/**
 * Turns slots, which stand for Σ slots[i] · 2^(56·(offset + i)), into a number. The slots are
 * overwritten, and the last must be free to take a carry.
 */
final class Rounding {
  private Rounding() {}

  /** Rounds slots of any sign and size. */
  static Real round(long[] slots, int offset, int bits) {
    carry(slots);
    if (slots[slots.length - 1] >= 0) {
      return roundMagnitude(1, slots, offset, bits);
    }
    for (int i = 0; i < slots.length; i++) {
      slots[i] = -slots[i];
    }
    carry(slots);
    return roundMagnitude(-1, slots, offset, bits);
  }

  /** Brings every slot but the last into [0, 2⁵⁶). */
  static void carry(long[] slots) {
    long carry = 0;
    int last = slots.length - 1;
    for (int i = 0; i < last; i++) {
      long sum = slots[i] + carry;
      slots[i] = sum & LIMB_MASK;
      carry = sum >> LIMB_BITS;
    }
    slots[last] += carry;
  }

  /** Rounds slots in [0, 2⁵⁶) to nearest, ties away from zero; at 0 bits it keeps them all. */
  static Real roundMagnitude(int sign, long[] slots, int offset, int bits) {
    int top = slots.length - 1;
    while (top > 0 && slots[top] == 0) {
      top--;
    }
    int dropped = LIMB_BITS * top + Long.SIZE - Long.numberOfLeadingZeros(slots[top]) - bits;
    if (dropped <= 0 || bits == 0) {
      return trim(sign, slots, 0, offset, bits);
    }
    int low = (dropped - 1) / LIMB_BITS;
    long half = 1L << (dropped - 1 - low * LIMB_BITS);
    slots[low] = (slots[low] + half) & -(half << 1);
    for (int i = low; slots[i] > LIMB_MASK; i++) {
      slots[i] &= LIMB_MASK;
      slots[i + 1]++;
    }
    return trim(sign, slots, low, offset, bits);
  }

  /** Returns the number in the slots from {@code low} on, without its zero limbs. */
  static Real trim(int sign, long[] slots, int low, int offset, int bits) {
    int start = low;
    int end = slots.length;
    while (end > start && slots[end - 1] == 0) {
      end--;
    }
    if (end == start) {
      return Real.zero(bits);
    }
    while (slots[start] == 0) {
      start++;
    }
    long[] limbs = new long[end - start];
    System.arraycopy(slots, start, limbs, 0, limbs.length);
    return new Real(sign, limbs, offset + start, bits);
  }
}
