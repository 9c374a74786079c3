package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The exact answers to an {@link Interpolation}, each accepted once it has the promised moments.
 */
final class Solution {
  private final KrylovProblem problem;
  private final Interpolation task;
  private final List<Moments> moments;
  private final IdentityHashMap<Projector.Recipe, Optional<KrylovProblem.Answer>> answers =
      new IdentityHashMap<>();
  private final IdentityHashMap<Projector.Recipe, ExactModel> decomposed = new IdentityHashMap<>();
  private final KrylovProblem.Answer usual;
  private final List<Moments.Claim> claims = new ArrayList<>();

  /** Throws a {@link NoAnswerException} if no form exists. */
  Solution(KrylovProblem problem, Interpolation task) {
    this.problem = problem;
    this.task = task;
    Pencil pencil = problem.pencils().exact();
    moments =
        task.promises().stream()
            .map(
                promise ->
                    new Moments(
                        promise.property(), pencil, promise.point(), Math.max(1, promise.count())))
            .toList();
    usual =
        task.forms().stream()
            .map(this::answer)
            .filter(Optional::isPresent)
            .findFirst()
            .flatMap(answer -> answer)
            .orElseThrow(
                () ->
                    new NoAnswerException(
                        "There is no model of order %d: the projected pencil is singular at the expansion point. Choose another order or point."
                            .formatted(task.order())));
    for (int i = 0; i < moments.size(); i++) {
      claims.add(moments.get(i).new Claim(usual.models(), inputs(i), task.twoSided()));
    }
  }

  private int inputs(int promise) {
    int all = problem.given().b().columns();
    return task.promises().get(promise).count() > 0 ? all : Math.min(all, task.order());
  }

  private Optional<KrylovProblem.Answer> answer(Projector.Recipe recipe) {
    return answers.computeIfAbsent(
        recipe,
        key -> {
          KrylovProblem.Answer answer;
          try {
            answer = problem.answer(recipe, false);
          } catch (BadInputException singularE) {
            return Optional.empty();
          }
          boolean met =
              IntStream.range(0, moments.size())
                  .allMatch(i -> moments.get(i).areMetBy(answer.models().exact(), inputs(i)));
          if (!met && !answer.deflated()) {
            throw new PrecisionTooLowException("the projection misses its own moments");
          }
          return Optional.of(answer).filter(found -> met);
        });
  }

  /** Returns the first expansion point. */
  Scalar point() {
    return task.promises().get(0).point();
  }

  Interpolation.Freedom freedom() {
    return task.freedom();
  }

  /** With one input and output, a space that runs out leaves no choice either. */
  boolean isUnique() {
    boolean scalar = problem.given().b().columns() * problem.given().c().rows() == 1;
    return task.freedom() == Interpolation.Freedom.NONE && (scalar || !usual.deflated());
  }

  /** Returns whether no form is so near a breakdown that the judge has lost it. */
  boolean hasEveryForm() {
    return task.forms().stream().allMatch(recipe -> answer(recipe).isPresent());
  }

  /** Returns the worst entry for each kind of promise. */
  List<Check> judgeMoments(Probes<Descriptor> tested) {
    Map<String, Check> worst = new LinkedHashMap<>();
    for (Moments.Claim claim : claims) {
      Check check = claim.judge(tested);
      worst.merge(check.property(), check, (first, second) -> Checks.worst(List.of(first, second)));
    }
    return List.copyOf(worst.values());
  }

  /** Returns whether the moments show that a shorter answer, or else D alone, is not this one. */
  boolean tellsApart(Optional<Solution> shorter, BiPredicate<Moments.Claim, Descriptor> test) {
    StateSpace own = usual.models().exact().matrices();
    Descriptor other =
        shorter
            .map(solution -> solution.usual.models().exact())
            .orElse(
                new Descriptor(
                    Optional.empty(),
                    own.project(own.a().rowRange(0, 0), own.a().columnRange(0, 0))));
    return claims.stream().anyMatch(claim -> test.test(claim, other));
  }

  /** Compares with each known form until one holds, and returns the best. */
  ExactModel.Comparison closestForm(
      boolean explicitMoments, Function<ExactModel, ExactModel.Comparison> compare) {
    ExactModel.Comparison best = null;
    for (Projector.Recipe recipe : task.forms()) {
      Optional<KrylovProblem.Answer> answer =
          best != null && best.verdict() == Verdict.HOLDS ? Optional.empty() : answer(recipe);
      if (answer.isPresent()) {
        Probes<Descriptor> models = answer.get().models();
        Size frequency = problem.frequency();
        UnaryOperator<BigMatrix> units = problem.pencils().exact().portUnits();
        ExactModel.Comparison next =
            compare.apply(
                explicitMoments
                    ? ExactModel.of(models, problem.answer(recipe, true).models(), frequency, units)
                    : decomposed.computeIfAbsent(
                        recipe, key -> ExactModel.of(models, models, frequency, units)));
        best = best == null || next.verdict().compareTo(best.verdict()) < 0 ? next : best;
      }
    }
    return Objects.requireNonNull(best);
  }
}
