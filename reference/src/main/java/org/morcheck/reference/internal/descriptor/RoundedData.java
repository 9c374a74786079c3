package org.morcheck.reference.internal.descriptor;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * What the rounding errors of data that are doubles can do. They are relative to each entry, so
 * units and stiffness do not matter. Entries of ±1 are structure, as in a companion form, and
 * exact.
 */
public final class RoundedData {
  /** The precision of sizes that are only compared with a threshold. */
  public static final int BITS = 64;

  private static final Scalar MINUS_ONE = Scalar.ONE.negate();

  private RoundedData() {}

  /** Returns whether A and E are doubles. */
  public static boolean isDouble(LinearSystem system) {
    return system.a().holdsDoubles() && system.e().map(Matrix::holdsDoubles).orElse(true);
  }

  static boolean isRounded(LinearSystem system, Scalar datum) {
    return !datum.equals(Scalar.ONE)
        && !datum.equals(MINUS_ONE)
        && isDouble(system)
        && datum.real().isDouble()
        && datum.imaginary().isDouble();
  }

  /** Returns the moduli of the entries of A or E that may have been rounded. */
  public static BigMatrix sensitivity(LinearSystem system, Matrix data) {
    return BigMatrix.of(
        data.rows(),
        data.columns(),
        BITS,
        (i, j) ->
            isRounded(system, data.get(i, j))
                ? Complex.of(Complex.of(data.get(i, j), BITS).abs())
                : Complex.ZERO);
  }

  /**
   * Returns log₂ Σ |M⁻¹|ⱼᵢSᵢⱼ. To first order, that is the most that det M changes, relative to
   * itself, when each entry moves by Sᵢⱼ.
   */
  public static double determinantCondition(BigMatrix inverse, BigMatrix sensitivity) {
    Real sum = Real.ZERO.withBits(BITS);
    for (int i = 0; i < inverse.rows(); i++) {
      for (int j = 0; j < inverse.rows(); j++) {
        if (!sensitivity.get(i, j).isZero()) {
          sum =
              sum.add(
                  inverse.get(j, i).withBits(BITS).abs().multiply(sensitivity.get(i, j).real()));
        }
      }
    }
    return sum.log2();
  }
}
