package org.morcheck.reference.spi.sparse;

import static org.morcheck.reference.spi.number.FlatVector.NO_EXPONENT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.Column;
import org.morcheck.reference.spi.number.FlatVector;

/**
 * Solves Kx = b at any precision by iterative refinement from factors in double (Wilkinson, 1963).
 * A solution is returned only if its own residual, formed afresh, is under 2^−bits of the largest
 * term in every single row. So it solves a system whose every entry is right to the last bits
 * (Oettli and Prager, 1964), however K and x are graded. A step gains 53 − log₂ cond(K) bits.
 */
final class RefinedSolver {
  private static final int GUARD_BITS = 16;
  private static final int DOUBLE_BITS = 53;

  /** An exponent may overstate a product by so many bits. */
  private static final int SLACK_BITS = 4;

  /** A step that gains fewer bits is a stall, and an entry that loses more was noise. */
  private static final int STEP_BITS = 8;

  private static final int MAX_STALLS = 3;

  /** Uneven units make a sound diagonal look small, so it is trusted far at the first try. */
  private static final List<Double> DIAGONAL_PREFERENCES = List.of(1e7, 1e2);

  private final int bits;

  // Both hold −K, the second as its adjoint. The powers of two even out its rows and its columns.
  private final RealForm[] forms;
  private final int[][] powers;
  private final DoubleLu factors;

  private RefinedSolver(RealForm[] forms, int[][] powers, DoubleLu factors, int bits) {
    this.forms = forms;
    this.powers = powers;
    this.factors = factors;
    this.bits = bits;
  }

  /** Takes the columns of −K. Returns nothing unless K is plainly regular in double. */
  static Optional<RefinedSolver> of(List<SparseVector> negated, int[] order, int bits) {
    RealForm[] forms = {new RealForm(negated, order, false), new RealForm(negated, order, true)};
    RealForm columns = forms[1];
    int[] ofRows = evenOut(forms[0], new int[columns.size()]);
    int[] ofColumns = evenOut(columns, ofRows);
    double[] values = new double[columns.places.length];
    for (int j = 0; j < columns.size(); j++) {
      for (int k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
        values[k] = -columns.values.scaledDouble(k, ofRows[columns.places[k]] + ofColumns[j]);
      }
    }
    return DIAGONAL_PREFERENCES.stream()
        .flatMap(
            preference -> DoubleLu.of(columns.starts, columns.places, values, preference).stream())
        .map(lu -> new RefinedSolver(forms, new int[][] {ofRows, ofColumns}, lu, bits))
        .filter(RefinedSolver::isRegular)
        .findFirst();
  }

  private static int[] evenOut(RealForm form, int[] across) {
    int[] powers = new int[form.size()];
    for (int i = 0; i < powers.length; i++) {
      powers[i] =
          -IntStream.range(form.starts[i], form.starts[i + 1])
              .map(k -> form.values.exponent(k) + across[form.places[k]])
              .max()
              .orElse(0);
    }
    return powers;
  }

  /** A singular K has no solution of moderate size for a random right-hand side. */
  private boolean isRegular() {
    int size = forms[0].size();
    double[] random = new SplittableRandom(size).doubles(size, 1, 2).toArray();
    int[] units = Arrays.stream(powers[0]).map(power -> -power).toArray();
    return refine(FlatVector.of(random, units, 0), 0)
        .filter(
            x -> IntStream.range(0, size).allMatch(j -> x.exponent(j) - powers[1][j] < bits / 2))
        .isPresent();
  }

  /** Returns K⁻¹b or K⁻ᵀb; nothing if the refinement does not reach the precision. */
  Optional<Column> solve(Column b, boolean transposed) {
    int side = transposed ? 1 : 0;
    return forms[side].apply(right -> refine(right, side), b);
  }

  private Optional<FlatVector> refine(FlatVector b, int side) {
    int size = b.length();
    FlatVector x = FlatVector.zeros(size, 0);
    FlatVector residual = FlatVector.zeros(size, DOUBLE_BITS);
    FlatVector.Accumulator sum = new FlatVector.Accumulator(bits);
    int[] proposed = new int[size];
    Arrays.fill(proposed, NO_EXPONENT);
    int lowest = Integer.MAX_VALUE;
    for (int step = 0, stalls = 0; step < 2 * STEP_BITS + bits / STEP_BITS; step++) {
      int worst = NO_EXPONENT;
      for (int i = 0; i < size; i++) {
        sum.add(b, i);
        if (step > 0) {
          forms[side].addRow(i, x, sum);
        }
        int limit = sum.largest() - SLACK_BITS - bits;
        sum.moveTo(residual, i);
        if (residual.exponent(i) > Math.max(limit, NO_EXPONENT)) {
          worst = Math.max(worst, residual.exponent(i) + powers[side][i]);
        }
        // Rows that are done would hide those that lie beyond the range of double below them.
        if (residual.exponent(i) < limit - STEP_BITS) {
          residual.clear(i);
        }
      }
      if (worst == NO_EXPONENT) {
        return Optional.of(x);
      }
      stalls += worst > lowest - STEP_BITS ? 1 : 0;
      lowest = Math.min(lowest, worst);
      Optional<FlatVector> correction =
          stalls > MAX_STALLS ? Optional.empty() : correction(residual, worst, side);
      if (correction.isEmpty()) {
        break;
      }
      FlatVector before = x;
      // Early iterates have few digits, and short ones make the residual cheaper.
      x = FlatVector.zeros(size, Math.min(DOUBLE_BITS * (step + 1), bits + GUARD_BITS));
      for (int j = 0; j < size; j++) {
        sum.add(before, j);
        sum.add(correction.get(), j);
        sum.moveTo(x, j);
        // An entry that is truly zero shrinks with every step, and would never get there.
        int exponent = x.exponent(j);
        if (exponent != NO_EXPONENT) {
          if (exponent < proposed[j] - STEP_BITS) {
            x.clear(j);
          }
          proposed[j] = exponent;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<FlatVector> correction(FlatVector residual, int scale, int side) {
    double[] right = new double[residual.length()];
    Arrays.setAll(right, i -> residual.scaledDouble(i, powers[side][i] - scale));
    double[] step = side == 0 ? factors.solve(right) : factors.solveTransposed(right);
    return Arrays.stream(step).allMatch(Double::isFinite)
        ? Optional.of(FlatVector.of(step, powers[1 - side], scale))
        : Optional.empty();
  }
}
