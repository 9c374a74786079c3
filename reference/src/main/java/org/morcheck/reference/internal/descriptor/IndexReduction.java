package org.morcheck.reference.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Eliminates the algebraic states of a system of any index, at one precision. It is the shuffle
 * algorithm (Luenberger, Automatica 14, 1978, 473–480), with each constraint substituted rather
 * than differentiated, so that the states that remain are some of the original ones.
 *
 * <p>H is the Schur complement of the leading block in S(s) = [A − sE, B; C, D], and every step
 * keeps that:
 *
 * <ol>
 *   <li>Combine rows until E has zero rows in place of dependent ones.
 *   <li>Such a row is a constraint. Pivot on one of its entries, and strike out that row and
 *       column. B and D become polynomials in s. Repeat both steps until E is invertible.
 *   <li>For each term sᵏBₖ, from the highest down to k = 1, add the state columns times sᵏ⁻¹E⁻¹Bₖ
 *       to the input columns. That removes the term.
 * </ol>
 *
 * <p>What is left is C(sE − A)⁻¹B + D(s). Zeros cost nothing, and each test of E's rank O(n³).
 */
public final class IndexReduction {
  private static final int GUARD_BITS = 64;

  private final LinearSystem system;
  private final int bits;
  private final int size;

  /** The coefficients of S(s), from the constant up. */
  private final List<Entry[][]> terms = new ArrayList<>();

  /** The rows and columns of the leading block that have not been struck out. */
  private final List<Integer> equations;

  private final List<Integer> states;

  private final List<Integer> outputs;
  private final List<Integer> inputs;
  private boolean droppedNoise;

  /**
   * Runs the elimination.
   *
   * @throws BadInputException if sE − A is singular for every s
   */
  public IndexReduction(LinearSystem system, int bits) {
    this.system = system;
    this.bits = bits;
    size = system.states();
    equations = range(0, size);
    states = range(0, size);
    outputs = range(size, size + system.outputs());
    inputs = range(size, size + system.inputs());
    load();
    Echelon e;
    do {
      for (int row : List.copyOf(equations)) {
        if (states.stream().allMatch(state -> term(1)[row][state].isZero())) {
          substitute(row);
        }
      }
      e = new Echelon(block(1, equations, states));
      exposeConstraints(e);
    } while (!e.dependentRows().isEmpty());
    divideInputs(e);
  }

  private static List<Integer> range(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }

  private void load() {
    Matrix e = system.e().orElseThrow();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < size + outputs.size(); i++) {
      for (int j = 0; j < size + inputs.size(); j++) {
        Matrix part =
            i < size ? (j < size ? system.a() : system.b()) : (j < size ? system.c() : system.d());
        Scalar datum = part.get(i < size ? i : i - size, j < size ? j : j - size);
        term(0)[i][j] =
            Entry.of(datum, RoundedData.isRounded(system, datum), bits + GUARD_BITS, random);
        if (i < size && j < size) {
          term(1)[i][j] =
              Entry.of(
                      e.get(i, j),
                      RoundedData.isRounded(system, e.get(i, j)),
                      bits + GUARD_BITS,
                      random)
                  .negate();
        }
      }
    }
  }

  private Entry[][] term(int power) {
    while (terms.size() <= power) {
      terms.add(
          Stream.generate(() -> Entry.zeros(size + inputs.size()))
              .limit(size + outputs.size())
              .toArray(Entry[][]::new));
    }
    return terms.get(power);
  }

  private Entry[][] block(int power, List<Integer> rows, List<Integer> columns) {
    Entry[][] term = term(power);
    return rows.stream()
        .map(i -> columns.stream().map(j -> term[i][j]).toArray(Entry[]::new))
        .toArray(Entry[][]::new);
  }

  private void exposeConstraints(Echelon e) {
    droppedNoise |= e.droppedNoise();
    for (int dependent : e.dependentRows()) {
      Entry[] y = e.leftNullVector(dependent);
      int row = equations.get(dependent);
      for (int i = 0; i < y.length; i++) {
        for (int power = 0; i != dependent && power < terms.size(); power++) {
          Entry.addMultiple(term(power)[row], y[i], term(power)[equations.get(i)]);
        }
      }
      Arrays.fill(term(1)[row], 0, size, Entry.ZERO);
    }
  }

  /**
   * A state without a derivative is the best pivot, since E and the powers of s stay as they are.
   */
  private void substitute(int row) {
    Entry[] constraint = term(0)[row];
    Integer column =
        states.stream()
            .filter(state -> constraint[state].isSignificant())
            .max(
                Comparator.comparing(this::isAlgebraic)
                    .thenComparing(state -> (float) constraint[state].value().log2()))
            .orElseThrow(KrylovErrors::singularPencil);
    equations.remove(Integer.valueOf(row));
    states.remove(column);
    Entry inverse = constraint[column].reciprocal().negate();
    List<Entry[]> coefficients = terms.stream().map(term -> term[row]).toList();
    for (int other : Stream.concat(equations.stream(), outputs.stream()).toList()) {
      for (int power = 0; power <= 1; power++) {
        Entry factor = term(power)[other][column].times(inverse);
        for (int k = 0; !factor.isZero() && k < coefficients.size(); k++) {
          if (!Arrays.stream(coefficients.get(k)).allMatch(Entry::isZero)) {
            Entry.addMultiple(term(power + k)[other], factor, coefficients.get(k));
          }
        }
      }
    }
  }

  private boolean isAlgebraic(int state) {
    return equations.stream().allMatch(row -> term(1)[row][state].isZero());
  }

  private void divideInputs(Echelon e) {
    List<Integer> rows = Stream.concat(equations.stream(), outputs.stream()).toList();
    for (int power = terms.size() - 1; power >= 0; power--) {
      Entry[][] term = term(power);
      for (int input : inputs) {
        Entry[] x =
            power == 0
                ? new Entry[0]
                : e.solve(
                    equations.stream().map(row -> term[row][input].negate()).toArray(Entry[]::new));
        for (int row : rows) {
          for (int k = 0; k < x.length; k++) {
            Entry[] lower = term(power - 1)[row];
            lower[input] = lower[input].plusProduct(term(0)[row][states.get(k)], x[k]);
          }
          if (row >= size && !term[row][input].isSignificant()) {
            droppedNoise |= !term[row][input].isZero();
            term[row][input] = Entry.ZERO;
          }
        }
      }
    }
  }

  /** Returns the number of finite poles. */
  public int states() {
    return states.size();
  }

  /** Returns whether a quantity that the exact data make non-zero was taken for their noise. */
  public boolean droppedNoise() {
    return droppedNoise;
  }

  /** Returns the invertible E that remains. */
  public BigMatrix e() {
    return matrix(1, equations, states, Entry::value).negate();
  }

  /** Returns (E⁻¹A, E⁻¹B, C, D(0)). */
  public StateSpace standardForm() {
    Lu e = Lu.of(e());
    return new StateSpace(
            e.solve(matrix(0, equations, states, Entry::value)),
            e.solve(matrix(0, equations, inputs, Entry::value)),
            matrix(0, outputs, states, Entry::value),
            feedthrough(),
            system.sampleTime())
        .withBits(bits);
  }

  /** Returns D(0). */
  public BigMatrix feedthrough() {
    return matrix(0, outputs, inputs, Entry::value);
  }

  /** Returns how far each entry of the A that remains moves with the data, or of its E. */
  public BigMatrix sensitivity(boolean ofE) {
    return matrix(ofE ? 1 : 0, equations, states, Entry::sensitivity);
  }

  private BigMatrix matrix(
      int power, List<Integer> rows, List<Integer> columns, Function<Entry, Complex> view) {
    Entry[][] block = block(power, rows, columns);
    return BigMatrix.of(
        rows.size(), columns.size(), bits + GUARD_BITS, (i, j) -> view.apply(block[i][j]));
  }

  /** Returns a system of integers that equals the part with the finite poles modulo the prime. */
  public LinearSystem residues() {
    Entry[][] e = block(1, equations, states);
    return LinearSystem.of(
            lifted(equations, states),
            lifted(equations, inputs),
            lifted(outputs, states),
            lifted(outputs, inputs))
        .withE(Matrix.of(states(), states(), (i, j) -> e[i][j].negate().lifted()))
        .withSampleTime(system.sampleTime());
  }

  private Matrix lifted(List<Integer> rows, List<Integer> columns) {
    Entry[][] block = block(0, rows, columns);
    return Matrix.of(rows.size(), columns.size(), (i, j) -> block[i][j].lifted());
  }

  /** Returns D(s) − D(0). */
  public PolynomialPart polynomial() {
    return PolynomialPart.of(
        IntStream.range(1, terms.size()).mapToObj(power -> block(power, outputs, inputs)).toList(),
        bits);
  }
}
