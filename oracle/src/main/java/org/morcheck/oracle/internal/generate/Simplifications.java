package org.morcheck.oracle.internal.generate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/**
 * Simpler versions of a problem, for shrinking a failure. Each is built only when it is reached.
 */
public final class Simplifications {
  private static final int MAX_SHORT_DIGITS = 3;

  private Simplifications() {}

  /** Returns the problem with a state, a channel, E or D taken away, or with a lower order. */
  public static List<Supplier<Problem>> smaller(Problem problem) {
    LinearSystem system = problem.system();
    List<Supplier<LinearSystem>> systems = new ArrayList<>();
    for (int state = system.states() - 1; state >= 0 && system.states() > 1; state--) {
      int dropped = state;
      systems.add(() -> without(system, dropped, false, false));
    }
    if (system.inputs() > 1 && system.outputs() > 1) {
      systems.add(() -> without(system, system.states(), true, true));
    }
    if (system.inputs() != system.outputs()) {
      systems.add(
          () ->
              without(
                  system,
                  system.states(),
                  system.inputs() > system.outputs(),
                  system.outputs() > system.inputs()));
    }
    if (!system.d().isZero()) {
      systems.add(() -> Systems.strictlyProper(system));
    }
    List<Supplier<Problem>> problems = new ArrayList<>();
    systems.forEach(simpler -> problems.add(() -> withSystem(problem, simpler.get())));
    if (problem.order() > 1) {
      problems.add(() -> new Problem(system, problem.order() - 1, problem.point()));
    }
    return problems;
  }

  /** Returns the problem with its entries rounded to whole numbers, and to 1, 2 and 3 digits. */
  public static List<Problem> shorter(Problem problem) {
    List<UnaryOperator<Rational>> roundings = new ArrayList<>();
    roundings.add(value -> Rational.of(Math.rint(value.doubleValue())));
    IntStream.rangeClosed(1, MAX_SHORT_DIGITS)
        .forEach(digits -> roundings.add(value -> value.round(digits)));
    return roundings.stream()
        .map(rounding -> withSystem(problem, rounded(problem.system(), rounding)))
        .toList();
  }

  /** A step may bring no trouble that the system lacked, nor an order without an answer. */
  public static boolean isAsFair(Problem problem, Problem candidate, boolean extremeOrders) {
    try {
      Orders before = Orders.of(problem.system());
      Orders after = Orders.of(candidate.system());
      boolean inner = candidate.order() > after.unstable() && candidate.order() < after.poles();
      return after.unstable() <= before.unstable()
          && (after.isMinimal() || !before.isMinimal())
          && (inner || extremeOrders)
          && troubles(problem.system()).containsAll(troubles(candidate.system()))
          && after.valid(extremeOrders).contains(candidate.order());
    } catch (MorcheckException degenerate) {
      return false;
    }
  }

  /** Returns the families that a user must ask for, as far as the system belongs to them. */
  private static Set<Family> troubles(LinearSystem system) {
    Analysis analysis = ReferenceEngine.withDigits(Orders.DIGITS).analyze(system);
    Set<Family> found = EnumSet.noneOf(Family.class);
    if (analysis.hasBoundaryPole()) {
      found.add(Family.BOUNDARY);
    }
    if (analysis.poles().size() < system.states()) {
      found.add(analysis.split().unstable().e().isPresent() ? Family.IMPROPER : Family.INDEX_ONE);
    }
    return found;
  }

  private static Problem withSystem(Problem problem, LinearSystem system) {
    boolean shrunk =
        system.states() < problem.system().states() && problem.order() >= system.states();
    return new Problem(
        system, shrunk ? Math.max(1, problem.order() - 1) : problem.order(), problem.point());
  }

  private static LinearSystem rounded(LinearSystem system, UnaryOperator<Rational> rounding) {
    return Doubles.map(
        system,
        matrix ->
            Systems.map(matrix, entry -> Scalar.of(rounding.apply(entry.real()).doubleValue())));
  }

  /** Drops one state, unless its index is past the last, and the last input or output if asked. */
  private static LinearSystem without(
      LinearSystem system, int state, boolean input, boolean output) {
    int[] states = IntStream.range(0, system.states()).filter(index -> index != state).toArray();
    int[] inputs = IntStream.range(0, system.inputs() - (input ? 1 : 0)).toArray();
    int[] outputs = IntStream.range(0, system.outputs() - (output ? 1 : 0)).toArray();
    return LinearSystem.of(
            select(system.a(), states, states), select(system.b(), states, inputs),
            select(system.c(), outputs, states), select(system.d(), outputs, inputs))
        .withE(select(Systems.eOf(system), states, states))
        .withSampleTime(system.sampleTime());
  }

  private static Matrix select(Matrix matrix, int[] rows, int[] columns) {
    return Matrix.of(
        rows.length, columns.length, (row, column) -> matrix.get(rows[row], columns[column]));
  }
}
