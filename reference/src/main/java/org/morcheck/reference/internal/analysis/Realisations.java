package org.morcheck.reference.internal.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;
import org.morcheck.reference.internal.balancing.Balancer;
import org.morcheck.reference.internal.balancing.Balancing;
import org.morcheck.reference.internal.balancing.Orders;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Other realisations of a system. Each has a transfer function that is right to N digits of its
 * peak.
 */
final class Realisations {
  private final Problem problem;
  private final Balancer balancer;
  private final LinearSystem system;
  private final Accuracy accuracy;

  Realisations(Problem problem, Balancer balancer) {
    this.problem = problem;
    this.balancer = balancer;
    this.system = problem.system();
    this.accuracy = problem.accuracy();
  }

  LinearSystem bilinear() {
    if (problem.finitePart().isImproper()) {
      throw new BadInputException(
          "The system is improper, and the bilinear map takes proper ones. Split it, and map the stable part.");
    }
    if (problem.structure().isPole(system.isDiscrete() ? Scalar.ONE.negate() : Scalar.ONE)) {
      throw new BadInputException(
          "The bilinear map sends the pole at "
              + (system.isDiscrete() ? "z = −1" : "s = 1")
              + " to infinity, so the image is not proper. Rescale the system first.");
    }
    Transfer transfer = problem.transfer();
    return transfer.write(
        accuracy
            .resolving(system)
            .converge(
                "the bilinear map", working -> problem.standardForm(working).bilinear(), transfer),
        accuracy);
  }

  LinearSystem minimal() {
    if (problem.structure().degree() == system.states() && system.e().isEmpty()) {
      return system;
    }
    Function<Working, Projected> run =
        problem.hasExactBoundaryPole()
            ? working -> problem.minimalPart(pole -> true, working)
            : problem::minimal;
    return problem.withPolynomial(
        withExactD(
            accuracy
                .resolving(system)
                .converge(
                    "a minimal realisation",
                    working -> run.apply(working).system().strictlyProper(),
                    problem.transfer())));
  }

  /** States whose Hankel singular values are under the floor count as hidden. */
  LinearSystem balanced() {
    int order = balancer.hankelValues().significant().size();
    return withExactD(
        balancer.converge(
            "the balanced realisation",
            balancing -> balancing.truncated(order).strictlyProper(),
            problem.transfer()));
  }

  private LinearSystem withExactD(StateSpace confirmed) {
    return problem.transfer().write(confirmed, accuracy).withD(problem.finitePart().feedthrough());
  }

  LinearSystem canonical() {
    if (system.inputs() > 1 || system.outputs() > 1 || !system.isReal()) {
      throw new BadInputException(
          "The balanced canonical form needs a real system with one input and one output. Use the balanced realisation.");
    }
    Orders orders = new Orders(balancer.hankelValues(), 0, accuracy.digits());
    if (IntStream.range(0, orders.minimal()).anyMatch(state -> orders.multiplicity(state) > 1)) {
      throw new NoAnswerException(
          "A Hankel singular value is repeated, so there is no balanced canonical form. Use the balanced realisation.");
    }
    return withExactD(
        balancer.converge(
            "the canonical form",
            balancing -> canonical(balancing, orders.minimal()),
            problem.transfer()));
  }

  /** Ober's form (1987), written out from σ, b and the signs so that its structure is exact. */
  private StateSpace canonical(Balancing balancing, int order) {
    StateSpace balanced = balancing.truncated(order);
    StateSpace continuous = system.isDiscrete() ? balanced.bilinear() : balanced;
    List<Real> sigma = balancing.values();
    int[] signs =
        IntStream.range(0, order)
            .map(i -> continuous.b().get(i, 0).multiply(continuous.c().get(0, i)).real().signum())
            .toArray();
    BigMatrix b = continuous.b().map(entry -> Complex.of(entry.abs()));
    BigMatrix a =
        BigMatrix.of(
            order,
            order,
            b.bits(),
            (i, j) ->
                b.get(i, 0)
                    .multiply(b.get(j, 0))
                    .divide(sigma.get(i).multiply(signs[i] * signs[j]).add(sigma.get(j)))
                    .negate());
    BigMatrix c =
        BigMatrix.of(
            1, order, b.bits(), (i, j) -> signs[j] < 0 ? b.get(j, 0).negate() : b.get(j, 0));
    StateSpace form = new StateSpace(a, b, c, continuous.d(), Rational.ZERO);
    return (system.isDiscrete() ? form.bilinear().withSampleTime(system.sampleTime()) : form)
        .strictlyProper();
  }

  StableSplit split() {
    SplitOff splitOff = balancer.splitOff();
    boolean hidden = !problem.structure().hasDegreeAtLeast(splitOff.keptStates() + 1);
    Transfer transfer = hidden ? Transfer.VANISHING : Transfer.ON_BOUNDARY;
    StateSpace stable =
        problem
            .resuming()
            .converge(
                "the stable part",
                working -> splitOff.stablePart(working).system().strictlyProper(),
                transfer);
    LinearSystem nothing =
        LinearSystem.of(
                Matrix.zeros(0, 0),
                Matrix.zeros(0, system.inputs()),
                Matrix.zeros(system.outputs(), 0))
            .withSampleTime(system.sampleTime());
    return new StableSplit(
        transfer.write(stable, accuracy).withD(problem.finitePart().feedthrough()),
        splitOff.addBack(nothing));
  }
}
