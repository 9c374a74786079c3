package org.morcheck.properties.internal.allowance;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.UndecidedException;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * What a result is held to, and the arithmetic that judges it.
 *
 * @param precision what the result claims
 * @param bits the precision of the judge's own arithmetic
 * @param effort the multiple of {@link Constants#WORK} that may be spent
 * @param progress hears of long work
 */
public record Standard(Precision precision, int bits, double effort, Progress progress) {
  private static final int SPARE_BITS = 60;

  /** Small Hankel singular values are square roots, so they need twice the result's digits. */
  public static Standard of(Precision precision, double effort, Progress progress) {
    return new Standard(precision, 2 * resultBits(precision) + SPARE_BITS, effort, progress);
  }

  private static int resultBits(Precision precision) {
    return Accuracy.bitsOf(Math.max(precision.digits(), Precision.DOUBLE.digits()));
  }

  /** Judges at rising precision until the arithmetic suffices. If none does, nothing holds. */
  public Judgement settle(Function<Standard, Judgement> claims) {
    String obstacle = "";
    for (int doublings = 0; doublings <= Constants.DOUBLINGS; doublings++) {
      try {
        return claims.apply(new Standard(precision, bits << doublings, effort, progress));
      } catch (PrecisionTooLowException e) {
        obstacle =
            "the exact answer could not be settled, because %s; the problem is degenerate or nearly so, so try another order or point"
                .formatted(e.getMessage());
      } catch (UndecidedException e) {
        obstacle = String.valueOf(e.getMessage());
        break;
      }
    }
    return Judgement.of(List.of(Check.undecided("reference", obstacle)));
  }

  /** Returns the relative size u of one rounding error in the result. */
  public Size roundoff() {
    return new Size(precision.isDouble() ? -53 : -precision.digits() / StrictMath.log10(2));
  }

  /** Returns the relative size under which no verdict can notice an error of the judge's own. */
  public Size unnoticeable() {
    return new Size(-resultBits(precision) - Constants.GUARD_BITS);
  }

  /** Returns the share of σ₁ under which a Hankel singular value stands for zero. */
  public Size valueFloor() {
    return new Size(-resultBits(precision) - 4);
  }

  /** Returns the relative size of one rounding error in the judge's arithmetic. */
  public Size noise() {
    return new Size(-bits);
  }

  /** Asks for more precision unless an error of the judge's own is within its limit. */
  public static void require(Size error, Size limit, String obstacle) {
    if (error.exceeds(limit)) {
      throw new PrecisionTooLowException(obstacle);
    }
  }

  /**
   * Decides whether a computed value is zero; noise shrinks as the precision rises, and a true
   * value does not.
   */
  public boolean isZero(Size value, Size terms) {
    if (value.exceeds(terms.times(noise().power(0.5)))) {
      return false;
    }
    require(value, terms.times(noise().power(0.75)), "a small quantity cannot be told from zero");
    return true;
  }

  /**
   * Returns the standard of the data themselves: numbers that are doubles may have been rounded.
   */
  public Standard ofData(LinearSystem system) {
    boolean doubles =
        system.a().holdsDoubles() && system.e().map(Matrix::holdsDoubles).orElse(true);
    return doubles && precision.digits() > Precision.DOUBLE.digits()
        ? new Standard(Precision.DOUBLE, bits, effort, progress)
        : this;
  }

  /** Returns the digits that figures are reported with. */
  public int digits() {
    return Accuracy.digitsOf(resultBits(precision));
  }

  /** Returns the reference engine, whose errors no verdict can notice. */
  public Engine reference() {
    return reference(Accuracy.digitsOf((int) -unnoticeable().log2()));
  }

  /** Returns the reference engine at so many digits. */
  public Engine reference(int digits) {
    return ReferenceEngine.withDigits(digits).withProgress(progress);
  }

  public BigMatrix lift(Matrix matrix) {
    return BigMatrix.of(matrix, bits);
  }

  public Real lift(Rational value) {
    return Real.of(value, bits);
  }

  public Complex lift(Scalar value) {
    return Complex.of(value, bits);
  }
}
