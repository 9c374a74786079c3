package org.morcheck.oracle.forgery;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A change of a problem that must turn no wrong answer into one that holds, and no right one into a
 * violation.
 */
@SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
enum Disguise {
  NONE((problem, random) -> problem),
  STATE_UNITS(Disguise::stateUnits),
  TIME_UNIT(Disguise::timeUnit),
  PORT_UNITS(Disguise::portUnits),
  COMPANION_FORM(Disguise::companionForm),
  FAST_POLE(Disguise::fastPole),
  INTEGRATOR(Disguise::integrator),
  MASS_MATRIX(Disguise::massMatrix),
  REPEATED_PORT(Disguise::repeatedPort);

  private final BiFunction<Problem, SplittableRandom, Problem> change;

  Disguise(BiFunction<Problem, SplittableRandom, Problem> change) {
    this.change = change;
  }

  Problem apply(Problem problem, SplittableRandom random) {
    Problem changed = change.apply(problem, random);
    return new Problem(Doubles.round(changed.system()), changed.order(), changed.point());
  }

  private static Problem with(Problem problem, LinearSystem system) {
    return new Problem(system, problem.order(), problem.point());
  }

  private static Matrix scaled(Matrix matrix, IntUnaryOperator rows, IntUnaryOperator columns) {
    return Matrix.of(
        matrix.rows(),
        matrix.columns(),
        (i, j) ->
            matrix
                .get(i, j)
                .multiply(Scalar.of(Math.scalb(1.0, rows.applyAsInt(i) + columns.applyAsInt(j)))));
  }

  private static Problem stateUnits(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    int[] units = random.ints(s.states(), -25, 26).toArray();
    UnaryOperator<Matrix> similar = matrix -> scaled(matrix, i -> -units[i], j -> units[j]);
    LinearSystem moved =
        Systems.with(
            s,
            similar.apply(s.a()),
            scaled(s.b(), i -> -units[i], j -> 0),
            scaled(s.c(), i -> 0, j -> units[j]),
            s.d());
    return with(problem, s.e().map(similar).map(moved::withE).orElse(moved));
  }

  private static Problem timeUnit(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    int unit = random.nextInt(-30, 31);
    if (s.isDiscrete()) {
      return with(problem, s.withSampleTime(Rational.of(Math.scalb(1.0, unit))));
    }
    LinearSystem moved =
        Systems.with(
            s, scaled(s.a(), i -> unit, j -> 0), scaled(s.b(), i -> unit, j -> 0), s.c(), s.d());
    return new Problem(
        moved, problem.order(), problem.point().multiply(Scalar.of(Math.scalb(1.0, unit))));
  }

  private static Problem portUnits(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    int in = random.nextInt(-30, 31);
    int out = random.nextInt(-30, 31);
    return with(
        problem,
        Systems.with(
            s,
            s.a(),
            scaled(s.b(), i -> 0, j -> in),
            scaled(s.c(), i -> out, j -> 0),
            scaled(s.d(), i -> out, j -> in)));
  }

  /** In the basis b, Ab, A²b, … of the first input, A is a companion matrix. */
  private static Problem companionForm(Problem problem, SplittableRandom random) {
    if (problem.system().e().isPresent()) {
      return problem;
    }
    StateSpace s = StateSpace.of(problem.system(), Damage.BITS);
    BigMatrix basis =
        Stream.iterate(s.b().selectColumns(0), s.a()::multiply)
            .limit(s.states())
            .reduce(BigMatrix::beside)
            .orElseThrow();
    Lu factors = Lu.of(basis);
    if (factors.smallestPivot().log2() < basis.magnitude() - Damage.BITS / 2.0) {
      return problem;
    }
    LinearSystem exact = s.project(factors.inverse(), basis).toSystem(30);
    int last = s.states() - 1;
    Matrix a =
        Matrix.of(
            last + 1,
            last + 1,
            (i, j) -> j == last ? exact.a().get(i, j) : Scalar.of(i == j + 1 ? 1 : 0));
    Matrix b =
        Matrix.of(
            last + 1,
            exact.inputs(),
            (i, j) -> j > 0 ? exact.b().get(i, j) : Scalar.of(i == 0 ? 1 : 0));
    return timeUnit(with(problem, Systems.with(exact, a, b, exact.c(), exact.d())), random);
  }

  private static LinearSystem plusPole(
      LinearSystem s, double pole, double residue, SplittableRandom random) {
    Matrix b =
        Matrix.dense(1, s.inputs(), random.doubles(s.inputs(), residue / 2, residue).toArray());
    Matrix c = Matrix.dense(s.outputs(), 1, random.doubles(s.outputs(), 0.5, 1).toArray());
    return Systems.sum(s, LinearSystem.of(Matrix.ofRows(new double[] {pole}), b, c));
  }

  /** A fast pole in discrete time is one next to zero. */
  private static Problem fastPole(Problem problem, SplittableRandom random) {
    double speed = Math.pow(10, random.nextInt(4, 13));
    return with(
        problem,
        plusPole(problem.system(), problem.system().isDiscrete() ? 1 / speed : -speed, 1, random));
  }

  private static Problem integrator(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    return new Problem(
        plusPole(s, s.isDiscrete() ? 1 : 0, 1, random),
        problem.order() + 1,
        problem.point().add(Scalar.of(0.25)));
  }

  private static Problem massMatrix(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    int n = s.states();
    int[] units = random.ints(n, -10, 11).toArray();
    BigMatrix mass =
        BigMatrix.of(
            scaled(
                Matrix.of(n, n, (i, j) -> Scalar.of(i == j ? 1 : i + 1 == j ? 0.5 : 0)),
                i -> units[i],
                j -> 0),
            Damage.BITS);
    UnaryOperator<Matrix> times =
        matrix -> mass.multiply(BigMatrix.of(matrix, Damage.BITS)).toMatrix();
    return with(
        problem,
        Systems.with(s, times.apply(s.a()), times.apply(s.b()), s.c(), s.d())
            .withE(times.apply(Systems.eOf(s))));
  }

  private static Problem repeatedPort(Problem problem, SplittableRandom random) {
    LinearSystem s = problem.system();
    UnaryOperator<Matrix> repeat =
        matrix ->
            Matrix.of(
                matrix.rows(), matrix.columns() + 1, (i, j) -> matrix.get(i, j % matrix.columns()));
    LinearSystem wider = Systems.with(s, s.a(), repeat.apply(s.b()), s.c(), repeat.apply(s.d()));
    if (random.nextBoolean()) {
      return with(problem, wider);
    }
    LinearSystem flipped = wider.transpose();
    return with(
        problem,
        Systems.with(
                flipped,
                flipped.a(),
                repeat.apply(flipped.b()),
                flipped.c(),
                repeat.apply(flipped.d()))
            .transpose());
  }
}
