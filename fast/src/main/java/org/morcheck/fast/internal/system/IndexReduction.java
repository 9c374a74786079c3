package org.morcheck.fast.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.krylov.KrylovErrors;

/**
 * Removes the algebraic equations of a descriptor system of any index, by Gaussian elimination in
 * O(n³) operations. It is the shuffle algorithm (Luenberger, 1978), with a state dropped at each
 * differentiation:
 *
 * <ol>
 *   <li>E becomes diag(I, 0).
 *   <li>An algebraic equation that holds an algebraic variable is solved for it.
 *   <li>Any other one is solved for a state, whose own equation then becomes algebraic. That
 *       differentiates the input, so B and D are polynomials in s.
 *   <li>The powers of s in B are moved into D, by s(sI − A)⁻¹ = I + A(sI − A)⁻¹.
 * </ol>
 *
 * <p>Which entries are zero is decided without regard to units. The same steps run on copies whose
 * data and products carry small random relative errors, and an entry is zero if errors of rounding
 * size move it by its own size (Vignes, 1993).
 */
final class IndexReduction {
  private static final int COPIES = 4;

  /** The relative errors of the copies, well above the rounding errors that they stand for. */
  private static final double ERROR = 0x1p-40;

  /**
   * An entry under this share of its movement is zero; that allows for about 100 rounding errors.
   */
  private static final double ZERO = 0x1p-5;

  private static final int SCALING_SWEEPS = 40;

  private static final int ERROR_TABLE = 4096;

  private record Pivot(int row, int column) {}

  private final StateSpace data;
  private final int n;
  private final int inputs;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Factors for the products: all 1 for the data themselves, and near 1 for the copies. */
  private final double[] exact;

  private final double[] inexact;

  /** [E A B₀ B₁ …; 0 C D₀ D₁ …], first from the data themselves and then from each copy. */
  private final List<RealMatrix> tableaus = new ArrayList<>();

  /** For each column of A that is a state, the row that gives its derivative. */
  private final Map<Integer, Integer> states = new TreeMap<>();

  private final List<Integer> algebraicRows;
  private final List<Integer> algebraicColumns;

  /**
   * Reduces a system with a given E.
   *
   * @throws BadInputException if sE − A is singular for every s
   */
  IndexReduction(StateSpace data, RealMatrix e) {
    this.data = data;
    n = data.states();
    inputs = data.b().columns();
    algebraicRows = IntStream.range(0, n).boxed().collect(Collectors.toCollection(ArrayList::new));
    algebraicColumns = new ArrayList<>(algebraicRows);
    RealMatrix given =
        e.beside(data.a())
            .beside(data.b())
            .above(RealMatrix.zeros(data.c().rows(), n).beside(data.c()).beside(data.d()));
    equilibrate(given);
    inexact = random.doubles((long) ERROR_TABLE + given.rows(), 1 - ERROR, 1 + ERROR).toArray();
    exact = Arrays.stream(inexact).map(Math::rint).toArray();
    for (int copy = 0; copy <= COPIES; copy++) {
      tableaus.add(withErrors(given, copy));
    }
    solveExplicitEquations();
    separateStates();
    while (!algebraicRows.isEmpty()) {
      Optional<Pivot> variable = pivot(algebraicRows, algebraicColumns);
      if (variable.isPresent()) {
        solveForVariable(variable.get());
      } else {
        solveForState(
            pivot(algebraicRows, List.copyOf(states.keySet()))
                .orElseThrow(KrylovErrors::singularPencil));
      }
    }
    foldInputs();
    exposeZeroPoles();
  }

  /**
   * Brings the entries of E and A as near to 1 as scaling can, by least squares on their exponents
   * (Ward, 1981).
   */
  private void equilibrate(RealMatrix tableau) {
    int[] entries =
        IntStream.range(0, 2 * n * n).filter(k -> tableau.get(k % n, k / n) != 0).toArray();
    // The exponents of the rows, of the columns, and of E and A as wholes.
    double[][] exponents = {new double[n], new double[n], new double[2]};
    for (int sweep = 0; sweep < 3 * SCALING_SWEEPS; sweep++) {
      int side = 2 - sweep % 3;
      double[] sums = new double[exponents[side].length];
      int[] counts = new int[sums.length];
      for (int k : entries) {
        int row = k % n;
        int column = k / n;
        int owner = side == 0 ? row : side == 1 ? column % n : column / n;
        sums[owner] +=
            Math.getExponent(tableau.get(row, column))
                + exponents[0][row]
                + exponents[1][column % n]
                + exponents[2][column / n];
        counts[owner]++;
      }
      Arrays.setAll(exponents[side], i -> exponents[side][i] - sums[i] / Math.max(1, counts[i]));
    }
    IntFunction<double[]> factors =
        side ->
            Arrays.stream(exponents[side])
                .map(exponent -> Math.scalb(1.0, (int) Math.round(exponent)))
                .toArray();
    tableau.rowRange(0, n).scaleRows(factors.apply(0));
    tableau.columnRange(0, n).scaleColumns(factors.apply(1));
    tableau.columnRange(n, 2 * n).scaleColumns(factors.apply(1));
  }

  private RealMatrix withErrors(RealMatrix x, int copy) {
    return RealMatrix.of(
        x.rows(),
        x.columns(),
        (i, j) ->
            copy == 0 || x.get(i, j) == 0
                ? x.get(i, j)
                : x.get(i, j) * (1 + random.nextDouble(-ERROR, ERROR)));
  }

  /**
   * Takes step 2 first where E has zero rows and columns, before E⁻¹ can magnify terms that are
   * going to cancel.
   */
  private void solveExplicitEquations() {
    RealMatrix e = tableaus.get(0).block(0, 0, n, n);
    List<Integer> rows =
        new ArrayList<>(
            algebraicRows.stream().filter(i -> e.rowRange(i, i + 1).maxAbs() == 0).toList());
    List<Integer> columns =
        new ArrayList<>(
            algebraicColumns.stream()
                .filter(j -> e.column(j).maxAbs() == 0)
                .map(j -> n + j)
                .toList());
    for (Optional<Pivot> next = pivot(rows, columns);
        next.isPresent();
        next = pivot(rows, columns)) {
      eliminate(next.get());
      rows.remove(Integer.valueOf(next.get().row));
      columns.remove(Integer.valueOf(next.get().column));
      algebraicColumns.remove(Integer.valueOf(next.get().column - n));
    }
  }

  /** Makes E = diag(I, 0) by Gauss–Jordan elimination, and cuts it off the tableaus. */
  private void separateStates() {
    for (Optional<Pivot> next = pivot(algebraicRows, algebraicColumns);
        next.isPresent();
        next = pivot(algebraicRows, algebraicColumns)) {
      eliminate(next.get());
      states.put(next.get().column, next.get().row);
      algebraicColumns.remove(Integer.valueOf(next.get().column));
    }
    int[] variables = algebraicColumns.stream().mapToInt(Integer::intValue).toArray();
    tableaus.replaceAll(
        tableau -> {
          RealMatrix rest = tableau.columnRange(n, tableau.columns()).copy();
          RealMatrix shares =
              rest.selectColumns(stateColumns())
                  .times(tableau.selectColumns(variables).selectRows(stateRows()));
          for (int k = 0; k < variables.length; k++) {
            rest.column(variables[k]).addScaled(-1, shares.column(k));
          }
          return rest;
        });
  }

  private int[] stateColumns() {
    return states.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] stateRows() {
    return states.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Returns the largest entry in some rows and columns; if there is none, they are left as exact
   * zeros.
   */
  private Optional<Pivot> pivot(List<Integer> among, List<Integer> columns) {
    int[] rows = among.stream().mapToInt(Integer::intValue).toArray();
    RealMatrix own = tableaus.get(0);
    Optional<Pivot> best = Optional.empty();
    double largest = 0;
    for (int column : columns) {
      for (int row : rows) {
        if (Math.abs(own.get(row, column)) > largest && !flush(row, column)) {
          largest = Math.abs(own.get(row, column));
          best = Optional.of(new Pivot(row, column));
        }
      }
    }
    if (best.isEmpty()) {
      for (int column : columns) {
        for (int row : rows) {
          flush(row, column);
        }
      }
    }
    return best;
  }

  private boolean isNoise(int row, int column) {
    double value = tableaus.get(0).get(row, column);
    boolean noise = false;
    for (RealMatrix tableau : tableaus) {
      noise |= Math.abs(value) <= ZERO * Math.abs(tableau.get(row, column) - value);
    }
    return noise;
  }

  /** Sets an entry to zero if rounding errors explain it, and returns whether they do. */
  private boolean flush(int row, int column) {
    boolean noise = isNoise(row, column);
    for (int copy = 0; noise && copy <= COPIES; copy++) {
      tableaus.get(copy).set(row, column, 0);
    }
    return noise;
  }

  /** Makes a pivot 1, and clears the rest of its column. */
  private void eliminate(Pivot pivot) {
    algebraicRows.remove(Integer.valueOf(pivot.row));
    for (int copy = 0; copy <= COPIES; copy++) {
      RealMatrix tableau = tableaus.get(copy);
      double divisor = tableau.get(pivot.row, pivot.column);
      double[] multipliers = tableau.column(pivot.column).toArray();
      multipliers[pivot.row] = 0;
      double[] errors = copy == 0 ? exact : inexact;
      double[] entries = tableau.data();
      for (int j = 0; j < tableau.columns(); j++) {
        double entry = tableau.get(pivot.row, j) / divisor;
        tableau.set(pivot.row, j, entry);
        if (entry != 0) {
          // Each product needs an error of its own, or an update of rank one would stay so.
          int at = tableau.index(0, j);
          int offset = random.nextInt(ERROR_TABLE);
          for (int i = 0; i < multipliers.length; i++) {
            entries[at + i] -= entry * multipliers[i] * errors[offset + i];
          }
        }
      }
      tableau.column(pivot.column).fill(0);
    }
  }

  private void solveForVariable(Pivot pivot) {
    eliminate(pivot);
    algebraicColumns.remove(Integer.valueOf(pivot.column));
  }

  /**
   * With xⱼ = −gᵀx − h(s)u, the equation of xⱼ gains gᵀ·sx, which the other equations give, and
   * s·h(s)u.
   */
  private void solveForState(Pivot pivot) {
    int width = tableaus.get(0).columns();
    IntStream.range(width - inputs, width).forEach(column -> flush(pivot.row, column));
    eliminate(pivot);
    if (tableaus.get(0).block(pivot.row, width - inputs, 1, inputs).maxAbs() > 0) {
      tableaus.replaceAll(tableau -> tableau.beside(RealMatrix.zeros(tableau.rows(), inputs)));
    }
    int freed = Objects.requireNonNull(states.remove(pivot.column));
    for (RealMatrix tableau : tableaus) {
      RealMatrix weights = RealMatrix.zeros(tableau.rows(), 1);
      states.forEach((column, row) -> weights.set(row, 0, tableau.get(pivot.row, column)));
      tableau.rowRange(freed, freed + 1).addScaled(1, weights.transposeTimes(tableau));
      int shifted = tableau.columns() - n - inputs;
      tableau
          .block(freed, n + inputs, 1, shifted)
          .addScaled(1, tableau.block(pivot.row, n, 1, shifted));
    }
    algebraicRows.add(freed);
  }

  /** Keeps the states and the outputs alone, and applies Horner's rule to B(s). */
  private void foldInputs() {
    RealMatrix first = tableaus.get(0);
    int[] rows =
        IntStream.concat(Arrays.stream(stateRows()), IntStream.range(n, first.rows())).toArray();
    int[] columns =
        IntStream.concat(Arrays.stream(stateColumns()), IntStream.range(n, first.columns()))
            .toArray();
    tableaus.replaceAll(tableau -> tableau.selectColumns(columns).selectRows(rows));
    int order = states.size();
    for (int end = columns.length; end > order; end -= inputs) {
      flushCoefficient(end - inputs);
      for (int copy = 0; end - inputs > order && copy <= COPIES; copy++) {
        RealMatrix tableau = tableaus.get(copy);
        tableau
            .columnRange(end - 2 * inputs, end - inputs)
            .addProduct(
                1, tableau.columnRange(0, order), tableau.block(0, end - inputs, order, inputs));
      }
    }

    tableaus.forEach(RealMatrix::requireFinite);
  }

  /**
   * Whether H is proper, or strictly so, hangs on exact zeros in D(s). Only whole rows and columns
   * are cleared: the errors of single entries are related, and may do less harm together than the
   * loss of one.
   */
  private void flushCoefficient(int first) {
    int outputs = data.c().rows();
    RealMatrix significant =
        RealMatrix.of(outputs, inputs, (i, j) -> isNoise(order() + i, first + j) ? 0 : 1);
    for (int j = 0; j < inputs; j++) {
      for (int i = 0; i < outputs; i++) {
        if (significant.column(j).maxAbs() == 0 || significant.rowRange(i, i + 1).maxAbs() == 0) {
          flush(order() + i, first + j);
        }
      }
    }
  }

  /**
   * Clears the rows and columns of A that are nothing but noise, which the scaling of the states
   * would magnify.
   */
  private void exposeZeroPoles() {
    List<Integer> rest =
        IntStream.range(0, order()).boxed().collect(Collectors.toCollection(ArrayList::new));
    for (int place = 0; place < rest.size(); place++) {
      int state = rest.get(place);
      boolean row = rest.stream().allMatch(other -> isNoise(state, other));
      if (row || rest.stream().allMatch(other -> isNoise(other, state))) {
        rest.forEach(other -> flush(row ? state : other, row ? other : state));
        rest.remove(place);
        place = -1;
      }
    }
  }

  /** Returns the number of finite poles. */
  int order() {
    return states.size();
  }

  /** Returns the proper part of H. */
  StateSpace proper() {
    return proper(tableaus.get(0));
  }

  /** Returns the proper part as it would be after other rounding errors. */
  StateSpace perturbed(SplittableRandom source) {
    RealMatrix moved = tableaus.get(0).copy();
    for (RealMatrix copy : tableaus.subList(1, COPIES + 1)) {
      moved.addScaled(
          source.nextDouble(-3, 3) * Roundoff.EPSILON / ERROR, copy.minus(tableaus.get(0)));
    }
    return proper(moved);
  }

  private StateSpace proper(RealMatrix tableau) {
    int order = order();
    return data.with(
            tableau.block(0, 0, order, order).copy(),
            tableau.block(0, order, order, inputs).copy(),
            tableau.block(order, 0, data.c().rows(), order).copy())
        .withD(coefficient(tableau, 0));
  }

  private RealMatrix coefficient(RealMatrix tableau, int power) {
    return tableau.block(order(), order() + power * inputs, data.c().rows(), inputs).copy();
  }

  /** Returns the terms of H in s, s², …. */
  PolynomialPart polynomial() {
    List<RealMatrix> coefficients = new ArrayList<>();
    List<RealMatrix> errors = new ArrayList<>();
    for (int power = 1; order() + power * inputs < tableaus.get(0).columns(); power++) {
      RealMatrix own = coefficient(tableaus.get(0), power);
      RealMatrix error = own.times(0);
      for (RealMatrix copy : tableaus) {
        error.addScaled(ZERO / COPIES, coefficient(copy, power).minus(own).abs());
      }
      coefficients.add(own);
      errors.add(error);
    }
    return PolynomialPart.of(coefficients, errors);
  }
}
