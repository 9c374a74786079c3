package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Chooses the roots behind V and Z so that both stay small. V = XX̂⁻¹ is small if the columns of X̂
 * span a large volume beside those of [X; X̂], so each side in turn takes the root that keeps the
 * most of that ratio. The choice affects only the condition, never the validity, of the result.
 */
final class RootChoice {
  /** What orthogonalisation leaves of a unit vector is noise under this. */
  private static final double NOISE = 1e-14;

  /** A real root or a conjugate pair, by its place on the diagonal. */
  private record Block(int start, int size) {}

  private final List<Complex> roots;
  private final List<Block> free = new ArrayList<>();
  private final Side right;
  private final Side left;

  RootChoice(List<Complex> roots, StateSpace original, StateSpace reduced) {
    this.roots = roots;
    for (int k = 0; k < roots.size(); k += free.get(free.size() - 1).size()) {
      free.add(new Block(k, roots.get(k).im() == 0 ? 1 : 2));
    }
    right = new Side(original, reduced);
    left = new Side(original.dual(), reduced.dual());
  }

  /**
   * Returns a rank for each root: negative for V, positive for Z, and 0 for the others. Those that
   * were chosen last lie nearest to 0.
   *
   * @param real whether to keep conjugates together, where that is possible
   */
  int[] ranks(boolean real) {
    int[] ranks = new int[roots.size()];
    while (Math.max(left.missing, right.missing) > 0 && !free.isEmpty()) {
      Side side = right.missing >= left.missing ? right : left;
      Side other = side == right ? left : right;
      int reals = (int) free.stream().filter(block -> block.size() == 1).count();
      int pairs = free.size() - reals;
      Predicate<Block> keepsReal =
          block ->
              fits(
                  side.missing - block.size(),
                  other.missing,
                  reals - block.size() % 2,
                  pairs - block.size() / 2);
      boolean careful = real && free.stream().anyMatch(keepsReal);
      Block best =
          free.stream()
              .filter(block -> !careful || keepsReal.test(block))
              .map(block -> Map.entry(block, side.score(block)))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      Arrays.fill(
          ranks,
          best.start(),
          best.start() + best.size(),
          side == right ? -side.missing : side.missing);
      side.take(best);
      free.remove(best);
    }
    return ranks;
  }

  /** Returns whether real roots and whole pairs can make up two counts. */
  private static boolean fits(int first, int second, int reals, int pairs) {
    int spare = reals - first % 2 - second % 2;
    return first >= 0 && second >= 0 && spare >= 0 && first / 2 + second / 2 <= pairs + spare / 2;
  }

  /** The columns that each root would add, less their parts along those already taken. */
  private final class Side {
    private final RealMatrix joint;
    private final RealMatrix small;
    private int missing;

    Side(StateSpace original, StateSpace reduced) {
      int states = original.states();
      missing = reduced.states();
      joint = RealMatrix.zeros(states + missing, roots.size());
      for (Block block : free) {
        Complex root = roots.get(block.start());
        RealMatrix parts = response(original, root).above(response(reduced, root));
        if (Double.isFinite(parts.maxAbs())) {
          columns(joint, block)
              .assign(
                  parts.columnRange(0, block.size()).times(Roundoff.normalizer(parts.maxAbs())));
        }
      }
      small = joint.rowRange(states, joint.rows()).copy();
    }

    double score(Block block) {
      double[] kept = lengths(columns(small, block));
      double[] whole = lengths(columns(joint, block));
      int counted = Math.min(block.size(), missing);
      double ratio = 1;
      for (int j = 0; j < counted; j++) {
        ratio *= kept[j] / (whole[j] + NOISE);
      }
      return counted == 1 ? ratio : Math.sqrt(ratio);
    }

    void take(Block block) {
      missing -= block.size();
      for (RealMatrix matrix : List.of(joint, small)) {
        for (int j = block.start(); j < block.start() + block.size(); j++) {
          removeAlong(matrix.column(j), matrix);
        }
      }
    }
  }

  private static RealMatrix columns(RealMatrix matrix, Block block) {
    return matrix.columnRange(block.start(), block.start() + block.size());
  }

  /** Returns the real and imaginary parts of (sI − A)⁻¹B; at a pole, of its eigenvector. */
  private static RealMatrix response(StateSpace triangular, Complex point) {

    double leastPivot = Math.max(Roundoff.EPSILON * point.abs(), 1e-30 * triangular.a().maxAbs());
    ComplexMatrix x =
        QuasiTriangular.solveShifted(
            triangular.a(), point, ComplexMatrix.of(triangular.b()), Math.max(leastPivot, 1e-100));
    return x.re().beside(x.im());
  }

  /** Returns the lengths that Gram–Schmidt leaves of one or two columns. */
  private static double[] lengths(RealMatrix columns) {
    double first = columns.column(0).norm();
    if (columns.columns() == 1) {
      return new double[] {first};
    }
    RealMatrix second = columns.column(1).copy();
    removeAlong(columns.column(0), second);
    return new double[] {first, second.norm()};
  }

  private static void removeAlong(RealMatrix direction, RealMatrix matrix) {
    double length = direction.norm();
    if (length > Roundoff.TINY) {
      RealMatrix unit = direction.times(1 / length);
      matrix.addProduct(-1, unit, unit.transposeTimes(matrix));
    }
  }
}
