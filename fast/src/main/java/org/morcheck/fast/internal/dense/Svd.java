package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A = UΣVᵀ, for any shape (Golub and Kahan, 1965). Each value errs by a modest multiple of εσ₁. The
 * values cost 4mn² − 4n³/3 operations; vectors are formed on demand, at O(mn) each.
 */
public final class Svd {
  private final boolean wide;
  private final int longSide;
  private final Bidiagonal bidiagonal;
  private final BidiagonalQr iteration;
  private final double[] signed;
  private final int[] order;

  private Svd(RealMatrix a) {
    a.requireFinite();
    wide = a.rows() < a.columns();
    RealMatrix tall = wide ? a.transpose() : a.copy();
    longSide = tall.rows();
    double scale = Roundoff.normalizer(tall.maxAbs());
    tall.scale(scale);
    bidiagonal = new Bidiagonal(tall);
    double[] values = bidiagonal.diagonal();
    iteration = new BidiagonalQr(values, bidiagonal.superdiagonal());
    order = descending(Arrays.stream(values).map(Math::abs).toArray());
    signed = Arrays.stream(order).mapToDouble(k -> values[k] / scale).toArray();
  }

  /** Factors a matrix, which is left unchanged. */
  public static Svd of(RealMatrix a) {
    return new Svd(a);
  }

  /** Returns the indices of the values from the largest down; ties keep their order. */
  public static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the min(m, n) singular values, in descending order. */
  public double[] values() {
    return Arrays.stream(signed).map(Math::abs).toArray();
  }

  /** Returns the largest singular value; zero for an empty matrix. */
  public double norm() {
    return signed.length == 0 ? 0 : Math.abs(signed[0]);
  }

  /** Returns the leading columns of the m × m matrix U. */
  public RealMatrix u(int count) {
    return wide ? shortVectors(count) : longVectors(count);
  }

  /** Returns the leading columns of the n × n matrix V. */
  public RealMatrix v(int count) {
    return wide ? longVectors(count) : shortVectors(count);
  }

  /** Returns the min(m, n) leading rows of UᵀX without forming U, at O(mn) for each column. */
  public RealMatrix uTransposeTimes(RealMatrix x) {
    return wide ? alongShortVectors(x) : alongLongVectors(x);
  }

  /** Returns the min(m, n) leading rows of VᵀX without forming V. */
  public RealMatrix vTransposeTimes(RealMatrix x) {
    return wide ? alongLongVectors(x) : alongShortVectors(x);
  }

  private RealMatrix longVectors(int count) {
    int paired = Math.min(count, order.length);
    RealMatrix vectors = RealMatrix.zeros(longSide, count);
    vectors
        .block(0, 0, order.length, paired)
        .assign(iteration.left().columns(order.length, Arrays.copyOf(order, paired)));
    vectors.block(paired, paired, count - paired, count - paired).addToDiagonal(1);
    bidiagonal.left().apply(vectors);
    return vectors;
  }

  private RealMatrix shortVectors(int count) {
    Objects.checkIndex(count, order.length + 1);
    RealMatrix vectors = iteration.right().columns(order.length, Arrays.copyOf(order, count));
    vectors.scaleColumns(signs());
    bidiagonal.right().apply(Bidiagonal.tail(vectors));
    return vectors;
  }

  private RealMatrix alongLongVectors(RealMatrix x) {
    RealMatrix turned = x.copy();
    bidiagonal.left().applyTransposed(turned);
    return iteration.left().transposeTimes(turned).selectRows(order);
  }

  private RealMatrix alongShortVectors(RealMatrix x) {
    RealMatrix turned = x.copy();
    bidiagonal.right().applyTransposed(Bidiagonal.tail(turned));
    RealMatrix product = iteration.right().transposeTimes(turned).selectRows(order);
    product.scaleRows(signs());
    return product;
  }

  private double[] signs() {
    return Arrays.stream(signed).map(value -> Math.copySign(1, value)).toArray();
  }
}
