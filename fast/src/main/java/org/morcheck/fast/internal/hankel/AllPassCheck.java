package org.morcheck.fast.internal.hankel;

import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.SchurSystem;

/**
 * Detects a dilation that close Hankel singular values have spoilt. A gap δ beside the level costs
 * any method a factor σ/δ. But balancing also mixes the states of close values, and where one of
 * those is barely reachable the formulas lose that factor twice. Only the gain of the error shows
 * it.
 */
record AllPassCheck(HankelProblem problem, Level level) {
  /** Above this relative gap even the square of the factor does no harm. */
  private static final double CLOSE = 1e-4;

  /** A model is of no use if rounding errors decide this share of the level. */
  private static final double USELESS = 0.005;

  /** The multiple of the unavoidable error that a sound dilation stays within. */
  private static final double SAFETY = 30;

  private static final int MAX_SAMPLES = 64;

  /** Returns whether a value lies so near the level that a dilation must be tested. */
  boolean isNeeded() {
    // The two values of a sharp resonance may be taken for one, yet have no common U.
    return gap() <= CLOSE * level.value() || spread() > SAFETY * problem.noise();
  }

  /** Returns how far apart the values are that count as equal to the level. */
  private double spread() {
    return Math.max(0, level.value() - problem.balanced().values()[level.end() - 1]);
  }

  /** Returns whether a dilation can be trusted. */
  boolean accepts(DilationParts parts) {
    if (!isNeeded()) {
      return true;
    }
    if (level.multiplicity() == 0
        && level.value() > USELESS * problem.balanced().values()[0]
        && Math.max(gapTo(level.above() - 1), gapTo(level.end())) <= CLOSE * level.value()
        && problem.valueError() > CLOSE * gap()) {
      // Between two close values the error stays all-pass, but rounding picks which solution comes
      // out. They differ by up to the level, which matters unless that is small beside σ₁.
      return false;
    }
    double noise = problem.noise();

    double tolerance =
        SAFETY * (noise / CLOSE + spread())
            + Math.min(
                USELESS * level.value(),
                SAFETY * (level.value() * noise / gap() + problem.valueError()));
    return noise <= USELESS * gapTo(level.above() - 1) && gainDefect(parts) <= tolerance;
  }

  private double gap() {
    return Math.min(gapTo(level.above() - 1), gapTo(level.end()));
  }

  private double gapTo(int index) {
    double[] values = problem.balanced().values();
    return index < 0 || index >= values.length
        ? level.value()
        : Math.abs(values[index] - level.value());
  }

  /** Returns how far the error's gain is from an optimal level, or above another, at some poles. */
  private double gainDefect(DilationParts parts) {
    SchurSystem error =
        SchurSystem.of(problem.balanced().system().minus(parts.stable().plus(parts.antistable())));
    FactoredSystem function = error.part(pole -> true).factored();
    double[] frequencies =
        error.poles().stream().mapToDouble(Complex::abs).distinct().sorted().toArray();
    int count = Math.min(MAX_SAMPLES, frequencies.length);
    return IntStream.range(0, count)
        .mapToDouble(
            sample ->
                function
                        .valueAt(new Complex(0, frequencies[sample * frequencies.length / count]))
                        .spectralNorm()
                    - level.value())
        .map(excess -> level.multiplicity() > 0 ? Math.abs(excess) : excess)
        .max()
        .orElse(0);
  }
}
