package org.morcheck.properties.internal.system;

import java.util.SplittableRandom;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.linalg.Diagonaliser;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * Finds AV = VΛ and WV = I for one balanced matrix and for its moved copies, which start from its
 * bases. They are accepted on their residuals. A is not scaled again, since entries that are noise
 * would then set the units.
 */
public final class ModalBases {
  private final Diagonaliser diagonaliser = new Diagonaliser();
  private final Standard standard;

  ModalBases(Standard standard) {
    this.standard = standard;
  }

  /** Returns a vector on which a residual shows an error in any column. */
  public static BigMatrix anyVector(int size, int bits) {
    SplittableRandom random = new SplittableRandom(size);
    return BigMatrix.of(
        size,
        1,
        bits,
        (i, j) -> Complex.of(random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1), 0, bits));
  }

  /** Decomposes a matrix, after the judge's own errors are exaggerated in a probe. */
  Spectrum of(BigMatrix a, RoundingErrors errors) {
    if (!errors.isNone()) {
      return ofMoved(
          errors.kind() == RoundingErrors.Kind.NORMWISE
              ? a
              : errors.ofArithmetic(standard).move(a));
    }
    Spectrum spectrum = diagonaliser.decomposeAsScaled(a);
    BigMatrix x = anyVector(a.rows(), a.bits());
    BigMatrix vx = spectrum.right().multiply(x);
    Size limit = standard.unnoticeable().times(Size.of(x));
    Standard.require(
        Size.between(spectrum.left().multiply(vx), x), limit, "the modal bases are not inverse");
    Standard.require(
        Size.between(spectrum.left().multiply(a.multiply(vx)), spectrum.blockMatrix().multiply(x)),
        limit.times(Size.of(a)),
        "the modal bases are not invariant");
    return spectrum;
  }

  /**
   * Decomposes a matrix each of whose entries carries a rounding error of its norm. Short bases do
   * if VW and VΛW differ from I and A by a small share of such errors: they are then exact for
   * another probe just like this one.
   */
  Spectrum ofMovedInNorm(BigMatrix a) {
    Spectrum spectrum =
        ofMoved(a.withBits((int) -standard.unnoticeable().log2())).withBits(a.bits());
    BigMatrix x = anyVector(a.rows(), a.bits());
    BigMatrix wx = spectrum.left().multiply(x);
    Size limit = standard.roundoff().times(Constants.PROBE_ERROR).times(Size.of(x));
    Size ofInverse = Size.between(spectrum.right().multiply(wx), x);
    Size ofMatrix =
        Size.between(spectrum.right().multiply(spectrum.blockMatrix().multiply(wx)), a.multiply(x));
    return ofInverse.exceeds(limit) || ofMatrix.exceeds(limit.times(new Size(a.magnitude())))
        ? ofMoved(a)
        : spectrum;
  }

  /** No probe depends on which others were made before it. */
  private Spectrum ofMoved(BigMatrix a) {
    return diagonaliser.copy().decomposeAsScaled(a);
  }
}
