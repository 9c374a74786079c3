package org.morcheck.oracle.internal.audit;

import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.spi.Doubles;

/**
 * Makes generated problems suit the weighted, stochastic and positive-real methods. Nothing here
 * draws a number, so a seed keeps its systems and a saved case its weights.
 */
public final class FamilyProblems {
  private static final List<String> WEIGHTS = List.of("--input-weight", "--output-weight");

  /** The loss of a passive system is lowered so often, by halves, while it stays passive. */
  private static final int HALVINGS = 3;

  private FamilyProblems() {}

  /**
   * Adds an input weight, an output weight or both, by the problem's sizes, unless one is given.
   */
  static RequestOptions withWeights(RequestOptions given, Problem problem) {
    if (WEIGHTS.stream().anyMatch(given::has)) {
      return given;
    }
    LinearSystem system = problem.system();
    int sides = (system.states() + problem.order()) % 3;
    RequestOptions options =
        sides == 1 ? given : given.orElse(WEIGHTS.get(0), weight(system, system.inputs(), 0));
    return sides == 0
        ? options
        : options.orElse(WEIGHTS.get(1), weight(system, system.outputs(), 1).transpose());
  }

  /**
   * Returns a resonance and a lag that drive so many signals unequally. It has a feedthrough for
   * some sizes only, and for some a further input.
   */
  private static LinearSystem weight(LinearSystem system, int outputs, int side) {
    int kind = system.states() + side;
    int inputs = outputs + (kind % 4 == 3 ? 1 : 0);
    double centre = (1 + kind % 3) / 4.0;
    Matrix a =
        system.isDiscrete()
            ? Matrix.ofRows(
                new double[] {0.5, centre, 0},
                new double[] {-centre, 0.5, 0},
                new double[] {0, 0.25, -0.375})
            : Matrix.ofRows(
                new double[] {-0.3125, 2 * centre, 0},
                new double[] {-2 * centre, -0.3125, 0},
                new double[] {0, 1, -2.625});
    return LinearSystem.of(
            a,
            Matrix.of(3, inputs, (i, j) -> Scalar.of(i == j % 3 ? 1 : 0.25 * (i - j))),
            Matrix.of(outputs, 3, (i, j) -> Scalar.of(i % 3 == j ? 1 : 0.5 - 0.125 * (i + 2 * j))),
            Matrix.of(
                outputs, inputs, (i, j) -> Scalar.of(kind % 2 == 0 ? 0 : i == j ? 0.5 : 0.125)))
        .withSampleTime(system.sampleTime());
  }

  /** Leaves out what a method that needs an invertible D cannot take. */
  static Scope withFeedthrough(Scope scope) {
    if (scope.isStrictlyProper()) {
      throw new BadInputException("This method needs D ≠ 0. Leave out --strictly-proper.");
    }
    // All the values of an all-pass system are equal, whatever the gramians.
    return scope.excluding(Family.ALL_PASS);
  }

  /** Transposes a tall system, and adds a quarter of the Hankel norm to the diagonal of a D = 0. */
  public static Problem withFullRowRank(Problem problem) {
    LinearSystem given = problem.system();
    LinearSystem system = given.outputs() > given.inputs() ? given.transpose() : given;
    double size = Screening.COARSE.analyze(system).hankelNorm().doubleValue();
    return with(problem, system.d().isZero() ? shifted(system, powerOfTwo(size) / 4) : system);
  }

  /** Adds a multiple of I to the D of a square system, a little more than makes it passive. */
  public static Problem strictlyPassive(Problem problem) {
    LinearSystem system = problem.system();
    double peak = Screening.COARSE.analyze(system).peakGain().gain().doubleValue();
    double loss = 2 * powerOfTwo(peak);
    for (int step = 0;
        step < HALVINGS && isStrictlyPassive(problem, shifted(system, loss / 2));
        step++) {
      loss /= 2;
    }
    return with(problem, shifted(system, loss * 1.0625));
  }

  private static boolean isStrictlyPassive(Problem problem, LinearSystem system) {
    return Screening.solve(
            Screening.COARSE, with(problem, system), PositiveRealTruncation.toOrder(0))
        .isPresent();
  }

  private static double powerOfTwo(double size) {
    return size > 0 && Double.isFinite(size) ? Math.scalb(1.0, Math.getExponent(size)) : 1;
  }

  private static LinearSystem shifted(LinearSystem system, double shift) {
    Matrix d = system.d();
    return Doubles.round(
        system.withD(
            Matrix.of(
                d.rows(), d.columns(), (i, j) -> d.get(i, j).add(Scalar.of(i == j ? shift : 0)))));
  }

  private static Problem with(Problem problem, LinearSystem system) {
    return new Problem(system, problem.order(), problem.point());
  }
}
