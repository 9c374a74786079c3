package org.morcheck.fast.internal.hankel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.DyadicDecomposition;

/**
 * Takes all-pass parts off a balanced system, from the smallest value up (Glover, 1984, Theorem
 * 9.1). The dilation at the smallest value is stable and balanced again, so no further gramian is
 * needed.
 */
final class AllPassDecomposition {
  /** The largest error in a part's gain, relative to σ₁, that a decomposition may have. */
  private static final double TOLERANCE = 1e-6;

  private final Balanced square;
  private final int outputs;
  private final int inputs;

  /** Where each distinct value starts, and then the number of states. */
  private final int[] starts;

  /** Takes a system, and the size of the rounding errors in its values. */
  AllPassDecomposition(Balanced balanced, double noise) {
    square = balanced.padded();
    outputs = balanced.system().d().rows();
    inputs = balanced.system().d().columns();
    double[] values = balanced.values();
    starts =
        IntStream.rangeClosed(0, values.length)
            .filter(
                i ->
                    i == 0
                        || i == values.length
                        || values[i - 1] - values[i] > breakEvenGap(values[i], noise))
            .toArray();
  }

  /**
   * Returns the gap δ under which two values are best taken for one, where an all-pass system is
   * wanted: merging them costs δ, and dividing by their difference costs noise·σ/δ.
   */
  static double breakEvenGap(double value, double noise) {
    return Math.min(
        Math.sqrt(noise) * Math.sqrt(value), Math.sqrt(Roundoff.EPSILON) * value + noise);
  }

  /** Returns D₀ alone. That needs no A, so it costs n²·max(m, p)² operations. */
  RealMatrix constant() {
    RealMatrix b = square.system().b();
    RealMatrix c = square.system().c();
    RealMatrix d = square.system().d();
    for (int group = starts.length - 2; group >= 0; group--) {
      int from = starts[group];
      double level = square.values()[from];
      RealMatrix contraction =
          Procrustes.of(b.rowRange(from, b.rows()), c.columnRange(from, b.rows())).times(-1);
      DilationFormulas formulas = new DilationFormulas(Arrays.copyOf(square.values(), from), level);
      RealMatrix leadingB = b.rowRange(0, from);
      RealMatrix leadingC = c.columnRange(0, from);
      b = formulas.inputs(leadingB, leadingC, contraction);
      c = formulas.outputs(leadingB, leadingC, contraction);
      d = d.minus(contraction.times(level));
      normalize(b, c, group);
    }
    return Balanced.resized(d, outputs, inputs);
  }

  /** Only directions decide each U, and over many steps the lengths would drift out of range. */
  private void normalize(RealMatrix b, RealMatrix c, int groups) {
    b.scaleRows(reciprocalNorms(b.transpose(), groups));
    c.scaleColumns(reciprocalNorms(c, groups));
  }

  /** Returns for each column 1 over the norm of its group, in a matrix that is not a view. */
  private double[] reciprocalNorms(RealMatrix x, int groups) {
    double[] factors = new double[x.columns()];
    for (int group = 0; group < groups; group++) {
      int from = starts[group];
      int to = starts[group + 1];
      double norm = Vectors.norm(x.rows() * (to - from), x.data(), x.index(0, from));
      Arrays.fill(factors, from, to, 1 / Math.max(norm, Roundoff.TINY));
    }
    return factors;
  }

  /** Returns the whole decomposition, with each part turned into the caller's kind of time. */
  DyadicDecomposition decomposition(UnaryOperator<StateSpace> inOwnTime) {
    List<DyadicDecomposition.Part> parts = new ArrayList<>();
    Balanced rest = square;
    for (int group = starts.length - 2; group >= 0; group--) {
      int from = starts[group];
      int to = starts[group + 1];
      double level = square.values()[from];
      requireBalanced(rest, from);
      Balanced others = rest.without(from, to);
      StateSpace next =
          new DilationFormulas(others.values(), level)
              .dilation(others.system(), rest.optimalContraction(from, to));
      StateSpace part = rest.system().minus(next);
      parts.add(
          0,
          new DyadicDecomposition.Part(
              inOwnTime.apply(unpadded(part)).toSystem(), Rational.of(level), to - from));
      rest = new Balanced(next, others.values());
    }
    return new DyadicDecomposition(unpadded(rest.system()).d().toMatrix(), parts);
  }

  /** Each step amplifies rounding errors; they show as a miss of 2σ·trace A + ‖B‖² = 0. */
  private void requireBalanced(Balanced rest, int from) {
    StateSpace last = rest.without(0, from).system();
    double value = rest.values()[from];
    double damping = -2 * value * last.a().dot(RealMatrix.identity(last.states()));
    double miss =
        Math.max(
            Math.abs(damping / last.b().dot(last.b()) - 1),
            Math.abs(damping / last.c().dot(last.c()) - 1));
    if (!(damping > 0 && miss * value <= TOLERANCE * rest.values()[0])) {
      throw new NoAnswerException(
          "The Hankel singular values near "
              + Rational.of(value).toString(6)
              + " are too close together for an all-pass decomposition in double precision. Use the reference engine.");
    }
  }

  private StateSpace unpadded(StateSpace system) {
    return system
        .with(system.a(), system.b().columnRange(0, inputs), system.c().rowRange(0, outputs))
        .withD(system.d().block(0, 0, outputs, inputs));
  }
}
