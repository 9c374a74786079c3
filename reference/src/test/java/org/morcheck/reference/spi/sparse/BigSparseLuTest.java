package org.morcheck.reference.spi.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Column;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Working;

/** Refined solves, against the elimination in twice the precision. */
class BigSparseLuTest {
  private static final int SIDE = 15;
  private static final int SIZE = SIDE * SIDE;
  private static final int BITS = 166;

  /** The Laplacian of a grid with free edges, which is singular, plus a multiple of I. */
  private static BigSparse grid(Complex shift) {
    List<Map<Integer, Complex>> columns = new ArrayList<>();
    for (int j = 0; j < SIZE; j++) {
      Map<Integer, Complex> column = new TreeMap<>();
      for (int i = 0; i < SIZE; i++) {
        if (Math.abs(i / SIDE - j / SIDE) + Math.abs(i % SIDE - j % SIDE) == 1) {
          column.put(i, number(-1, 0));
        }
      }
      column.put(j, shift.add(number(column.size(), 0)));
      columns.add(column);
    }
    return BigSparse.ofColumns(columns, BITS);
  }

  private static Complex number(double real, double imaginary) {
    return Complex.of(real, imaginary, BITS);
  }

  private static Optional<BigSparseLu> factor(BigSparse k) {
    return BigSparseLu.of(
        Complex.ONE, k, Complex.ZERO, k, FillOrder.of(k, k), new Working(BITS, 16));
  }

  private static Optional<RefinedSolver> refining(BigSparse k) {
    return RefinedSolver.of(k.map((i, j, x) -> x.negate()).columns, FillOrder.of(k, k), BITS);
  }

  /** The shift 10⁴⁰ grades the solution over a thousand decades. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0", "0, 3, 0", "1, 0, 2000", "2, -1, 2000", "1e40, 0, 0"})
  void everyEntryOfARefinedSolutionHasItsDigits(double real, double imaginary, int spread) {
    Random random = new Random(1);
    int[] rows = random.ints(SIZE, 0, spread + 1).toArray();
    int[] columns = random.ints(SIZE, 0, spread / 100 + 1).toArray();
    BigSparse k =
        grid(number(real, imaginary))
            .map(
                (i, j, x) ->
                    (i < j ? x.divide(number(3, 0)) : x).timesPowerOfTwo(rows[i] + columns[j]));
    Elimination exact =
        Elimination.of(
                Complex.ONE, k, Complex.ZERO, k, FillOrder.of(k, k), new Working(20 * BITS, 16))
            .orElseThrow();
    Column b = Column.of(SIZE, j -> j == 0 ? number(1, 2) : Complex.ZERO);
    for (boolean transposed : new boolean[] {false, true}) {
      Column found = refining(k).orElseThrow().solve(b, transposed).orElseThrow();
      Column expected = exact.solve(b, transposed);
      for (int i = 0; i < SIZE; i++) {
        assertThat(found.get(i, BITS).subtract(expected.get(i, BITS)).log2())
            .isLessThan(expected.get(i, BITS).log2() - BITS + 10);
      }
    }
  }

  @Test
  void anEntryThatVanishesBySymmetryIsZero() {
    Column b = Column.of(SIZE, j -> number(j == 0 ? 1 : j == SIDE - 1 ? -1 : 0, 0));
    Column x = refining(grid(number(0.1, 0))).orElseThrow().solve(b, false).orElseThrow();
    for (int i = 0; i < SIZE; i++) {
      assertThat(x.get(i, BITS).isZero()).isEqualTo(i % SIDE == SIDE / 2);
    }
  }

  @Test
  void aMatrixThatIsSingularInDoubleIsEliminatedInFull() {
    BigSparse k = grid(number(0x1p-70, 0));
    assertThat(refining(k)).isEmpty();
    BigMatrix ones = BigMatrix.of(SIZE, 1, BITS, (i, j) -> Complex.ONE);
    BigMatrix x = factor(k).orElseThrow().solve(ones);
    assertThat(x.timesPowerOfTwo(-70).subtract(ones).magnitude()).isLessThan(70 - BITS + 10);
  }

  @Test
  void aSingularMatrixIsRefused() {
    assertThat(factor(grid(number(0, 0)))).isEmpty();
    assertThat(factor(grid(number(0, 0)).map((i, j, x) -> x.divide(number(3 + j, 0))))).isEmpty();
  }
}
