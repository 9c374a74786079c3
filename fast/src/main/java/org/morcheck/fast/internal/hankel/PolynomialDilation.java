package org.morcheck.fast.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.DoubleDouble;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.NoAnswerException;

/**
 * The dilation p̂/q̂ of a scalar p/q, from p·q̂ − q·p̂ = ε·q(−s)·q̂(−s) with q̂ monic of degree n −
 * r. At a value of multiplicity r &gt; 0 the equation has a solution only for the exact signed
 * value, so Newton's method refines ε too. It costs O(n³) operations on pairs of doubles, and the
 * result is returned only if its error has the gain ε.
 */
final class PolynomialDilation {
  /** Beyond this degree the coefficients leave the range of double, or have lost all meaning. */
  private static final int MAX_DEGREE = 100;

  private static final int NEWTON_STEPS = 4;

  /** The gain of the error may miss the level by so many floors, or spreads of a merged value. */
  private static final double TOLERANCE = 32;

  private final StateSpace system;
  private final Level level;

  /** Powers of two that bring the poles, and the largest value, near 1. */
  private final double timeScale;

  private final double gainScale;
  private final List<Complex> poles;
  private final Fraction original;

  /** The dilation in those units, and the signed level at which it solves the equation. */
  private record Solution(Fraction dilation, DoubleDouble level) {}

  private PolynomialDilation(Balanced balanced, Level level) {
    this.level = level;
    system = balanced.system();
    List<Complex> unscaled = Schur.eigenvaluesOf(system.a());
    timeScale =
        Roundoff.normalizer(
            StrictMath.exp(
                unscaled.stream()
                    .mapToDouble(pole -> StrictMath.log(pole.abs()))
                    .average()
                    .orElse(0)));
    gainScale = Roundoff.normalizer(balanced.values()[0]);
    poles = unscaled.stream().map(pole -> pole.times(timeScale)).toList();
    original =
        Fraction.of(
            system.a().times(timeScale), system.b().times(timeScale), system.c().times(gainScale));
  }

  static DilationParts of(HankelProblem problem, Level level) {
    Balanced balanced = problem.balanced();
    Optional<DilationParts> parts = Optional.empty();
    if (balanced.states() <= MAX_DEGREE) {
      // The error at infinity is (−1)ʳ·ε by the equation, and ε·Δ by the state-space formulas.
      double sign =
          level.multiplicity() == 0
              ? 1
              : balanced.optimalContraction(level.above(), level.end()).get(0, 0);
      double spread = Math.max(0, level.value() - balanced.values()[level.end() - 1]);
      PolynomialDilation method = new PolynomialDilation(balanced, level);
      parts =
          method.parts(
              method.solve(level.multiplicity() % 2 == 0 ? sign : -sign),
              TOLERANCE * (problem.floor() + spread));
    }
    return parts.orElseThrow(
        () ->
            new NoAnswerException(
                "The polynomial equation of this model, of degree "
                    + balanced.states()
                    + ", is too ill-conditioned for the fast engine. Use --method hna or hna-sub, which give the same"
                    + " model, or --engine reference."));
  }

  private Solution solve(double sign) {
    Solution solution =
        step(DoubleDouble.of(Math.copySign(level.value() * gainScale, sign)), List.of());
    for (int count = 0; level.multiplicity() > 0 && count < NEWTON_STEPS; count++) {
      Polynomial derivative =
          original.denominator().times(solution.dilation().denominator()).mirrored();
      solution = step(solution.level(), List.of(derivative));
    }
    return solution;
  }

  /** Solves the Toeplitz system W(ε); a further column, if given, lets ε move. */
  private Solution step(DoubleDouble epsilon, List<Polynomial> derivative) {
    Polynomial q = original.denominator();
    int degree = q.degree() - level.multiplicity();
    Polynomial reflected = q.mirrored().times(epsilon);
    IntFunction<Polynomial> column =
        power ->
            (power % 2 == 0
                    ? original.numerator().minus(reflected)
                    : original.numerator().plus(reflected))
                .shifted(power);
    List<Polynomial> basis = new ArrayList<>();
    IntStream.range(0, degree).mapToObj(column).forEach(basis::add);
    IntStream.rangeClosed(0, degree).mapToObj(q::shifted).forEach(basis::add);
    basis.addAll(derivative);
    Polynomial typical =
        Polynomial.tabulate(
            degree,
            power ->
                DoubleDouble.of(
                    Math.sqrt(q.at(power).high() * q.at(power + level.multiplicity()).high())));
    List<DoubleDouble> weights = column.apply(degree).fitBy(basis, q.times(typical));
    return new Solution(
        new Fraction(
            Polynomial.tabulate(degree, power -> weights.get(degree + power)),
            Polynomial.tabulate(
                degree, power -> power == degree ? DoubleDouble.ONE : weights.get(power).negate())),
        derivative.isEmpty() ? epsilon : epsilon.plus(weights.get(2 * degree + 1)));
  }

  private Optional<DilationParts> parts(Solution solution, double tolerance) {
    Polynomial denominator = solution.dilation().denominator();
    if (!denominator.isFinite()) {
      return Optional.empty();
    }
    List<Complex> roots = denominator.roots();
    DoubleDouble constant = solution.dilation().numerator().at(denominator.degree());
    List<Fraction> parts =
        new Fraction(
                solution.dilation().numerator().minus(denominator.times(constant)), denominator)
            .splitBy(
                Polynomial.withRoots(roots.stream().filter(root -> root.re() < 0).toList()),
                Polynomial.withRoots(roots.stream().filter(root -> root.re() >= 0).toList()));
    DoublePredicate allPassAt =
        frequency -> {
          Complex error =
              original
                  .onAxis(frequency)
                  .minus(Complex.of(constant.high()))
                  .minus(parts.get(0).onAxis(frequency))
                  .minus(parts.get(1).onAxis(frequency));
          return Math.abs(error.abs() - Math.abs(solution.level().high())) <= tolerance * gainScale;
        };
    boolean sound =
        parts.get(0).denominator().degree() == level.above()
            && Stream.concat(poles.stream(), roots.stream())
                .flatMapToDouble(pole -> DoubleStream.of(pole.abs(), pole.im()))
                .allMatch(allPassAt);
    Optional<StateSpace> stable = parts.get(0).realization().map(this::unscaled);
    Optional<StateSpace> mirrored = parts.get(1).mirrored().realization().map(this::unscaled);
    return sound && stable.isPresent() && mirrored.isPresent()
        ? Optional.of(
            new DilationParts(
                stable.get().withD(system.d().plusIdentity(constant.high() / gainScale)),
                mirrored.get().mirrored()))
        : Optional.empty();
  }

  private StateSpace unscaled(StateSpace scaled) {
    return scaled.with(
        scaled.a().times(1 / timeScale),
        scaled.b().times(1 / timeScale),
        scaled.c().times(1 / gainScale));
  }
}
