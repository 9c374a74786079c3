package org.morcheck.fast.internal.sparse;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Roundoff;

/**
 * Osborne's balancing of a sparse system: a diagonal similarity after which each state's couplings
 * in and out are of like size. Lanczos measures its pivots in the Euclidean norm, so on a badly
 * scaled system it would see breakdowns that are not there.
 */
public final class StateBalance {
  private static final int MAX_SWEEPS = 60;
  private static final double SETTLED_RATIO = 4;

  /** A system whose scales spread less than this is left as it is, with any symmetry it has. */
  private static final double TOLERATED_SPREAD = 0x1p10;

  private final Pattern pattern;
  private final double[] couplings;
  private final double[] inputs;
  private final double[] outputs;
  private final double[] scales;
  private final double diagonalSize;

  private StateBalance(SparsePencil pencil, Block b, Block c) {
    pattern = pencil.a().pattern;
    double[] ofA = diagonal(pencil.a());
    double[] ofE = diagonal(pencil.e());
    // Dividing each equation by its diagonal entry of E undoes any scaling of the rows alone.
    boolean divide = Arrays.stream(ofE).allMatch(size -> size > 0);
    double frequency = typical(ofA) / typical(ofE);
    couplings = new double[pattern.entries()];
    Arrays.setAll(
        couplings,
        entry ->
            (pencil.a().entries.magnitude(entry) + frequency * pencil.e().entries.magnitude(entry))
                / (divide ? ofE[pattern.rows[entry]] : 1));
    diagonalSize = divide ? frequency : typical(ofA);
    inputs = new double[pattern.size];
    outputs = new double[pattern.size];
    Arrays.setAll(inputs, i -> b.rowRange(i, i + 1).norm() / (divide ? ofE[i] : 1));
    Arrays.setAll(outputs, i -> c.column(i).norm());
    scales = new double[pattern.size];
    Arrays.fill(scales, 1);
  }

  /** Returns the diagonal of S, in powers of two, for the system (S⁻¹ES, S⁻¹AS, S⁻¹B, CS). */
  public static double[] of(SparsePencil pencil, Block b, Block c) {
    StateBalance balance = new StateBalance(pencil, b, c);
    boolean settled = false;
    for (int sweep = 0; sweep < MAX_SWEEPS && !settled; sweep++) {
      settled = balance.sweep();
    }
    DoubleSummaryStatistics range = Arrays.stream(balance.scales).summaryStatistics();
    boolean needed = range.getMax() > TOLERATED_SPREAD * range.getMin();
    return Arrays.stream(balance.scales)
        .map(scale -> needed ? 1 / Roundoff.normalizer(scale) : 1)
        .toArray();
  }

  private double[] diagonal(SparseOperator matrix) {
    double[] sizes = new double[pattern.size];
    for (int column = 0; column < pattern.size; column++) {
      int entry =
          Arrays.binarySearch(
              pattern.rows, pattern.starts[column], pattern.starts[column + 1], column);
      sizes[column] = entry < 0 ? 0 : matrix.entries.magnitude(entry);
    }
    return sizes;
  }

  /** The median of the non-zero sizes. */
  private static double typical(double[] sizes) {
    double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  /** Moves every scale at once, half way to its own balance, and returns whether none had to. */
  private boolean sweep() {
    double[] into = share(i -> inputs[i] / scales[i]);
    double[] outOf = share(i -> outputs[i] * scales[i]);
    for (int column = 0; column < pattern.size; column++) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
        int row = pattern.rows[entry];
        double size = row == column ? 0 : couplings[entry] * scales[column] / scales[row];
        into[row] += size;
        outOf[column] += size;
      }
    }
    boolean settled = true;
    for (int i = 0; i < pattern.size; i++) {
      // A state that is cut off on one side need only keep its other side below the diagonal.
      double ratio =
          into[i] > 0 && outOf[i] > 0
              ? into[i] / outOf[i]
              : Math.max(into[i], diagonalSize) / Math.max(outOf[i], diagonalSize);
      if (ratio > 0 && Double.isFinite(ratio)) {
        settled &= ratio < SETTLED_RATIO && ratio > 1 / SETTLED_RATIO;
        scales[i] *= Math.sqrt(Math.sqrt(ratio));
      }
    }
    return settled;
  }

  /** Weighs the rows of B, or the columns of C, so that the largest is like a diagonal entry. */
  private double[] share(IntToDoubleFunction size) {
    double[] sizes = IntStream.range(0, pattern.size).mapToDouble(size).toArray();
    double largest = Arrays.stream(sizes).max().orElse(0);
    Arrays.setAll(sizes, i -> largest == 0 ? 0 : sizes[i] / largest * diagonalSize);
    return sizes;
  }
}
