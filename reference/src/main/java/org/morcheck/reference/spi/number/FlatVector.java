package org.morcheck.reference.spi.number;

import static org.morcheck.reference.spi.number.Real.LIMB_BITS;
import static org.morcheck.reference.spi.number.Real.LIMB_MASK;

import java.util.Arrays;
import java.util.List;

/**
 * A mutable vector of real floating-point numbers that lies flat in memory. Each entry has its own
 * exponent, so graded vectors lose nothing, and sums of products allocate nothing.
 */
public final class FlatVector {
  /** The exponent of zero. Two of them can be added. */
  public static final int NO_EXPONENT = Integer.MIN_VALUE / 4;

  private static final long HALF_LIMB = 1L << (LIMB_BITS - 1);

  // Entry i is Σ limbs[i·width + k] · 2^(56·(tops[i] − 1 − k)). Each limb carries its own sign.
  private final int width;
  private final long[] limbs;
  private final int[] tops;
  private final int[] exponents;

  private FlatVector(int length, int width) {
    this.width = width;
    limbs = new long[Math.multiplyExact(length, width)];
    tops = new int[length];
    exponents = new int[length];
    Arrays.fill(tops, NO_EXPONENT);
    Arrays.fill(exponents, NO_EXPONENT);
  }

  /** Returns zeros, with room for so many bits in each entry. */
  public static FlatVector zeros(int length, int bits) {
    return new FlatVector(length, 1 + (bits + LIMB_BITS - 1) / LIMB_BITS);
  }

  /** Returns the given numbers, exactly. */
  public static FlatVector of(Real[] values) {
    int width = 1;
    for (Real value : values) {
      width = Math.max(width, value.limbs.length);
    }
    FlatVector vector = new FlatVector(values.length, width);
    for (int i = 0; i < values.length; i++) {
      Real value = values[i];
      int count = value.limbs.length;
      for (int k = 0; k < count; k++) {
        vector.limbs[i * width + k] = value.sign * value.limbs[count - 1 - k];
      }
      vector.setTop(i, value.offset + count);
    }
    return vector;
  }

  /** Returns the finite doubles times powers of two, exactly. */
  public static FlatVector of(double[] values, int[] powers, int commonPower) {
    FlatVector vector = new FlatVector(values.length, 2);
    for (int i = 0; i < values.length; i++) {
      int last = Math.max(Math.getExponent(values[i]), Double.MIN_EXPONENT) - 52;
      long mantissa = (long) Math.scalb(Math.abs(values[i]), -last);
      int power = last + powers[i] + commonPower;
      int shift = Math.floorMod(power, LIMB_BITS);
      long sign = values[i] < 0 ? -1 : 1;
      long high = mantissa >> (LIMB_BITS - shift);
      vector.limbs[2 * i] = sign * high;
      vector.limbs[2 * i + (high == 0 ? 0 : 1)] = sign * ((mantissa << shift) & LIMB_MASK);
      vector.setTop(i, Math.floorDiv(power, LIMB_BITS) + (high == 0 ? 1 : 2));
    }
    return vector;
  }

  private void setTop(int index, int top) {
    long first = Math.abs(limbs[index * width]);
    tops[index] = first == 0 ? NO_EXPONENT : top;
    exponents[index] =
        first == 0
            ? NO_EXPONENT
            : LIMB_BITS * (top - 1) + Long.SIZE - Long.numberOfLeadingZeros(first);
  }

  /** Returns the number of entries. */
  public int length() {
    return tops.length;
  }

  /** Returns an e with 2^(e−2) ≤ |x| &lt; 2^e, or {@link #NO_EXPONENT}. */
  public int exponent(int index) {
    return exponents[index];
  }

  /** Returns the largest exponent of an entry. */
  public int exponent() {
    int largest = NO_EXPONENT;
    for (int exponent : exponents) {
      largest = Math.max(largest, exponent);
    }
    return largest;
  }

  /** Returns an entry, rounded. */
  public Real get(int index, int bits) {
    if (tops[index] == NO_EXPONENT) {
      return Real.zero(bits);
    }
    long[] slots = new long[width + 1];
    for (int k = 0; k < width; k++) {
      slots[width - 1 - k] = limbs[index * width + k];
    }
    return Rounding.round(slots, tops[index] - width, bits);
  }

  /** Returns an entry times 2^power, to double accuracy. */
  public double scaledDouble(int index, int power) {
    if (tops[index] == NO_EXPONENT) {
      return 0;
    }
    double second = width > 1 ? (double) limbs[index * width + 1] / (1L << LIMB_BITS) : 0;
    return Math.scalb(limbs[index * width] + second, LIMB_BITS * (tops[index] - 1) + power);
  }

  /** Returns every entry times 2^power, to double accuracy. */
  public double[] scaledDoubles(int power) {
    double[] values = new double[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = scaledDouble(i, power);
    }
    return values;
  }

  /** Returns zeros, with room for any entry of some vectors. */
  public static FlatVector zerosFor(int length, List<FlatVector> sources) {
    return new FlatVector(
        length, sources.stream().mapToInt(source -> source.width).max().orElse(1));
  }

  /** Sets an entry to ±xⱼ. There must be room for it. */
  public void set(int index, int sign, FlatVector x, int j) {
    for (int k = 0; k < width; k++) {
      limbs[index * width + k] = k < x.width ? sign * x.limbs[j * x.width + k] : 0;
    }
    tops[index] = x.tops[j];
    exponents[index] = x.exponents[j];
  }

  /** Returns the negative. */
  public FlatVector negate() {
    FlatVector negative = new FlatVector(length(), width);
    for (int i = 0; i < length(); i++) {
      negative.set(i, -1, this, i);
    }
    return negative;
  }

  /** Sets an entry to zero. */
  public void clear(int index) {
    Arrays.fill(limbs, index * width, (index + 1) * width, 0);
    setTop(index, 0);
  }

  /**
   * A sum of entries and their products, for use again and again. Each term errs by less than
   * 2^−(bits+16) of the largest.
   */
  public static final class Accumulator {
    private static final int GUARD_BITS = 24;

    /** One slot takes carries, and the first two of a product may be nearly empty. */
    private static final int LEADING_SLOTS = 3;

    /** These take the low parts of the last products, and are not to be trusted. */
    private static final int TRAILING_SLOTS = 2;

    /** A slot holds 2⁷ limbs before it overflows. */
    private static final int MAX_LOAD = 120;

    // The sum is Σ slots[k] · 2^(56·(top − 1 − k)).
    private final long[] slots;
    private int top = NO_EXPONENT;
    private int largest = NO_EXPONENT;
    private int load;

    /** Starts at zero. */
    public Accumulator(int bits) {
      slots =
          new long
              [LEADING_SLOTS + TRAILING_SLOTS + (bits + GUARD_BITS + LIMB_BITS - 1) / LIMB_BITS];
    }

    /** Returns the exponent of the largest term, at most 4 too high. */
    public int largest() {
      return largest;
    }

    /** Adds xᵢ. */
    public void add(FlatVector x, int i) {
      if (x.exponents[i] != NO_EXPONENT) {
        int first = reach(x.tops[i], x.exponents[i]);
        reserve();
        for (int k = 0; k < Math.min(x.width, slots.length - first); k++) {
          slots[first + k] += x.limbs[i * x.width + k];
        }
      }
    }

    /** Adds aᵢ·xⱼ. It is quicker if a is the shorter. */
    public void addProduct(FlatVector a, int i, FlatVector x, int j) {
      if (a.exponents[i] == NO_EXPONENT || x.exponents[j] == NO_EXPONENT) {
        return;
      }
      int first = reach(a.tops[i] + x.tops[j], a.exponents[i] + x.exponents[j]);
      long[] sum = slots;
      int window = sum.length - TRAILING_SLOTS;
      // Two limbs of a at a time, since a double lies across two.
      for (int k = 0; k < a.width && first + k < window; k += 2) {
        reserve();
        long upper = a.limbs[i * a.width + k];
        long lower = k + 1 < a.width ? a.limbs[i * a.width + k + 1] : 0;
        long due = 0;
        long next = 0;
        int slot = first + k;
        int at = j * x.width;
        // A long counter keeps the JIT from unrolling a loop of five turns.
        for (long left = Math.min(x.width, window - slot); left != 0; left--) {
          long limb = x.limbs[at++];
          long raised = limb << (Long.SIZE - LIMB_BITS - 2);
          sum[slot++] += due + Math.multiplyHigh(upper << 2, raised);
          due = next + ((upper * limb) & LIMB_MASK) + Math.multiplyHigh(lower << 2, raised);
          next = (lower * limb) & LIMB_MASK;
        }
        sum[slot] += due;
        sum[slot + 1] += next;
      }
    }

    /** Slides the window up, if need be, and returns the first slot of a term. */
    private int reach(int termTop, int exponent) {
      largest = Math.max(largest, exponent);
      int step = termTop + 1 - top;
      if (step > 0) {
        for (int k = slots.length - 1; top != NO_EXPONENT && k >= 0; k--) {
          slots[k] = k >= step ? slots[k - step] : 0;
        }
        top = termTop + 1;
      }
      return top - termTop;
    }

    private void reserve() {
      load += 4;
      if (load > MAX_LOAD) {
        carry();
        load = 5;
      }
    }

    /** Brings every slot but the first into [−2⁵⁵, 2⁵⁵), so that the first nonzero has the size. */
    private void carry() {
      long carry = 0;
      for (int k = slots.length - 1; k > 0; k--) {
        long slot = slots[k] + carry;
        carry = (slot + HALF_LIMB) >> LIMB_BITS;
        slots[k] = slot - (carry << LIMB_BITS);
      }
      slots[0] += carry;
    }

    /** Rounds the sum into xᵢ, and starts again at zero. */
    public void moveTo(FlatVector x, int i) {
      carry();
      int first = 0;
      while (first < slots.length && slots[first] == 0) {
        first++;
      }
      for (int k = 0; k < x.width; k++) {
        x.limbs[i * x.width + k] = first + k < slots.length ? slots[first + k] : 0;
      }
      x.setTop(i, first == slots.length ? 0 : top - first);
      Arrays.fill(slots, 0);
      top = NO_EXPONENT;
      largest = NO_EXPONENT;
      load = 0;
    }
  }
}
