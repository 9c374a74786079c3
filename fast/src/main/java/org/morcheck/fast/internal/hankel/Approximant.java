package org.morcheck.fast.internal.hankel;

import java.util.Optional;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelDetails;

/**
 * Assembles a result from the parts of a dilation: the feedthrough, the kept part and the bounds.
 *
 * @param contractionStates the states that a contraction has added to the antistable half
 */
record Approximant(HankelProblem problem, Level level, DilationParts parts, int contractionStates) {
  /** Returns the approximant: the stable half, with the kept part. */
  Reduction stablePart(Feedthrough feedthrough) {
    StateSpace stable = problem.inOwnTime(parts.stable());
    Optional<Rational> refinedBound = Optional.empty();
    if (feedthrough == Feedthrough.OPTIMAL) {
      AntistablePart antistable = AntistablePart.of(parts.antistableForm(), problem.noise());
      stable = stable.withD(stable.d().plus(antistable.nearestConstant()));
      refinedBound = Optional.of(Rational.of(level.value() + antistable.valueSum()));
    } else if (feedthrough == Feedthrough.ORIGINAL) {
      stable = stable.withD(problem.split().stable().system().d());
    }
    double bound = feedthrough.tails() * tail();
    return problem
        .split()
        .restore(stable, details(bound, refinedBound), Optional.empty())
        .withNotices(problem.balancing().roundingWarning(stable, bound));
  }

  /** Returns the whole dilation. */
  Reduction whole() {
    return Reduction.of(dilation().whole(), details(level.value(), Optional.empty()))
        .withPolynomialStates(problem.split().source().polynomial().states())
        .withNotices(problem.split().source().polynomial().notices())
        .withNotices(problem.split().notices());
  }

  private HankelDetails details(double bound, Optional<Rational> refinedBound) {
    return new HankelDetails(
        problem.hankelValues(),
        problem.split().kept().states(),
        Rational.of(level.value()),
        Rational.of(bound),
        refinedBound,
        this::dilation);
  }

  /**
   * A suboptimal level adds itself to the tail, and once more for each state of the contraction.
   */
  private double tail() {
    return problem.tail(level.above())
        + (level.multiplicity() > 0 ? 0 : (1 + contractionStates) * level.value());
  }

  private Dilation dilation() {
    // A state that cancels may have its pole at s = 1, which has no discrete image.
    StateSpace antistable =
        problem.inOwnTime(
            problem.isDiscrete()
                ? AntistablePart.of(parts.antistable(), problem.noise()).minimal()
                : parts.antistable());
    return new Dilation(
        problem
            .split()
            .source()
            .polynomial()
            .addedTo(
                problem.inOwnTime(parts.stable()).plus(problem.split().kept()).plus(antistable)),
        antistable.toSystem());
  }
}
