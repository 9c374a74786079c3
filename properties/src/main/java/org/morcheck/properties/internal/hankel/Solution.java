package org.morcheck.properties.internal.hankel;

import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;

/**
 * The reference's solution of a problem, and what theory says of every other.
 *
 * @param problem what is claimed, with the polynomial method replaced by the problem that it solves
 */
record Solution(HankelRequest problem, LinearSystem model, HankelDetails details, Cut cut) {
  /** Solves the problem of a trial; a tolerance is replaced by the order that was reached. */
  static Solution of(Trial trial, HankelRequest problem) {
    boolean scalar = trial.original().inputs() * trial.original().outputs() == 1;
    Feedthrough feedthrough =
        scalar && problem.feedthrough() == Feedthrough.OPTIMAL
            ? Feedthrough.OPTIMAL
            : Feedthrough.DILATION;
    HankelRequest request = problem;
    if (problem instanceof HankelApproximation optimal) {
      Target order =
          optimal.target() instanceof Target.Order given
              ? given
              : Target.order(trial.reduced().states());
      request = new HankelApproximation(order, optimal.margin(), feedthrough);
    } else if (problem instanceof SuboptimalApproximation suboptimal) {
      request = suboptimal.with(feedthrough);
    }
    Reduction exact = trial.standard().reference().reduce(trial.original(), request);
    HankelDetails details = exact.details(HankelDetails.class);
    int order = problem instanceof Nehari ? 0 : exact.order() - details.keptStates();
    return new Solution(
        problem, exact.model(), details, new Cut(details.hankelValues(), order, details.level()));
  }

  /** Returns the contraction that the claim names, if any. */
  Optional<LinearSystem> contraction() {
    return problem instanceof SuboptimalApproximation suboptimal
        ? suboptimal.contraction()
        : Optional.empty();
  }

  /** Returns the states that the contraction adds to the antistable part. */
  int contractionStates() {
    return contraction().map(LinearSystem::states).orElse(0);
  }

  /** Returns whether the level is one of the values, or zero because nothing is dropped. */
  boolean isOptimal() {
    return cut.multiplicity() > 0 || cut.level().signum() == 0;
  }

  /** Returns the a-priori bound on the peak gain of the error. */
  Rational errorBound() {
    if (problem instanceof Nehari) {
      return cut.level();
    }
    int levels = problem instanceof SuboptimalApproximation ? 1 + contractionStates() : 0;
    return Figures.times(
        problem.feedthrough() == Feedthrough.OPTIMAL ? 1 : 2,
        cut.tail(cut.order()).add(Figures.times(levels, cut.level())));
  }

  /** Returns ε + Σσᵢ(Ĥ₋), if known. A tool may take the copies of a repeated level into Ĥ₋. */
  Optional<Rational> refinedBound() {
    return details
        .refinedBound()
        .map(bound -> bound.add(Figures.times(Math.max(0, cut.multiplicity() - 1), cut.level())));
  }
}
