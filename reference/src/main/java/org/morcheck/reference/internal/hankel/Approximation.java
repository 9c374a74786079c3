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
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Hankel-norm approximation (Glover, Int. J. Control 39, 1984, 1115–1193). Dilate the balanced
 * stable part to an Ĥ whose error is all-pass (section 6), take the stable part of Ĥ (section 7),
 * and choose the feedthrough (section 9). {@link Balanced} has the formulas.
 */
public final class Approximation {
  private final Approximand approximand;
  private final Feedthrough feedthrough;
  private final Approximand.Level level;
  private final Optional<Contraction> contraction;
  private final boolean polynomial;

  private Approximation(
      Approximand approximand,
      Feedthrough feedthrough,
      Approximand.Level level,
      Optional<Contraction> contraction,
      boolean polynomial) {
    this.approximand = approximand;
    this.feedthrough = feedthrough;
    this.level = level;
    this.contraction = contraction;
    this.polynomial = polynomial;
  }

  /** Approximates at the level σₖ₊₁, from the state-space formulas or the polynomial equation. */
  public static Reduction optimal(
      LinearSystem system, HankelApproximation request, Accuracy accuracy, boolean polynomial) {
    Approximand approximand = new Approximand(system, request.margin(), accuracy);
    Approximand.Level level = approximand.levelFor(request.target(), request.feedthrough().tails());
    return new Approximation(
            approximand, request.feedthrough(), level, Optional.empty(), polynomial)
        .reduction();
  }

  /** Approximates at a given level. */
  public static Reduction suboptimal(
      LinearSystem system, SuboptimalApproximation request, Accuracy accuracy, boolean polynomial) {
    Contraction contraction = Contraction.of(request.contractionFor(system), accuracy);
    Approximand approximand = new Approximand(system, request.margin(), accuracy);
    Approximand.Level level =
        request.contraction().isPresent()
            ? approximand.levelBetweenValues(request.level())
            : approximand.levelAt(request.level());
    return new Approximation(
            approximand, request.feedthrough(), level, Optional.of(contraction), polynomial)
        .reduction();
  }

  /** Solves either problem by the polynomial equation. */
  public static Reduction polynomial(
      LinearSystem system, PolynomialApproximation request, Accuracy accuracy) {
    HankelErrors.requireRealScalar(system);
    return request.problem() instanceof HankelApproximation optimal
        ? optimal(system, optimal, accuracy, true)
        : suboptimal(system, (SuboptimalApproximation) request.problem(), accuracy, true);
  }

  /** Returns the whole dilation at the level σ₁. */
  public static Reduction nehari(LinearSystem system, Nehari request, Accuracy accuracy) {
    Approximand approximand = new Approximand(system, request.margin(), accuracy);
    Approximation top =
        new Approximation(
            approximand,
            request.feedthrough(),
            approximand.optimalLevel(0),
            Optional.empty(),
            false);
    Dilation dilation = top.dilation();
    return approximand
        .splitOff()
        .annotate(
            Reduction.of(
                dilation.whole(),
                top.details(top.level.value(), Optional.empty(), () -> dilation)));
  }

  private Reduction reduction() {
    Approximand.Converged result = approximand.converge("the approximant", this::approximant);
    LinearSystem stable = result.systems().get(0);
    LinearSystem model =
        feedthrough == Feedthrough.ORIGINAL
            ? stable.withD(approximand.problem().finitePart().feedthrough())
            : stable;
    Optional<Rational> refinedBound =
        Optional.of(approximand.written(level.value().add(result.antistableSum())))
            .filter(bound -> feedthrough == Feedthrough.OPTIMAL);
    SplitOff splitOff = approximand.splitOff();
    return splitOff.annotate(
        Reduction.of(splitOff.addBack(model), details(errorBound(), refinedBound, this::dilation)));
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
    return approximand.written(tail.multiply(Rational.of(feedthrough.tails(), 1)));
  }

  private Approximand.Result approximant(Approximand.Run run) {
    DilationParts parts = parts(run);
    StateSpace stable = approximand.inOwnTime(parts.stable(), run.working());
    if (feedthrough != Feedthrough.OPTIMAL) {
      return Approximand.Result.of(stable);
    }
    Balanced mirrored = mirroredAntistable(parts, run);
    Real sum = mirrored.values().stream().reduce(run.working().real(0), Real::add);
    return new Approximand.Result(
        List.of(stable.withD(stable.d().add(mirrored.nearestConstant(run.working())))), sum);
  }

  /** The runs that it starts from belong to one thread at a time. */
  private synchronized Dilation dilation() {
    List<LinearSystem> confirmed =
        approximand
            .converge(
                "the dilation",
                run -> {
                  DilationParts parts = parts(run);
                  StateSpace antistable =
                      approximand.inOwnTime(
                          mirroredAntistable(parts, run).system().mirrored(), run.working());
                  return Approximand.Result.of(
                      approximand.inOwnTime(parts.stable(), run.working()).add(antistable),
                      antistable);
                })
            .systems();
    return new Dilation(approximand.splitOff().addBack(confirmed.get(0)), confirmed.get(1));
  }

  private Balanced mirroredAntistable(DilationParts parts, Approximand.Run run) {
    return parts.mirroredAntistable(run.working().real(approximand.hankelValues().floor()));
  }

  private DilationParts parts(Approximand.Run run) {
    return new DilationParts(dilate(run.balanced(), run.working()), level.above(), run.working());
  }

  private StateSpace dilate(Balanced balanced, Working working) {
    if (level.value().signum() == 0) {
      return balanced.system();
    }
    boolean optimal = level.multiplicity() > 0;
    Real epsilon = optimal ? balanced.values().get(level.above()) : working.real(level.value());
    if (polynomial) {
      return new PolynomialEquation(balanced.system(), working)
          .dilation(epsilon, level.multiplicity());
    }
    return optimal
        ? balanced.optimalDilation(level.above(), level.above() + level.multiplicity(), working)
        : balanced.dilation(epsilon, contraction.orElseThrow().at(working));
  }
}
