package org.morcheck.model.truncation;

import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;

/**
 * What can be said of an embedding from the exact data alone, whatever the engine. Ranks and
 * divisors are found modulo a 62-bit prime, so nothing is rounded, and an answer is wrong only if
 * that prime divides a minor by chance.
 */
public final class Embeddability {
  /** The work is dense, and grows with the cube of this. */
  private static final int MAX_STATES = 3000;

  private Embeddability() {}

  /**
   * Refuses a pair that no projection can join: other inputs, outputs or time, a reduced model that
   * is not smaller, or another feedthrough.
   *
   * @param precision to which the feedthroughs must agree, unless the reduced one is a double
   */
  public static void requireFit(LinearSystem original, LinearSystem reduced, Precision precision) {
    if (original.inputs() != reduced.inputs()
        || original.outputs() != reduced.outputs()
        || original.isDiscrete() != reduced.isDiscrete()) {
      throw new BadInputException(
          "The two models differ in their inputs, outputs or kind of time. Check that the files belong together,"
              + " and give --dt if only one of them names a sample time.");
    }
    if (reduced.states() >= original.states()) {
      throw new BadInputException(
          "The reduced model has "
              + reduced.states()
              + " states and the original "
              + original.states()
              + ", but a truncation has a lower degree. Name the larger model first, or reduce further.");
    }
    Rational slack =
        (reduced.d().holdsDoubles() ? Precision.DOUBLE : precision)
            .roundoff()
            .multiply(Rational.of(4, 1));
    for (int row = 0; row < original.outputs(); row++) {
      for (int column = 0; column < original.inputs(); column++) {
        Scalar d = original.d().get(row, column);
        Rational gap = d.subtract(reduced.d().get(row, column)).absSquared();
        if (gap.compareTo(d.absSquared().multiply(slack).multiply(slack)) > 0) {
          throw new BadInputException(
              "The feedthroughs differ: D is "
                  + original.d()
                  + " in the original and "
                  + reduced.d()
                  + " in the reduced model, but a truncation keeps D. Give the reduced model the original's D"
                  + " to embed its dynamics.");
        }
      }
    }
  }

  /** Refuses a pair outside Theorem 23: it must fit, and both systems be SISO and minimal. */
  public static void require(LinearSystem original, LinearSystem reduced, Precision precision) {
    requireFit(original, reduced, precision);
    requireSiso(original);
    requireMinimal(original, "original");
    requireMinimal(reduced, "reduced");
  }

  /** Refuses a pair or a split that does not give Theorem 20 square matrices. */
  public static void requireSplit(
      LinearSystem original, LinearSystem reduced, InterpolationSet.Split split) {
    requireSiso(original);
    requireSiso(reduced);
    if (split.left().size() != reduced.states() || split.right().size() != reduced.states()) {
      throw new BadInputException(
          "The split has "
              + split.left().size()
              + " and "
              + split.right().size()
              + " points. Give each side one for each of the "
              + reduced.states()
              + " reduced states.");
    }
    requireMinimal(reduced, "reduced");
  }

  /** Refuses bases that do not both have a row for each state, and as many columns or fewer. */
  public static void requireBases(LinearSystem original, Projection projection) {
    Matrix z = projection.z();
    if (!z.shape().equals(projection.v().shape())
        || z.rows() != original.states()
        || z.columns() > z.rows()) {
      throw new BadInputException(
          "Z is "
              + z.shape()
              + " and V is "
              + projection.v().shape()
              + ". Give both a row for each of the "
              + original.states()
              + " states, and a column for each reduced state.");
    }
  }

  /** Returns the projection of a method whose result could be a realisation of the given model. */
  public static Projection projectionOf(Reduction known, LinearSystem reduced) {
    LinearSystem model = known.model();
    if (model.states() != reduced.states() || !model.d().shape().equals(reduced.d().shape())) {
      throw notSimilar();
    }
    return known
        .projection()
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "The method is no projection, so it has no Z and V. Name another, such as bt."));
  }

  /** Returns the error for a model that is not a realisation of a method's result. */
  public static NoAnswerException notSimilar() {
    return new NoAnswerException(
        "The reduced model is not a reachable realisation of what the method gives. Check the method and its flags.");
  }

  private static void requireSiso(LinearSystem system) {
    if (system.inputs() > 1 || system.outputs() > 1) {
      throw new BadInputException(
          "The embedding theorem does not apply to a MIMO system: it is for one input and one output."
              + " Take one channel, or use the projection of the method that made the model.");
    }
  }

  private static void requireMinimal(LinearSystem system, String role) {
    int degree = modular(system, role).degree();
    if (degree < system.states()) {
      throw new BadInputException(
          "The "
              + role
              + " model is not minimal: it has "
              + system.states()
              + " states, but its transfer function has degree "
              + degree
              + ". Remove the unreachable and unobservable states first, with 'morcheck reduce --method bt --order "
              + degree
              + " --engine reference' or Analysis.minimal().");
    }
  }

  /**
   * Tests the condition of Theorem 3 (Thompson, 1979; Marques de Sá, 1979), which every truncation
   * meets: with the invariant polynomials h₁ | h₂ | … of each state matrix, hᵢ(A) | hᵢ(Â) for every
   * i ≤ k, and hᵢ(Â) | hⱼ(A) wherever j = i + 2(n − k) ≤ n. It costs O(n³).
   *
   * @return how many of those divisions fail
   */
  public static int interlacingFailures(LinearSystem original, LinearSystem reduced) {
    int gap = original.states() - reduced.states();
    if (gap < 0) {
      throw new BadInputException(
          "The reduced model has more states than the original. Name the larger model first.");
    }
    List<long[]> outer = modular(original, "original").invariantPolynomials();
    List<long[]> inner = modular(reduced, "reduced").invariantPolynomials();
    int failures = 0;
    for (int i = 0; i < inner.size(); i++) {
      int j = i + 2 * gap;
      failures += ModularSystem.divides(outer.get(i), inner.get(i)) ? 0 : 1;
      failures += j >= outer.size() || ModularSystem.divides(inner.get(i), outer.get(j)) ? 0 : 1;
    }
    return failures;
  }

  private static ModularSystem modular(LinearSystem system, String role) {
    if (system.states() > MAX_STATES) {
      throw new BadInputException(
          "The "
              + role
              + " model has "
              + system.states()
              + " states, and an embedding is dense work for at most "
              + MAX_STATES
              + ". Use the projection of the method that made the reduced model.");
    }
    return ModularSystem.of(system)
        .orElseThrow(
            () ->
                new BadInputException(
                    "E is singular in the "
                        + role
                        + " model, and an embedding needs it invertible."
                        + " Eliminate the algebraic states first."));
  }
}
