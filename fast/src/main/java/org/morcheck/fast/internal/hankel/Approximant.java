package org.morcheck.fast.internal.hankel;

import java.util.Optional;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;

/**
 * Assembles a result from the halves of a dilation: the feedthrough, the kept part and the bounds.
 *
 * @param contractionStates the states that a contraction has added to the antistable half
 */
record Approximant(Approximand approximand, Level level, Halves halves, int contractionStates) {
  Reduction reduction(HankelRequest request) {
    StateSpace stable = approximand.inOwnTime(halves.stable());
    Optional<Rational> refinedBound = Optional.empty();
    if (request.feedthrough() == Feedthrough.OPTIMAL) {
      AntistablePart antistable = AntistablePart.of(halves.antistable(), approximand.noise());
      stable = stable.withD(stable.d().plus(antistable.nearestConstant()));
      refinedBound = Optional.of(Rational.of(level.value() + antistable.valueSum()));
    } else if (request.feedthrough() == Feedthrough.ORIGINAL) {
      stable = stable.withD(approximand.feedthrough());
    }
    boolean nehari = request instanceof Nehari;
    return Reduction.of(
        nehari ? dilation().whole() : stable.plus(approximand.kept()).toSystem(),
        new HankelDetails(
            approximand.hankelValues(),
            approximand.kept().states(),
            Rational.of(level.value()),
            Rational.of(nehari ? level.value() : request.feedthrough().tails() * tail()),
            refinedBound,
            this::dilation));
  }

  /**
   * A suboptimal level adds itself to the tail, and once more for each state of the contraction.
   */
  private double tail() {
    return approximand.tail(level.above())
        + (level.multiplicity() > 0 ? 0 : (1 + contractionStates) * level.value());
  }

  private Dilation dilation() {
    // A state that cancels may have its pole at s = 1, which has no discrete image.
    StateSpace antistable =
        approximand.inOwnTime(
            approximand.isDiscrete()
                ? AntistablePart.of(halves.antistable(), approximand.noise()).minimal()
                : halves.antistable());
    return new Dilation(
        approximand.inOwnTime(halves.stable()).plus(approximand.kept()).plus(antistable).toSystem(),
        antistable.toSystem());
  }
}
