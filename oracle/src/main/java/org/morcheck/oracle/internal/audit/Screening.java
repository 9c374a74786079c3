package org.morcheck.oracle.internal.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Shrinkable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Orders;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.reference.ReferenceEngine;

/**
 * Chooses the problems that are fair to a method.
 *
 * @param method the method, with what its subject claims
 */
public record Screening(AuditedMethod method) {
  /** A problem that still has an answer at this coarse precision is far from having none. */
  static final Engine COARSE = ReferenceEngine.withDigits(7);

  /** Decides whether there is an answer as finely as double could. */
  static final Engine FINE = ReferenceEngine.withDigits(13);

  static final int MAX_REDRAWS = 200;

  /** A size that leaves a given order no room grows by a state after so many draws. */
  private static final int DRAWS_OF_A_SIZE = 10;

  /** The flags that a symmetry would have to change along with the system. */
  private static final Map<Symmetry, List<String>> UPSET_BY =
      Map.of(
          Symmetry.SCALING, List.of("--tolerance", "--level"),
          Symmetry.TRANSPOSITION, List.of("--filter", "--contraction", "--plain-projection"),
          // After the map, "the original's D" means another constant.
          Symmetry.BILINEAR, List.of("--margin", "--contraction", "original"));

  private Profile profile() {
    return Profiles.named(method.name());
  }

  /** Returns the part of a scope that the method is defined on. */
  public Scope narrow(Scope scope) {
    if (givenOrder().filter(order -> order >= scope.stateLimit()).isPresent()) {
      throw new BadInputException(
          "No system of up to "
              + scope.stateLimit()
              + " states is larger than that order. Raise --max-states.");
    }
    return profile().domain.apply(scope);
  }

  private Optional<Integer> givenOrder() {
    return method.options().get("--order", Integer.class);
  }

  /** Returns whether the flags imply an order that differs from system to system. */
  private boolean impliesOrder() {
    return method.options().has("--tolerance", "--level", "--region")
        || (method.options().has("--point") && method.fixedPoint().isEmpty());
  }

  /** Returns whether the order that comes with a problem is the one that is asked for. */
  boolean takesGeneratedOrder() {
    return !impliesOrder() && method.hasOrder();
  }

  /** Returns the symmetries that keep a problem inside the scope, and that the claims respect. */
  public List<Symmetry> symmetries(Scope scope) {
    boolean bilinear = scope.timeKind() == Scope.Time.BOTH && !scope.isStrictlyProper();
    return profile().symmetries.stream()
        .filter(symmetry -> bilinear || symmetry != Symmetry.BILINEAR)
        .filter(
            symmetry ->
                Collections.disjoint(method.flags(), UPSET_BY.getOrDefault(symmetry, List.of())))
        .toList();
  }

  /** A problem, with what it was drawn from. */
  public record Posed(Shrinkable<Recipe> recipe, Problem problem) {}

  /**
   * Builds the recipe's problem. A given order, level or region may leave a whole family without an
   * answer; the next family of the scope then takes its turn.
   */
  public Posed poseIn(Scope scope, Shrinkable<Recipe> drawn) {
    if (givenOrder().isPresent() || impliesOrder()) {
      List<Family> families = new ArrayList<>(narrow(scope).families());
      Collections.rotate(families, -families.indexOf(drawn.value().family()));
      for (Family family : families) {
        Shrinkable<Recipe> recipe = drawn.map(original -> original.in(family));
        Optional<Problem> problem = attempt(recipe.value(), MAX_REDRAWS / 4);
        if (problem.isPresent()) {
          return new Posed(recipe, problem.get());
        }
      }
    }
    return new Posed(drawn, pose(drawn.value()));
  }

  /** Builds the recipe's problem; one to which the method has no answer is drawn again. */
  public Problem pose(Recipe recipe) {
    return attempt(recipe, MAX_REDRAWS)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The method %s has no answer on the %s systems of this scope. Leave them out with --without."
                        .formatted(method, recipe.family())));
  }

  Optional<Problem> attempt(Recipe recipe, int draws) {
    for (int draw = 0; draw < draws; draw++) {
      int room =
          givenOrder().isPresent() || impliesOrder()
              ? givenOrder().orElse(0) + 1 + draw / DRAWS_OF_A_SIZE
              : 0;
      Problem drawn = recipe.redrawn(draw).withAtLeast(room).problem();
      Problem suited =
          profile()
              .adaptation
              .apply(
                  new Problem(
                      nearLevel(drawn), drawn.order(), method.fixedPoint().orElse(drawn.point())));
      Optional<Problem> posed =
          fitted(new Problem(suited.system(), givenOrder().orElse(suited.order()), suited.point()));

      if (posed.isPresent()) {
        return posed;
      }
    }
    return Optional.empty();
  }

  /** A given level must lie among the Hankel singular values, so the gain is scaled to suit it. */
  private LinearSystem nearLevel(Problem problem) {
    Optional<Rational> level = method.options().get("--level", Rational.class);
    double ratio =
        level.map(given -> given.doubleValue() / Profiles.level(problem).doubleValue()).orElse(1.0);
    return level.isPresent() && Double.isFinite(ratio)
        ? Symmetry.scale(problem.system(), Math.scalb(1.0, (Math.getExponent(ratio) + 1) / 2))
        : problem.system();
  }

  /**
   * Returns the problem at the order that the flags call for, if the method has an answer there.
   */
  Optional<Problem> fitted(Problem problem) {
    if (impliesOrder()) {
      return solve(FINE, problem, method.request(problem))
          .map(exact -> new Problem(problem.system(), exact.order(), problem.point()))
          .filter(this::hasAnswer);
    }
    // Poles within a margin are kept, so the generated order may be too low.
    int highest = method.options().has("--margin") ? problem.system().states() : problem.order();
    return IntStream.rangeClosed(problem.order(), Math.max(highest, problem.order()))
        .filter(order -> givenOrder().orElse(order) == order)
        .mapToObj(order -> new Problem(problem.system(), order, problem.point()))
        .filter(this::hasAnswer)
        .findFirst();
  }

  private boolean hasAnswer(Problem problem) {
    try {
      Request request = method.request(problem);
      // The generator knows where the Hankel singular values may be cut, but nothing of the flags.
      boolean cutByFlags =
          profile().flags().contains("--margin")
              && method
                  .options()
                  .has("--order", "--tolerance", "--level", "--margin", "--contraction");
      return profile().hasAnswer.test(problem, request)
          && (!cutByFlags
              || (isSolved(problem, request)
                  && !Orders.of(problem.system()).splitsRepeatedValue(problem.order())));
    } catch (BadInputException noSuchOrderOrLevel) {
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
