package org.morcheck.oracle.internal.audit;

import java.util.List;
import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Perturbations;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/**
 * Chooses the problems that are fair to a method, and tells a fair refusal from a fault.
 *
 * @param method the method, with what its subject claims
 */
public record Screening(AuditedMethod method) {
  /** A problem that still has an answer at this coarse precision is far from having none. */
  static final Engine COARSE = ReferenceEngine.withDigits(7);

  /** Decides whether there is an answer as finely as double could. */
  private static final Engine FINE = ReferenceEngine.withDigits(13);

  /** An answer that survives errors of this size lies far within the reach of double. */
  private static final int BLURRED_DIGITS = 12;

  private static final int MAX_REDRAWS = 200;

  private Profile profile() {
    return Profiles.named(method.name());
  }

  /** Returns the part of a scope that the method is defined on. */
  public Scope narrow(Scope scope) {
    return profile().domain().apply(scope);
  }

  /** Returns the symmetries that keep a problem inside the scope, and that the claims respect. */
  public List<Symmetry> symmetries(Scope scope) {
    // After the bilinear map, "the original's D" means another constant.
    boolean bilinear =
        scope.timeKind() == Scope.Time.BOTH
            && !scope.isStrictlyProper()
            && !method.flags().contains("original");
    return profile().symmetries().stream()
        .filter(symmetry -> bilinear || symmetry != Symmetry.BILINEAR)
        .toList();
  }

  /** Builds the recipe's problem; one to which the method has no answer is drawn again. */
  public Problem pose(Recipe recipe) {
    for (int draw = 0; draw < MAX_REDRAWS; draw++) {
      Problem drawn = recipe.redrawn(draw).problem();
      Problem moved =
          new Problem(drawn.system(), drawn.order(), method.fixedPoint().orElse(drawn.point()));
      Problem problem =
          new Problem(moved.system(), profile().orderFor().applyAsInt(moved), moved.point());
      if (hasAnswer(problem)) {
        return problem;
      }
    }
    throw new BadInputException(
        "The method %s has no answer on the %s systems of this scope. Leave them out with --without."
            .formatted(method, recipe.family()));
  }

  /** Returns whether the method has an answer, given that the order splits no repeated value. */
  boolean hasAnswer(Problem problem) {
    try {
      return profile().hasAnswer().test(problem, method.request(problem));
    } catch (BadInputException noSuchOrderOrLevel) {
      return false;
    }
  }

  /** Returns whether a refusal of this one problem is a fault. */
  boolean isPlainlySolvable(Problem problem) {
    return !profile().mayRefuse()
        && solve(COARSE, problem, method.request(problem))
            .filter(exact -> !BreakdownDistance.isNearBreakdown(problem.system(), exact))
            .isPresent()
        && isWellConditioned(problem);
  }

  /**
   * Returns whether errors of {@value #BLURRED_DIGITS} digits in the data move the answer by under
   * a hundredth.
   */
  private boolean isWellConditioned(Problem problem) {
    Request request = method.request(problem);
    try {
      LinearSystem answer = FINE.reduce(problem.system(), request).model();
      LinearSystem moved =
          FINE.reduce(
                  Perturbations.of(problem.system(), Precision.ofDigits(BLURRED_DIGITS)), request)
              .model();
      Rational movement = COARSE.analyze(Systems.difference(answer, moved)).peakGain().gain();
      return Figures.times(100, movement).compareTo(COARSE.analyze(answer).peakGain().gain()) <= 0;
    } catch (MorcheckException noAnswer) {
      return false;
    }
  }

  static boolean isSolved(Problem problem, Request request) {
    return solve(FINE, problem, request).isPresent();
  }

  static Optional<Reduction> solve(Engine engine, Problem problem, Request request) {
    try {
      return Optional.of(engine.reduce(problem.system(), request));
    } catch (MorcheckException noAnswer) {
      return Optional.empty();
    }
  }
}
