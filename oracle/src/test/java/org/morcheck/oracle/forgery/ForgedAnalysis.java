package org.morcheck.oracle.forgery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.Screening;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Recipes;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Quantity;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/** A {@link Forgery} of Hankel singular values, a norm, poles or gramians. */
record ForgedAnalysis(
    String label, LinearSystem system, Quantity quantity, List<Matrix> right, List<Matrix> forged) {
  /** A figure that changes by this share of the largest one has changed plainly. */
  private static final double PLAIN = 1e-4;

  private enum Slip {
    CHANGE_A_FIGURE,
    NEGATE_A_FIGURE,
    LOSE_A_FIGURE,
    SWAP_INFINITE_AND_FINITE,
    TRANSPOSE_A,
    OTHER_KIND_OF_TIME,
    FORGET_D,
    FORGET_E
  }

  /** Returns forgeries of every analysis, on systems of a scope. */
  static Arbitrary<ForgedAnalysis> in(Scope scope) {
    return Arbitraries.of(Quantity.class)
        .flatMap(
            quantity -> {
              Screening screening = new Screening(AuditedMethod.of(quantity.method()));
              return Combinators.combine(
                      Recipes.of(screening.narrow(scope)),
                      Arbitraries.randomValue(Random::nextLong))
                  .as(
                      (recipe, seed) ->
                          forge(quantity, screening, recipe, new SplittableRandom(seed)));
            })
        .withoutEdgeCases()
        .filter(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  private static Optional<ForgedAnalysis> forge(
      Quantity quantity, Screening screening, Recipe recipe, SplittableRandom random) {
    Disguise disguise = Forgery.oneOf(List.of(Disguise.values()), random);
    Slip slip = Forgery.oneOf(List.of(Slip.values()), random);
    try {
      LinearSystem s = disguise.apply(screening.pose(recipe), random).system();
      List<Matrix> right = solve(quantity, s);
      Scalar factor = Scalar.of(1 + Math.pow(10, random.nextDouble(-4, 0)));
      List<Matrix> forged =
          switch (slip) {
            case CHANGE_A_FIGURE -> changeOne(right, factor::multiply, random);
            case NEGATE_A_FIGURE -> changeOne(right, Scalar::negate, random);
            case LOSE_A_FIGURE -> changeOne(right, figure -> Scalar.ZERO, random);
            case SWAP_INFINITE_AND_FINITE ->
                quantity != Quantity.H2 && quantity != Quantity.HINF
                    ? right
                    : right.isEmpty() ? normOfStablePart(quantity, s) : List.of();
            case TRANSPOSE_A ->
                solve(quantity, Systems.with(s, s.a().transpose(), s.b(), s.c(), s.d()));
            case OTHER_KIND_OF_TIME ->
                solve(quantity, s.withSampleTime(s.isDiscrete() ? Rational.ZERO : Rational.ONE));
            case FORGET_D -> solve(quantity, Systems.strictlyProper(s));
            case FORGET_E -> solve(quantity, s.withE(Matrix.identity(s.states())));
          };
      String label = quantity + " " + disguise + " " + slip + " " + recipe.family();
      return Optional.of(new ForgedAnalysis(label, s, quantity, right, forged))
          .filter(ForgedAnalysis::isPlainlyWrong);
    } catch (MorcheckException noAnswer) {
      return Optional.empty();
    }
  }

  private static List<Matrix> solve(Quantity quantity, LinearSystem system) {
    return quantity.of(Forgery.REFERENCE.analyze(system)).stream()
        .map(
            matrix ->
                Systems.map(
                    matrix, x -> Scalar.of(x.real().doubleValue(), x.imaginary().doubleValue())))
        .toList();
  }

  private static List<Matrix> normOfStablePart(Quantity norm, LinearSystem system) {
    return solve(norm, Systems.strictlyProper(Forgery.REFERENCE.analyze(system).split().stable()));
  }

  /** A gramian stays symmetric. */
  private static List<Matrix> changeOne(
      List<Matrix> right, UnaryOperator<Scalar> change, SplittableRandom random) {
    if (right.isEmpty() || right.get(0).rows() == 0) {
      return right;
    }
    List<Matrix> forged = new ArrayList<>(right);
    int which = random.nextInt(right.size());
    Matrix old = right.get(which);
    int row = random.nextInt(old.rows());
    int column = random.nextInt(old.columns());
    forged.set(
        which,
        Matrix.of(
            old.rows(),
            old.columns(),
            (i, j) ->
                (i == row && j == column) || (i == column && j == row)
                    ? change.apply(old.get(i, j))
                    : old.get(i, j)));
    return forged;
  }

  private boolean isPlainlyWrong() {
    if (right.isEmpty() || forged.isEmpty()) {
      return right.size() != forged.size();
    }
    if (quantity == Quantity.GRAMIANS) {
      return IntStream.of(0, 1)
          .anyMatch(
              i ->
                  weighted(forged.get(i), right.get(i), right.get(1 - i))
                      > PLAIN
                          * weighted(
                              Matrix.zeros(system.states(), system.states()),
                              right.get(i),
                              right.get(1 - i)));
    }
    List<Scalar> exact = entries(right.get(0));
    double largest = exact.stream().mapToDouble(ForgedAnalysis::abs).max().orElse(0);
    // The order of the poles is free, so a figure is wrong only if it is far from every right one.
    return largest > 0
        && entries(forged.get(0)).stream()
            .anyMatch(
                figure -> exact.stream().allMatch(x -> abs(x.subtract(figure)) > PLAIN * largest));
  }

  /**
   * Weighted by the other gramian's diagonal, a difference does not depend on the units of the
   * states.
   */
  private static double weighted(Matrix first, Matrix second, Matrix other) {
    double largest = 0;
    for (int i = 0; i < other.rows(); i++) {
      for (int j = 0; j < other.rows(); j++) {
        double weight = Math.sqrt(abs(other.get(i, i)) * abs(other.get(j, j)));
        largest = Math.max(largest, weight * abs(first.get(i, j).subtract(second.get(i, j))));
      }
    }
    return largest;
  }

  private static List<Scalar> entries(Matrix column) {
    return IntStream.range(0, column.rows()).mapToObj(i -> column.get(i, 0)).toList();
  }

  private static double abs(Scalar value) {
    return Figures.abs(value).doubleValue();
  }

  Judgement judge(List<Matrix> result) {
    return quantity.judge(Judge.holdingTo(Precision.DOUBLE), system, result);
  }

  @Override
  public String toString() {
    return label;
  }
}
