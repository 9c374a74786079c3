package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.Bases;

/**
 * The square-root method (Tombs and Postlethwaite, 1987), for any two gramians P = RRᵀ and Q = LLᵀ
 * with square or thin factors. Their values √λ(PQ) are the singular values of LᵀR = UΣVᵀ, and
 * LUΣ^−½ and RVΣ^−½ are the balancing bases. A pivoted QR factorisation first drops what lies far
 * below rounding level.
 *
 * @param factors L and R
 * @param roundingLevel the size of the rounding errors in LᵀR, which is ε·Σ√(PᵢᵢQᵢᵢ)
 */
public record SquareRoot(Bases factors, double roundingLevel, Qr compression, Svd svd) {
  /** The square of an error this small is lost in rounding. */
  private static final double FIRST_ORDER = 1e-9;

  /** Under this order an inverse costs next to nothing. */
  private static final int CHEAP_INVERSE = 64;

  static SquareRoot of(RealMatrix left, RealMatrix right) {
    double roundingLevel =
        Roundoff.EPSILON
            * ComplexMatrix.of(right.transpose())
                .columnNorms()
                .dot(ComplexMatrix.of(left.transpose()).columnNorms());
    RealMatrix product = left.transposeTimes(right);
    product.requireFinite();
    Qr compression = Qr.pivoted(product, roundingLevel / (4 * Math.sqrt(left.rows() + 1)));
    return new SquareRoot(
        new Bases(left, right), roundingLevel, compression, Svd.of(compression.unpermutedR()));
  }

  /** Returns the leading columns of U and V. */
  Bases singularVectors(int count) {
    return new Bases(compression.qTimes(svd.u(count)), svd.v(count));
  }

  /** Returns the bases of the leading balanced states. */
  Bases bases(int order) {
    Bases vectors = singularVectors(order);
    double[] weights = weights(order);
    RealMatrix left = factors.left().times(vectors.left());
    RealMatrix right = factors.right().times(vectors.right());
    left.scaleColumns(weights);
    right.scaleColumns(weights);
    // WᵀV misses I by ε·σ₁/σₖ, which would move the poles that belong to small values.
    RealMatrix overlaps = left.transposeTimes(right);
    RealMatrix miss = overlaps.plusIdentity(-1);
    if (order < CHEAP_INVERSE || !(miss.norm() < FIRST_ORDER)) {
      return new Bases(left.timesTranspose(Lu.of(overlaps).inverse()), right);
    }
    left.addScaled(-1, left.timesTranspose(miss));
    return new Bases(left, right);
  }

  /** Returns B in the leading balanced states. That needs no basis, and costs O(n²) an input. */
  public RealMatrix inputs(RealMatrix b, int order) {
    RealMatrix turned = compression.qTransposeTimes(factors.left().transposeTimes(b));
    RealMatrix inputs = svd.uTransposeTimes(turned).rowRange(0, order);
    inputs.scaleRows(weights(order));
    return inputs;
  }

  /** Returns C in the leading balanced states, likewise. */
  public RealMatrix outputs(RealMatrix c, int order) {
    RealMatrix outputs =
        svd.vTransposeTimes(c.times(factors.right()).transpose()).rowRange(0, order);
    outputs.scaleRows(weights(order));
    return outputs.transpose();
  }

  private double[] weights(int order) {
    return Arrays.stream(svd.values(), 0, order).map(value -> 1 / Math.sqrt(value)).toArray();
  }
}
