package org.morcheck.reference.spi.precision;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.UndecidedException;

/**
 * The precision control: repeats a computation at rising precision until two runs agree to the
 * digits asked for, and returns the finer one, which has at least 32 bits more. It is immutable.
 */
public final class Accuracy {
  /** How many digits beyond those asked for a result is written with. */
  public static final int GUARD_DIGITS = 5;

  /** The least by which a run is finer than the one before. */
  public static final int STEP_BITS = 32;

  private static final int FIRST_GUARD_BITS = 48;

  private static final int AGREEMENT_GUARD_BITS = 4;
  private static final int HARMLESS_IMBALANCE_BITS = 24;
  private static final int CAP_FACTOR = 8;
  private static final int CAP_BITS = 4096;

  private final int digits;
  private final Progress progress;
  private final boolean once;
  private final int dataBits;
  private final int unitBits;
  private final List<Integer> firstRuns;

  private Accuracy(
      int digits,
      Progress progress,
      boolean once,
      int dataBits,
      int unitBits,
      List<Integer> firstRuns) {
    this.unitBits = unitBits;
    this.firstRuns = firstRuns;
    this.digits = digits;
    this.progress = progress;
    this.once = once;
    this.dataBits = dataBits;
  }

  /** Returns the driver whose results are right to the given precision. */
  public static Accuracy of(Precision precision, Progress progress) {
    return new Accuracy(precision.digits(), progress, false, 0, 0, List.of());
  }

  /** Returns a driver that runs once, with arithmetic of so many digits, and vouches for none. */
  public static Accuracy fixed(int digits) {
    return new Accuracy(digits, Progress.NONE, true, 0, 0, List.of());
  }

  /** Returns the bits that hold so many decimal digits. */
  public static int bitsOf(int digits) {
    return (int) Math.ceil(digits / Math.log10(2));
  }

  /**
   * Returns a driver whose confirming run sees every digit of the system, and its smallest entries
   * beside its largest. Otherwise two runs could agree by losing the same tiny quantity.
   */
  public Accuracy resolving(LinearSystem system) {
    return new Accuracy(
        digits, progress, once, Math.max(dataBits, DataRange.bits(system)), unitBits, firstRuns);
  }

  /**
   * Returns a driver for algorithms that decide ranks by norms. Awkward units can shrink a true
   * value, beside such a norm, by twice the {@link Imbalance}. Every run gets more bits than that,
   * so that it decides as it would in natural units.
   */
  public Accuracy inAnyUnitsOf(LinearSystem system) {
    int more = 3 * Math.max(0, Imbalance.bits(system) - HARMLESS_IMBALANCE_BITS);
    return new Accuracy(digits, progress, once, dataBits, unitBits + more, firstRuns)
        .resolving(system);
  }

  /** Returns a driver that starts with the given precisions, at which earlier work is at hand. */
  public Accuracy resuming(List<Integer> precisions) {
    return new Accuracy(digits, progress, once, dataBits, unitBits, List.copyOf(precisions));
  }

  /** Returns the bits that it takes to see all the data of the systems that it was shown. */
  public int dataBits() {
    return dataBits;
  }

  /** Returns the digits asked for. */
  public int digits() {
    return digits;
  }

  /** Returns the digits to write a well-conditioned result with. */
  public int outputDigits() {
    return digits + GUARD_DIGITS;
  }

  /** Returns whether this runs once at a fixed precision. */
  public boolean isFixed() {
    return once;
  }

  /** Returns the listener for long work. */
  public Progress progress() {
    return progress;
  }

  /**
   * Returns a result that a coarser run confirms.
   *
   * <p>A run may throw {@link PrecisionTooLowException} to ask for more bits. A {@link
   * MorcheckException} is passed on only when two runs in a row throw the same message, so a
   * message must hold no digits that are noise.
   *
   * @param subject what is computed, for progress and messages: "the Hankel singular values"
   * @throws UndecidedException if no two runs agree by 8 times the bits asked for, plus 4096
   */
  public <T> T converge(String subject, Function<Working, T> run, Agreement<? super T> agreement) {
    int target = bitsOf(digits) + AGREEMENT_GUARD_BITS;
    int cap =
        once ? bitsOf(digits) : CAP_FACTOR * bitsOf(digits) + CAP_BITS + dataBits + 2 * unitBits;
    int bits =
        once
            ? cap
            : firstRuns.isEmpty() ? bitsOf(digits) + FIRST_GUARD_BITS + unitBits : firstRuns.get(0);
    Outcome<T> coarse = null;
    String obstacle = "the last two runs disagree";
    while (bits <= cap) {
      progress.start("Reference: " + subject + " at " + digitsOf(bits) + " digits");
      Outcome<T> fine;
      try {
        fine = Outcome.of(run, new Working(bits, digits));
      } catch (PrecisionTooLowException e) {
        obstacle = String.valueOf(e.getMessage());
        bits = raise(bits, e.missingBits() > 0 ? e.missingBits() + STEP_BITS : bits, cap);
        continue;
      }
      if (once) {
        return fine.get();
      }
      int step = Math.max(dataBits + STEP_BITS, firstRuns.size() > 1 ? firstRuns.get(1) : 0) - bits;
      if (coarse != null) {
        double agreed = fine.agreementWith(coarse, agreement);
        if (agreed >= target) {
          return fine.get();
        }
        obstacle = "the last two runs disagree";
        step = nextStep(agreed, bits - coarse.bits(), target, bits);
      }
      coarse = fine;
      bits = raise(bits, step, cap);
    }
    throw new UndecidedException(
        "The reference could not settle "
            + subject
            + " to "
            + digits
            + " digits, working with up to "
            + digitsOf(cap)
            + ": "
            + obstacle
            + ". The problem is degenerate, or nearly so; more --digits raise the limit.");
  }

  /**
   * Each added bit adds a correct one, so a partial agreement tells how far to go. With none at
   * all, nothing is known and the precision grows by half.
   */
  private static int nextStep(double agreed, int lastStep, int target, int bits) {
    if (!(agreed > AGREEMENT_GUARD_BITS)) {
      return bits / 2;
    }
    double missing = target - (agreed + lastStep);
    return missing <= 0 ? STEP_BITS : (int) missing + STEP_BITS;
  }

  /** Stops at the cap once, if that is still a full step. */
  private static int raise(int bits, int step, int cap) {
    return Math.max(Math.min(bits + step, cap), bits + STEP_BITS);
  }

  /** Returns the whole decimal digits in so many bits. */
  public static int digitsOf(int bits) {
    return (int) (bits * Math.log10(2));
  }

  /** A result, or the refusal that took its place. */
  private record Outcome<T>(int bits, @Nullable T value, @Nullable MorcheckException refusal) {
    static <T> Outcome<T> of(Function<Working, T> run, Working working) {
      try {
        return new Outcome<>(working.bits(), run.apply(working), null);
      } catch (UndecidedException e) {
        throw e;
      } catch (MorcheckException e) {
        return new Outcome<>(working.bits(), null, e);
      }
    }

    T get() {
      if (refusal != null) {
        throw refusal;
      }
      return Objects.requireNonNull(value);
    }

    double agreementWith(Outcome<T> coarse, Agreement<? super T> agreement) {
      return refusal == null && coarse.refusal == null
          ? agreement.bits(coarse.get(), get())
          : Agreement.ofEquals(String.valueOf(coarse.refusal), String.valueOf(refusal));
    }
  }
}
