package org.morcheck.fast.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.model.LinearSystem;

/**
 * The terms D₁s + D₂s² + … of an improper transfer function, as C(sE − I)⁻¹B + D with as few states
 * as they need. A permutation makes E strictly triangular, so rounding cannot give it a finite
 * pole.
 */
public record PolynomialPart(RealMatrix e, RealMatrix b, RealMatrix c, RealMatrix d) {
  /** That of a proper transfer function. */
  static final PolynomialPart NONE =
      new PolynomialPart(
          RealMatrix.zeros(0, 0),
          RealMatrix.zeros(0, 0),
          RealMatrix.zeros(0, 0),
          RealMatrix.zeros(0, 0));

  /** Realises the coefficients D₁, D₂, …, given bounds on the errors of their entries. */
  static PolynomialPart of(List<RealMatrix> coefficients, List<RealMatrix> errors) {
    int[] present =
        IntStream.range(0, coefficients.size())
            .filter(k -> coefficients.get(k).maxAbs() > 0)
            .toArray();
    if (present.length == 0) {
      return NONE;
    }
    int first = present[0];
    int last = present[present.length - 1];
    // Units of time in which the coefficients are alike, and of the ports in which their errors
    // are, for the decisions on rank.
    int rate =
        last == first
            ? 0
            : (Math.getExponent(coefficients.get(first).maxAbs())
                    - Math.getExponent(coefficients.get(last).maxAbs()))
                / (last - first);
    RealMatrix sizes = coefficients.get(0).times(0);
    for (int k : present) {
      sizes.addScaled(
          Math.scalb(1.0, rate * (k + 1)),
          errors.get(k).plus(coefficients.get(k).abs().times(Roundoff.EPSILON)));
    }
    RealMatrix rows = evening(sizes);
    RealMatrix columns = evening(rows.times(sizes).transpose());
    Function<List<RealMatrix>, RealMatrix> stacked =
        terms ->
            IntStream.rangeClosed(0, last)
                .mapToObj(
                    k ->
                        rows.times(terms.get(k).times(Math.scalb(1.0, rate * (k + 1))))
                            .times(columns))
                .reduce(RealMatrix::above)
                .orElseThrow();
    RealMatrix column = stacked.apply(coefficients);
    PolynomialPart even =
        realize(
            column,
            rows.rows(),
            stacked.apply(errors).norm() + 16 * Roundoff.EPSILON * column.norm());
    return new PolynomialPart(
        even.e.times(Math.scalb(1.0, -rate)),
        even.b.times(reciprocals(columns)),
        reciprocals(rows).times(even.c),
        reciprocals(rows).times(even.d).times(reciprocals(columns)));
  }

  private static RealMatrix reciprocals(RealMatrix diagonal) {
    return RealMatrix.of(
        diagonal.rows(),
        diagonal.rows(),
        (i, j) -> diagonal.get(i, j) == 0 ? 0 : 1 / diagonal.get(i, j));
  }

  /** A row of zeros gets the factor 0, so that it stays free of rounding errors. */
  private static RealMatrix evening(RealMatrix sizes) {
    return RealMatrix.diagonal(
        IntStream.range(0, sizes.rows())
            .mapToDouble(i -> sizes.rowRange(i, i + 1).maxAbs())
            .map(size -> size == 0 ? 0 : Roundoff.normalizer(size))
            .toArray());
  }

  /**
   * The realisation of Ho and Kalman (1966), Dₖ = HNᵏ⁻¹G, on a basis of the block Hankel matrix
   * that starts from its last column. So x = sNx + Gu and y = sHx. With K the null vectors of N, H
   * = HN⁺N + HKKᵀ; the first term needs no derivative, and the second takes the further states
   * sKᵀx.
   */
  private static PolynomialPart realize(RealMatrix column, int outputs, double tolerance) {
    int height = column.rows();
    RealMatrix basis = RealMatrix.zeros(height, 0);
    List<Integer> levels = new ArrayList<>();
    for (int shift = height - outputs; shift >= 0; shift -= outputs) {
      RealMatrix block = shifted(column, shift);
      for (int pass = 0; pass < 2; pass++) {
        block = block.minus(basis.times(basis.transposeTimes(block)));
      }
      RealMatrix fresh = Qr.pivoted(block, tolerance).q();
      levels.addAll(Collections.nCopies(fresh.columns(), shift));
      basis = basis.beside(fresh);
    }
    int size = basis.columns();
    if (size == 0) {
      return NONE;
    }
    RealMatrix image = basis.transposeTimes(shifted(basis, outputs));
    RealMatrix nilpotent =
        RealMatrix.of(size, size, (i, j) -> levels.get(i) > levels.get(j) ? image.get(i, j) : 0);
    int rank = (int) levels.stream().filter(level -> level > 0).count();
    Svd svd = Svd.of(nilpotent);
    RealMatrix kernel = svd.v(size).columnRange(rank, size);
    RealMatrix g = basis.transposeTimes(column);
    RealMatrix h = basis.rowRange(0, outputs);
    RealMatrix weighted = h.times(svd.v(rank));
    weighted.scaleColumns(Arrays.stream(svd.values()).map(value -> 1 / value).toArray());
    RealMatrix direct = weighted.timesTranspose(svd.u(rank));
    int extra = size - rank;
    return new PolynomialPart(
        nilpotent.above(kernel.transpose()).beside(RealMatrix.zeros(size + extra, extra)),
        g.times(-1).above(RealMatrix.zeros(extra, g.columns())),
        direct.beside(h.times(kernel)),
        direct.times(g).times(-1));
  }

  private static RealMatrix shifted(RealMatrix x, int rows) {
    return x.rowRange(rows, x.rows()).above(RealMatrix.zeros(rows, x.columns()));
  }

  public int states() {
    return e.rows();
  }

  /** Returns the sum with a proper system, whose states come first. */
  public LinearSystem addedTo(StateSpace proper) {
    if (states() == 0) {
      return proper.toSystem();
    }
    return proper
        .plus(proper.with(RealMatrix.identity(states()), b, c).withD(d))
        .toSystem()
        .withE(RealMatrix.identity(proper.states()).blockDiagonal(e).toMatrix());
  }

  /** Returns what the user should know of a result that holds this part. */
  public List<String> notices() {
    return states() == 0
        ? List.of()
        : List.of(
            "The model is improper. Its polynomial part is kept, in "
                + states()
                + " descriptor states on top of the order.");
  }
}
