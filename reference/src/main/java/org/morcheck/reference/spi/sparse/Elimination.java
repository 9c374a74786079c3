package org.morcheck.reference.spi.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.morcheck.reference.spi.matrix.Column;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * KQ = LU for K = αE + βA, one column at a time with partial pivoting (Gilbert and Peierls, 1988).
 * Q is a given order of the columns. L keeps the row numbers of K, so it is triangular only in the
 * order of the pivots. The cost is one multiply-add for each that elimination needs.
 */
final class Elimination {
  /**
   * The diagonal causes no fill, so it may cost this many bits; a second run would show the loss.
   */
  private static final int DIAGONAL_PREFERENCE_BITS = 12;

  private final Working working;
  private final int preference;
  private final int[] columnOrder;
  private final int[] pivotRows;
  private final int[] stepOfRow;
  private final Complex[] inversePivots;

  /** The columns of −L below the pivots, by row of K, and of −U above them, by step. */
  private final List<SparseVector> lower = new ArrayList<>();

  private final List<SparseVector> upper = new ArrayList<>();

  private Elimination(int[] columnOrder, int preference, Working working) {
    this.preference = preference;
    this.working = working;
    this.columnOrder = columnOrder;
    pivotRows = new int[columnOrder.length];
    stepOfRow = new int[columnOrder.length];
    inversePivots = new Complex[columnOrder.length];
    Arrays.fill(stepOfRow, -1);
  }

  /** Factors αE + βA, or returns nothing if it is singular. */
  static Optional<Elimination> of(
      Complex alpha, BigSparse e, Complex beta, BigSparse a, int[] columnOrder, Working working) {
    return new Elimination(columnOrder, DIAGONAL_PREFERENCE_BITS, working)
        .factor(alpha, e, beta, a);
  }

  /**
   * Tests a Hermitian matrix by elimination down its diagonal, where every pivot must be positive.
   */
  static boolean isPositiveDefinite(BigSparse matrix, Working working) {
    return new Elimination(FillOrder.of(matrix, matrix), Short.MAX_VALUE, working)
        .factor(Complex.ONE, matrix, Complex.ZERO, matrix)
        .filter(factors -> Arrays.equals(factors.pivotRows, factors.columnOrder))
        .filter(
            factors ->
                Arrays.stream(factors.inversePivots).allMatch(pivot -> pivot.real().signum() > 0))
        .isPresent();
  }

  private Optional<Elimination> factor(Complex alpha, BigSparse e, Complex beta, BigSparse a) {
    Active column = new Active();
    for (int index : columnOrder) {
      e.columns.get(index).addTo(column::sumAt, alpha);
      a.columns.get(index).addTo(column::sumAt, beta);
      column.subtractEarlierColumns();
      if (!column.pivot(index)) {
        return Optional.empty();
      }
    }
    return Optional.of(this);
  }

  /** The column being eliminated. */
  private final class Active {
    private final @Nullable Sum[] sums = new Sum[columnOrder.length];
    private final PriorityQueue<Integer> earlierSteps = new PriorityQueue<>();
    private final List<Integer> freeRows = new ArrayList<>();

    Sum sumAt(int row) {
      Sum sum = sums[row];
      if (sum == null) {
        sum = new Sum(working.bits());
        sums[row] = sum;
        if (stepOfRow[row] < 0) {
          freeRows.add(row);
        } else {
          earlierSteps.add(stepOfRow[row]);
        }
      }
      return sum;
    }

    private Sum take(int row) {
      Sum sum = sumAt(row);
      sums[row] = null;
      return sum;
    }

    void subtractEarlierColumns() {
      Map<Integer, Complex> above = new LinkedHashMap<>();
      while (!earlierSteps.isEmpty()) {
        int step = earlierSteps.remove();
        Complex entry = take(pivotRows[step]).value();
        above.put(step, entry.negate());
        lower.get(step).addTo(this::sumAt, entry);
      }
      upper.add(new SparseVector(above));
    }

    /** Returns false if every entry that is left stands for zero. */
    boolean pivot(int diagonal) {
      Map<Integer, Complex> below = new LinkedHashMap<>();
      Map<Integer, Real> scales = new HashMap<>();
      for (int row : freeRows) {
        Sum sum = take(row);
        scales.put(row, sum.scale());
        below.put(row, sum.value());
      }
      freeRows.clear();
      below.values().removeIf(Complex::isZero);
      Optional<Integer> chosen =
          below.entrySet().stream()
              .sorted(
                  Comparator.comparingInt(
                      entry ->
                          -entry.getValue().exponent()
                              - (entry.getKey() == diagonal ? preference : 0)))
              .filter(
                  entry ->
                      !working.isNegligible(
                          entry.getValue().abs(), scales.getOrDefault(entry.getKey(), Real.ZERO)))
              .map(Map.Entry::getKey)
              .findFirst();
      chosen.ifPresent(
          row -> {
            int step = lower.size();
            pivotRows[step] = row;
            stepOfRow[row] = step;
            inversePivots[step] = Objects.requireNonNull(below.remove(row)).reciprocal();
            below.replaceAll((other, entry) -> entry.multiply(inversePivots[step]).negate());
            lower.add(new SparseVector(below));
          });
      return chosen.isPresent();
    }
  }

  /** Returns K⁻¹b, or K⁻ᵀb not conjugated. */
  Column solve(Column right, boolean transposed) {
    Complex[] b = new Complex[right.length()];
    Arrays.setAll(b, i -> right.get(i, working.bits()));
    Complex[] x = transposed ? solveTransposed(b) : solve(b);
    return Column.of(x.length, i -> x[i]);
  }

  Complex[] solve(Complex[] b) {
    int size = b.length;
    Sum[] byRow = BigSparse.sums(size, working.bits());
    for (int step = 0; step < size; step++) {
      int row = pivotRows[step];
      Complex y = byRow[row].addProduct(b[row], Complex.ONE).value();
      lower.get(step).addTo(other -> byRow[other], y);
      byRow[row] = new Sum(working.bits()).addProduct(y, Complex.ONE);
    }
    Complex[] x = new Complex[size];
    for (int step = size - 1; step >= 0; step--) {
      x[columnOrder[step]] = byRow[pivotRows[step]].value().multiply(inversePivots[step]);
      upper.get(step).addTo(earlier -> byRow[pivotRows[earlier]], x[columnOrder[step]]);
    }
    return x;
  }

  Complex[] solveTransposed(Complex[] b) {
    int size = b.length;
    Complex[] y = new Complex[size];
    for (int step = 0; step < size; step++) {
      Sum sum = new Sum(working.bits()).addProduct(b[columnOrder[step]], Complex.ONE);
      y[step] = upper.get(step).addDot(y, sum).value().multiply(inversePivots[step]);
    }
    Complex[] x = new Complex[size];
    for (int step = size - 1; step >= 0; step--) {
      Sum sum = new Sum(working.bits()).addProduct(y[step], Complex.ONE);
      x[pivotRows[step]] = lower.get(step).addDot(x, sum).value();
    }
    return x;
  }
}
