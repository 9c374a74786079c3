package org.morcheck.prover.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.reference.ReferenceEngine;

/** The table of what each method promises, and so of what is worth proving. */
final class Promises {
  /** The bound is factor·(level + the dropped values), with equal ones counted once if distinct. */
  record Bound(int factor, boolean distinct, Rational level, Rational margin) {}

  private static final Map<Class<?>, BiConsumer<Promises, Request>> TABLE =
      Map.ofEntries(
          row(BalancedTruncation.class, Promises::balancing),
          row(SingularPerturbation.class, Promises::perturbation),
          row(ModalTruncation.class, (promises, request) -> {}),
          row(
              HankelApproximation.class,
              (promises, request) -> promises.hankel(request, Rational.ZERO)),
          row(
              PolynomialApproximation.class,
              (promises, request) -> promises.add(request.problem())),
          row(SuboptimalApproximation.class, Promises::suboptimal),
          row(Nehari.class, (promises, request) -> promises.antistable = true),
          row(Awe.class, (promises, request) -> promises.atOnePoint(request, true)),
          row(PadeViaLanczos.class, (promises, request) -> promises.process(request, true)),
          row(Arnoldi.class, (promises, request) -> promises.process(request, false)),
          row(RationalInterpolation.class, Promises::rational),
          row(Irka.class, (promises, request) -> promises.moments = promises::atMirroredPoles),
          row(MinimalRealization.class, (promises, request) -> {}),
          row(WeightedTruncation.class, (promises, request) -> {}),
          row(CoprimeTruncation.class, (promises, request) -> {}),
          row(StochasticTruncation.class, (promises, request) -> {}),
          row(PositiveRealTruncation.class, (promises, request) -> {}));

  private final LinearSystem model;
  private final LinearSystem reduced;
  private Optional<Bound> bound = Optional.empty();
  private Supplier<Map<Scalar, Integer>> moments = Map::of;
  private boolean antistable;

  Promises(LinearSystem model, LinearSystem reduced, Request request) {
    this.model = model;
    this.reduced = reduced;
    add(request);
  }

  private static <R extends Request> Map.Entry<Class<?>, BiConsumer<Promises, Request>> row(
      Class<R> type, BiConsumer<Promises, R> row) {
    return Map.entry(type, (promises, request) -> row.accept(promises, type.cast(request)));
  }

  private void add(Request request) {
    BiConsumer<Promises, Request> row = TABLE.get(request.getClass());
    if (row == null) {
      throw new BadInputException("There are no proofs for the method '" + request.method() + "'.");
    }
    row.accept(this, request);
  }

  /** Returns the bound on the error, if it is a sum of the model's Hankel singular values. */
  Optional<Bound> bound() {
    return bound;
  }

  /** Returns how many moments match at each point. */
  Map<Scalar, Integer> moments() {
    return moments.get();
  }

  /** Returns whether the result has no stable pole, so that its error has an L∞ norm only. */
  boolean isAntistable() {
    return antistable;
  }

  private void balancing(BalancingRequest request) {
    bound = Optional.of(new Bound(2, !model.isDiscrete(), Rational.ZERO, request.margin()));
  }

  private void perturbation(SingularPerturbation request) {
    balancing(request);
    moments = () -> Map.of(SinglePointRequest.steadyState(model), 1);
  }

  private void hankel(HankelRequest request, Rational level) {
    bound = Optional.of(new Bound(request.feedthrough().tails(), false, level, request.margin()));
  }

  private void suboptimal(SuboptimalApproximation request) {
    int levels = 1 + request.contraction().map(LinearSystem::states).orElse(0);
    hankel(request, request.level().multiply(Rational.of(levels, 1)));
  }

  private void atOnePoint(SinglePointRequest request, boolean twoSided) {
    int right = reduced.states() / model.inputs();
    int left = twoSided ? reduced.states() / model.outputs() : 0;
    moments = () -> Map.of(request.pointFor(model), Math.max(1, left + right));
  }

  private void process(ProcessRequest request, boolean twoSided) {
    atOnePoint(request, twoSided);
    if (request.filter().isPresent() || request.stabilize()) {
      moments =
          () -> {
            throw new Unprovable(
                "A filtered or stabilised model does not match the model's own moments.");
          };
    }
  }

  private void rational(RationalInterpolation request) {
    Map<Scalar, Integer> counts = new LinkedHashMap<>();
    request.pointsFor(model).forEach(point -> counts.put(point.location(), 2 * point.blocks()));
    moments = () -> counts;
  }

  private Map<Scalar, Integer> atMirroredPoles() {
    if (model.inputs() * model.outputs() > 1) {
      throw new Unprovable(
          "With several inputs or outputs, IRKA matches moments only along directions.");
    }
    Map<Scalar, Integer> counts = new LinkedHashMap<>();
    for (Scalar pole : ReferenceEngine.withDigits(20).analyze(reduced).poles()) {
      if (!pole.isZero() && !(model.isReal() && pole.imaginary().signum() < 0)) {
        Scalar point =
            model.isDiscrete() ? Scalar.ONE.divide(pole.conjugate()) : pole.conjugate().negate();
        counts.put(new Scalar(point.real().round(17), point.imaginary().round(17)), 2);
      }
    }
    return counts;
  }
}
