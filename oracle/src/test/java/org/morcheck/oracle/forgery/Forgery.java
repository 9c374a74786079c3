package org.morcheck.oracle.forgery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Method;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.Screening;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Recipes;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/**
 * A disguised problem, its right answer, and a damaged copy that is plainly wrong. What is plainly
 * wrong is decided with the reference engine alone, never with the judge.
 */
record Forgery(
    String label, LinearSystem system, Request request, LinearSystem right, LinearSystem forged) {
  static final Engine REFERENCE = ReferenceEngine.withDigits(18);

  private static final Engine ROUGH = ReferenceEngine.withDigits(6);

  /** A response that changes by this share of its largest value has changed plainly. */
  private static final double PLAIN = 1e-3;

  private static final List<AuditedMethod> METHODS =
      Stream.concat(
              Stream.of(Method.values()).map(Method::toString).map(AuditedMethod::of),
              Stream.of("pvl", "arnoldi")
                  .map(name -> AuditedMethod.of(name).with("--stabilize", true)))
          .toList();

  /** Returns forgeries of every method, on systems of a scope. */
  static Arbitrary<Forgery> in(Scope scope) {
    return Arbitraries.of(METHODS)
        .flatMap(
            method ->
                Combinators.combine(
                        Recipes.of(new Screening(method).narrow(scope)),
                        Arbitraries.randomValue(Random::nextLong))
                    .as((recipe, seed) -> forge(method, recipe, seed)))
        .withoutEdgeCases()
        .filter(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  /** Returns nothing where the changed problem has no answer, or no damage comes out plain. */
  static Optional<Forgery> forge(AuditedMethod method, Recipe recipe, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Disguise disguise = oneOf(List.of(Disguise.values()), random);
    // IRKA takes hundreds of steps, and its answer is one of many in either engine.
    Engine engine = method.name().equals("irka") ? FastEngine.create() : REFERENCE;
    Function<Problem, LinearSystem> solve =
        problem -> Doubles.round(engine.reduce(problem.system(), method.request(problem)).model());
    try {
      Problem problem = disguise.apply(new Screening(method).pose(recipe), random);
      LinearSystem right = solve.apply(problem);
      List<Scalar> points = besidePoles(right, problem.system());
      List<Matrix> response = ROUGH.analyze(right).valuesAt(points);
      double gain =
          response.stream()
              .mapToDouble(value -> Figures.distance(value, right.d()).doubleValue())
              .max()
              .orElse(0);
      Damage damage = oneOf(List.of(Damage.values()), random);
      LinearSystem forged = Doubles.round(damage.apply(problem, right, solve, gain, random));
      Forgery forgery =
          new Forgery(
              method + " " + disguise + " " + damage + " " + recipe.family(),
              problem.system(),
              method.request(problem),
              right,
              forged);
      boolean plain =
          gain > 0
              && Frequencies.distance(response, ROUGH.analyze(forged).valuesAt(points))
                      .doubleValue()
                  >= PLAIN * gain;
      // IRKA sets the constant term aside, so a refit can only find another local optimum.
      boolean refit = method.name().equals("irka") && damage == Damage.CHANGE_D_AND_REFIT;
      return Optional.of(forgery).filter(found -> plain && !refit && !found.mayBeAnotherAnswer());
    } catch (MorcheckException noAnswer) {
      return Optional.empty();
    }
  }

  static <T> T oneOf(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns points at the frequencies of the poles, a little outside the stable region. */
  private static List<Scalar> besidePoles(LinearSystem model, LinearSystem system) {
    Scalar rest = SinglePointRequest.steadyState(system);
    List<Scalar> points = new ArrayList<>();
    for (Scalar pole : ROUGH.analyze(model).poles()) {
      double rate = Figures.abs(pole.subtract(rest)).doubleValue();
      double angle = Math.min(rate, 3);
      if (rate > 1e-13) {
        points.add(
            system.isDiscrete()
                ? Scalar.of(1.03 * Math.cos(angle), 1.03 * Math.sin(angle))
                : Scalar.of(0.03 * rate, rate));
      }
    }
    return points;
  }

  /**
   * The Hankel-norm problems have many solutions, so a changed one is wrong only if it plainly
   * misses a bound.
   */
  private boolean mayBeAnotherAnswer() {
    if (!(request instanceof HankelRequest)) {
      return false;
    }
    StableSplit parts = ROUGH.analyze(forged).split();
    HankelDetails details = REFERENCE.reduce(system, request).details(HankelDetails.class);
    if (request instanceof Nehari) {
      return parts.stable().states() == 0
          && !exceeds(
              ROUGH.analyze(Systems.difference(system, forged)).peakGain().gain(), details.level());
    }
    Analysis error =
        ROUGH.analyze(
            Systems.difference(REFERENCE.analyze(system).split().stable(), parts.stable()));
    return parts.unstable().states() == ROUGH.analyze(right).split().unstable().states()
        && !exceeds(error.hankelNorm(), details.level())
        && !exceeds(error.peakGain().gain(), details.errorBound());
  }

  private static boolean exceeds(Rational figure, Rational bound) {
    return figure.doubleValue() > (1 + 10 * PLAIN) * bound.doubleValue();
  }

  /** A refusal to judge counts as undecided. */
  Judgement judge(LinearSystem model) {
    try {
      return Judge.holdingTo(Precision.DOUBLE).judge(system, model, request);
    } catch (MorcheckException refusal) {
      return Judgement.of(List.of(Check.undecided("reference", refusal.getMessage())));
    }
  }

  @Override
  public String toString() {
    return label;
  }
}
