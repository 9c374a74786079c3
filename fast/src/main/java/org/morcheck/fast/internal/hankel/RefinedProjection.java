package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Corrects the leading columns of a projected Â = WᵀAV by Wᵀ(AV − VÂ), with that residual formed
 * beyond double. A plain product detunes each pole by several rounding errors, and for a sharp
 * resonance with a large value that outweighs every other error of an optimal approximant.
 */
final class RefinedProjection {
  /** Only the states with the largest values need it, which keeps the cost at O(n²). */
  private static final int COLUMNS = 32;

  /** Sums of up to 2¹⁵ products of two numbers this short are exact. */
  private static final int SHORT_BITS = 18;

  private RefinedProjection() {}

  /** Returns the projection of a system, given one that was formed in plain double. */
  static StateSpace of(StateSpace system, Bases bases, StateSpace rough) {
    int count = Math.min(COLUMNS, rough.states());
    RealMatrix[] image = product(system.a(), bases.right().columnRange(0, count));
    RealMatrix[] fitted = product(bases.right(), rough.a().columnRange(0, count));
    RealMatrix residual = image[0].minus(fitted[0]).plus(image[1].minus(fitted[1]));
    RealMatrix a = rough.a().copy();
    a.columnRange(0, count).addScaled(1, bases.left().transposeTimes(residual));
    return rough.with(a, rough.b(), rough.c());
  }

  /** Returns a product as an exact leading term and a small rest (Ozaki and others, 2012). */
  private static RealMatrix[] product(RealMatrix left, RealMatrix right) {
    RealMatrix shortLeft = shortenedRows(left);
    RealMatrix shortRight = shortenedRows(right.transpose()).transpose();
    RealMatrix rest = shortLeft.times(right.minus(shortRight));
    rest.addProduct(1, left.minus(shortLeft), right);
    return new RealMatrix[] {shortLeft.times(shortRight), rest};
  }

  /** Rounds each row to a few bits of its largest entry. */
  private static RealMatrix shortenedRows(RealMatrix x) {
    double[] scales = new double[x.rows()];
    for (int j = 0; j < x.columns(); j++) {
      for (int i = 0; i < scales.length; i++) {
        scales[i] = Math.max(scales[i], Math.abs(x.get(i, j)));
      }
    }
    Arrays.setAll(scales, i -> Roundoff.normalizer(scales[i]));
    double grid = 1 << SHORT_BITS;
    RealMatrix rounded = x.copy();
    double[] entries = rounded.data();
    for (int j = 0; j < x.columns(); j++) {
      for (int i = 0, at = rounded.index(0, j); i < scales.length; i++) {
        entries[at + i] = Math.rint(entries[at + i] * scales[i] * grid) / grid / scales[i];
      }
    }
    return rounded;
  }
}
