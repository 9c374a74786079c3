package org.morcheck.model.hankel;

import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * Suboptimal Hankel-norm approximation. A level σₖ₊₁ ≤ ε &lt; σₖ gives k stable states and a Hankel
 * error of at most ε. Every solution is the stable part of the Ĥ with H − Ĥ = ε(Θ₁₁Δ + Θ₁₂)(Θ₂₁Δ +
 * Θ₂₂)⁻¹ for some contraction Δ; see {@link HankelOperations#generator}.
 *
 * @param level ε, between the smallest and the largest Hankel singular value
 * @param contraction Δ: a number, or a system of the shape of H, with no stable pole and a gain of
 *     at most 1. Without it an engine takes the leading block of the identity, or the optimal
 *     solution where ε is a Hankel singular value, and a judge accepts any constant Δ
 * @param margin see {@link HankelRequest#margin}
 * @param feedthrough the constant term
 */
public record SuboptimalApproximation(
    Rational level, Optional<LinearSystem> contraction, Rational margin, Feedthrough feedthrough)
    implements HankelRequest {
  /** Checks the ranges. */
  public SuboptimalApproximation {
    HankelErrors.checkMargin(margin);
    if (level.signum() <= 0 || level.isInfinite()) {
      throw new BadInputException(
          "The level is "
              + level.toString(6)
              + ". Choose a positive level between the smallest and the largest Hankel singular value.");
    }
  }

  /** Requests a level with no stability margin and the optimal feedthrough. */
  public static SuboptimalApproximation atLevel(Rational level) {
    return new SuboptimalApproximation(level, Optional.empty(), Rational.ZERO, Feedthrough.OPTIMAL);
  }

  @Override
  public boolean hasPolynomialForm() {
    return contraction.isEmpty();
  }

  /** Returns this request with another feedthrough. */
  public SuboptimalApproximation with(Feedthrough choice) {
    return new SuboptimalApproximation(level, contraction, margin, choice);
  }

  /** Returns the request for the solution that a contraction selects. */
  public SuboptimalApproximation selectedBy(LinearSystem delta) {
    return new SuboptimalApproximation(level, Optional.of(delta), margin, feedthrough);
  }

  /** Returns Δ in the shape of a system: a number, or by default 1, scales the identity. */
  public LinearSystem contractionFor(LinearSystem system) {
    boolean number =
        contraction.isEmpty()
            || (contraction.get().states() == 0
                && contraction.get().inputs() * contraction.get().outputs() == 1);
    if (!number) {
      HankelErrors.requireFit(system, contraction.get());
      return contraction.get();
    }
    Scalar factor = contraction.map(delta -> delta.d().get(0, 0)).orElse(Scalar.ONE);
    return LinearSystem.of(
        Matrix.zeros(0, 0),
        Matrix.zeros(0, system.inputs()),
        Matrix.zeros(system.outputs(), 0),
        Matrix.of(
            system.outputs(),
            system.inputs(),
            (row, column) -> row == column ? factor : Scalar.ZERO));
  }
}
