package org.morcheck.fast.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;

/**
 * A multifrontal LU factorisation with threshold partial pivoting (Duff and Reid, 1984). A column
 * with no acceptable pivot in its own front is delayed to the next one up the tree. Rows and
 * columns are first scaled by powers of two, so that pivoting compares like with like.
 */
public final class SparseLu {
  private static final int SCALING_SWEEPS = 4;

  private final int size;
  private final boolean complex;
  private final double[] rowScales;
  private final double[] columnScales;
  private final Supernode[] supernodes;
  private int largestFront;
  private int rank;

  SparseLu(EliminationPlan plan, Values entries) {
    size = plan.pattern.size;
    complex = entries.isComplex();
    rowScales = new double[size];
    columnScales = new double[size];
    supernodes = new Supernode[plan.pivots.length];
    factor(plan, equilibrated(plan.pattern, entries));
  }

  /** Ruiz's iteration, which brings the largest entry of every row and column near 1. */
  private Values equilibrated(Pattern pattern, Values entries) {
    Arrays.fill(rowScales, 1);
    Arrays.fill(columnScales, 1);
    double[] sizes = entries.magnitudes().re;
    boolean changed = true;
    for (int sweep = 0; changed && sweep < SCALING_SWEEPS; sweep++) {
      changed = false;
      double[] rowPeaks = new double[size];
      for (int column = 0; column < size; column++) {
        double columnPeak = 0;
        for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
          int row = pattern.rows[entry];
          double scaled = sizes[entry] * rowScales[row] * columnScales[column];
          columnPeak = Math.max(columnPeak, scaled);
          rowPeaks[row] = Math.max(rowPeaks[row], scaled);
        }
        changed |= rescale(columnScales, column, columnPeak);
      }
      for (int row = 0; row < size; row++) {
        changed |= rescale(rowScales, row, rowPeaks[row]);
      }
    }
    double[] factors = new double[pattern.entries()];
    for (int column = 0; column < size; column++) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
        factors[entry] = rowScales[pattern.rows[entry]] * columnScales[column];
      }
    }
    return entries.scaledBy(factors);
  }

  /** Divides a scale by about the root of a peak, and returns whether that changed it. */
  private static boolean rescale(double[] scales, int index, double peak) {
    int exponent = peak > 0 ? -Math.getExponent(peak) / 2 : 0;
    if (exponent != 0) {
      scales[index] *= Math.scalb(1.0, exponent);
    }
    return exponent != 0;
  }

  private void factor(EliminationPlan plan, Values entries) {
    Front front = new Front(size, complex);
    List<Front.Update> waiting = new ArrayList<>();
    for (int index = 0; index < supernodes.length; index++) {
      List<Front.Update> children =
          waiting.subList(waiting.size() - plan.childCounts[index], waiting.size());
      front.assemble(plan.pivots[index], plan.borders[index], children);
      children.clear();
      front.addEntries(plan, index, entries);
      front.eliminate();
      supernodes[index] = front.factors();
      waiting.add(front.update());
      rank += supernodes[index].pivots();
      largestFront = Math.max(largestFront, supernodes[index].size());
    }
  }

  /** Returns whether some column had no non-zero pivot; then there is nothing to solve with. */
  boolean isSingular() {
    return rank < size;
  }

  /** Returns the number of entries that L and U keep. */
  public long entries() {
    return Arrays.stream(supernodes).mapToLong(Supernode::entries).sum();
  }

  /** Returns K⁻¹b or K⁻ᵀb, not conjugated. It costs one multiply-add for each entry kept. */
  Values solve(Values b, boolean transposed) {
    if (b.isComplex() && !complex) {
      return Values.of(
          solve(Values.of(b.re, null), transposed).re, solve(Values.of(b.im, null), transposed).re);
    }
    Values right = (complex ? b.asComplex() : b).scaledBy(transposed ? columnScales : rowScales);
    Values solution = Values.zeros(size, complex);
    Values work = Values.zeros(largestFront, complex);
    for (Supernode supernode : supernodes) {
      if (transposed) {
        supernode.solveUpperTransposed(right, work);
      } else {
        supernode.solveLower(right, work);
      }
    }
    for (int index = supernodes.length - 1; index >= 0; index--) {
      if (transposed) {
        supernodes[index].solveLowerTransposed(right, solution, work);
      } else {
        supernodes[index].solveUpper(right, solution, work);
      }
    }
    return solution.scaledBy(transposed ? rowScales : columnScales);
  }

  /** Returns K⁻¹B or K⁻ᵀB, without refinement. */
  public ComplexMatrix solve(RealMatrix b, boolean transposed) {
    if (complex || b.columns() == 1) {
      return Values.mapColumns(ComplexMatrix.of(b), column -> solve(column, transposed));
    }
    RealMatrix x = RealMatrix.zeros(size, b.columns());
    Lanes work = new Lanes(largestFront);
    Lanes solution = new Lanes(size);
    for (int first = 0; first < b.columns(); first += Lanes.WIDTH) {
      int end = Math.min(b.columns(), first + Lanes.WIDTH);
      Lanes right = Lanes.of(b.columnRange(first, end), transposed ? columnScales : rowScales);
      for (Supernode supernode : supernodes) {
        supernode.solveForward(right, work, transposed);
      }
      for (int index = supernodes.length - 1; index >= 0; index--) {
        supernodes[index].solveBackward(right, solution, work, transposed);
      }
      solution.copyTo(x.columnRange(first, end), transposed ? rowScales : columnScales);
    }
    return ComplexMatrix.of(x);
  }
}
