package org.morcheck.reference.internal.hankel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/** One Hankel-norm approximation: dilate, split, and choose the feedthrough. */
final class Approximation {
  private final Approximand approximand;
  private final HankelRequest request;
  private final Approximand.Level level;
  private final Optional<Contraction> contraction;

  Approximation(LinearSystem system, HankelRequest request, Accuracy accuracy) {
    this.request = request;
    HankelRequest problem = request;
    if (request instanceof PolynomialApproximation polynomial) {
      HankelErrors.requireRealScalar(system);
      problem = polynomial.problem();
    }
    contraction =
        problem instanceof SuboptimalApproximation suboptimal
            ? Optional.of(Contraction.of(suboptimal.contractionFor(system), accuracy))
            : Optional.empty();
    approximand = new Approximand(system, request.margin(), accuracy);
    if (problem instanceof HankelApproximation optimal) {
      level = approximand.levelFor(optimal.target(), optimal.feedthrough().tails());
    } else if (problem instanceof SuboptimalApproximation suboptimal) {
      level =
          suboptimal.contraction().isPresent()
              ? approximand.levelBetweenValues(suboptimal.level())
              : approximand.levelAt(suboptimal.level());
    } else {
      level = approximand.optimalLevel(0);
    }
  }

  Reduction reduction() {
    return approximand.splitOff().annotate(result());
  }

  private Reduction result() {
    if (request instanceof Nehari) {
      Dilation dilation = dilation();
      return Reduction.of(
          dilation.whole(), details(level.value(), Optional.empty(), () -> dilation));
    }
    List<LinearSystem> earned = approximand.earn("the approximant", this::approximant);
    LinearSystem model = earned.get(0);
    Optional<Rational> refinedBound =
        earned.stream()
            .skip(1)
            .findFirst()
            .map(sum -> approximand.written(level.value().add(sum.d().get(0, 0).real())));
    return Reduction.of(
        approximand
            .splitOff()
            .addBack(
                request.feedthrough() == Feedthrough.ORIGINAL
                    ? model.withD(approximand.problem().finitePart().feedthrough())
                    : model),
        details(errorBound(), refinedBound, this::dilation));
  }

  private HankelDetails details(
      Rational errorBound, Optional<Rational> refinedBound, Supplier<Dilation> dilation) {
    return new HankelDetails(
        approximand.hankelValues(),
        approximand.keptStates(),
        level.value(),
        errorBound,
        refinedBound,
        dilation);
  }

  /**
   * A suboptimal level adds itself to the tail, and once more for each state of the contraction.
   */
  private Rational errorBound() {
    int levels =
        level.multiplicity() > 0
            ? 0
            : 1 + contraction.map(given -> given.problem().states()).orElse(0);
    Rational tail =
        approximand.tail(level.above()).add(level.value().multiply(Rational.of(levels, 1)));
    return approximand.written(tail.multiply(Rational.of(request.feedthrough().tails(), 1)));
  }

  /** Returns the model, followed by Σσᵢ(Ĥ₋) where its feedthrough is the optimal one. */
  private List<StateSpace> approximant(Approximand.Run run) {
    Halves halves = halves(run);
    StateSpace stable = approximand.inOwnTime(halves.stable(), run.working());
    if (request.feedthrough() != Feedthrough.OPTIMAL) {
      return List.of(stable);
    }
    Balanced mirrored = mirroredAntistable(halves, run);
    Real sum = mirrored.values().stream().reduce(run.working().real(0), Real::add);
    return List.of(
        stable.withD(stable.d().add(mirrored.nearestConstant(run.working()))),
        Approximand.figure(sum));
  }

  /** The runs that it starts from belong to one thread at a time. */
  private synchronized Dilation dilation() {
    List<LinearSystem> earned =
        approximand.earn(
            "the dilation",
            run -> {
              Halves halves = halves(run);
              StateSpace antistable =
                  approximand.inOwnTime(
                      Shapes.mirrored(mirroredAntistable(halves, run).system()), run.working());
              return List.of(
                  approximand.inOwnTime(halves.stable(), run.working()).add(antistable),
                  antistable);
            });
    return new Dilation(approximand.splitOff().addBack(earned.get(0)), earned.get(1));
  }

  private Balanced mirroredAntistable(Halves halves, Approximand.Run run) {
    return halves.mirroredAntistable(run.working().real(approximand.hankelValues().floor()));
  }

  private Halves halves(Approximand.Run run) {
    return new Halves(dilate(run.balanced(), run.working()), level.above(), run.working());
  }

  private StateSpace dilate(Balanced balanced, Working working) {
    if (level.value().signum() == 0) {
      return balanced.system();
    }
    boolean optimal = level.multiplicity() > 0;
    Real epsilon = optimal ? balanced.values().get(level.above()) : working.real(level.value());
    if (request instanceof PolynomialApproximation) {
      return new PolynomialEquation(balanced.system(), working)
          .dilation(epsilon, level.multiplicity());
    }
    return optimal
        ? balanced.optimalDilation(level.above(), level.above() + level.multiplicity(), working)
        : balanced.dilation(epsilon, contraction.orElseThrow().at(working));
  }
}
