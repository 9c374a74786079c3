package org.morcheck.prover.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * Adds to a draft what can be proved of a reduced model. The request only says what is worth it.
 */
public final class ReductionProof {
  private final Draft draft;
  private final LinearSystem model;
  private final LinearSystem reduced;
  private final Request request;

  /** Takes a draft about the model. */
  public ReductionProof(Draft draft, LinearSystem model, LinearSystem reduced, Request request) {
    this.draft = draft;
    this.model = model;
    this.reduced = reduced;
    this.request = request;
  }

  /** Finds the witnesses. */
  public void find(Supplier<Optional<Projection>> bases, Progress progress) {
    draft.put("reduced", Draft.keysOf(reduced));
    SystemProof full = new SystemProof(draft, model, "model", progress);
    full.hankelValues(reduced.states());
    full.gains(false);
    SystemProof small = new SystemProof(draft, reduced, "reduced", progress);
    small.hankelValues(reduced.states());
    SystemProof error =
        new SystemProof(draft, ExactSystems.difference(model, reduced), "error", progress);
    error.hankelNorm(full);
    error.gains(request instanceof Nehari);
    draft.attempt(() -> bound(full), "errorBound");
    draft.attempt(
        () ->
            matchedMoments()
                .forEach(
                    (point, count) -> {
                      small.moments(point, count);
                      error.moments(point, count);
                    }),
        "momentError");
    draft.attempt(
        () ->
            truncation(
                bases
                    .get()
                    .orElseThrow(
                        () -> new Unprovable("No bases Z and V came with the reduced model."))),
        "truncation");
  }

  /** The bound is factor·(level + the dropped values), with equal ones counted once if distinct. */
  private void bound(SystemProof full) {
    int factor = 2;
    boolean distinct = false;
    Rational level = Rational.ZERO;
    Rational margin;
    if (request instanceof BalancedTruncation || request instanceof SingularPerturbation) {
      distinct = !model.isDiscrete();
      margin = ((BalancingRequest) request).margin();
    } else if (request instanceof HankelRequest hankel && !(request instanceof Nehari)) {
      factor = hankel.feedthrough().tails();
      margin = hankel.margin();
      HankelRequest problem =
          hankel instanceof PolynomialApproximation polynomial ? polynomial.problem() : hankel;
      if (problem instanceof SuboptimalApproximation suboptimal) {
        int levels = 1 + suboptimal.contraction().map(LinearSystem::states).orElse(0);
        level = suboptimal.level().multiply(Rational.of(levels, 1));
      }
    } else {
      throw new Unprovable(
          "The method "
              + request.method()
              + " has no bound that is a sum of the model's Hankel singular values.");
    }
    if (margin.signum() != 0) {
      throw new Unprovable("With a margin, the bound rests on the values of a part of the model.");
    }
    List<Interval> values = full.values();
    Rational lower = level;
    Rational upper = level;
    for (int k = reduced.states(); k < values.size(); k++) {
      if (!distinct
          || k == reduced.states()
          || values.get(k).upper().compareTo(values.get(k - 1).lower()) < 0) {
        lower = lower.add(values.get(k).lower());
      }
      upper = upper.add(values.get(k).upper());
    }
    Interval bound =
        new Interval(
            lower.multiply(Rational.of(factor, 1)), upper.multiply(Rational.of(factor, 1)));
    draft.put("bound", Map.of("factor", factor, "distinct", distinct ? 1 : 0, "level", level));
    draft.claim("errorBound", bound);
  }

  /** Returns how many moments the method matches at each point. */
  private Map<Scalar, Integer> matchedMoments() {
    Map<Scalar, Integer> counts = new LinkedHashMap<>();
    if (request instanceof ProcessRequest process
        && (process.filter().isPresent() || process.stabilize())) {
      throw new Unprovable(
          "A filtered or stabilised model does not match the model's own moments.");
    } else if (request instanceof SinglePointRequest single) {
      int right = reduced.states() / model.inputs();
      int left = request instanceof Arnoldi ? 0 : reduced.states() / model.outputs();
      counts.put(single.pointFor(model), Math.max(1, left + right));
    } else if (request instanceof RationalInterpolation rational) {
      rational.pointsFor(model).forEach(point -> counts.put(point.location(), 2 * point.blocks()));
    } else if (request instanceof SingularPerturbation) {
      counts.put(SinglePointRequest.steadyState(model), 1);
    } else if (request instanceof KrylovRequest) {
      if (model.inputs() * model.outputs() > 1) {
        throw new Unprovable(
            "With several inputs or outputs, IRKA matches moments only along directions.");
      }
      mirroredPoles().forEach(point -> counts.put(point, 2));
    }
    return counts;
  }

  private List<Scalar> mirroredPoles() {
    return ReferenceEngine.withDigits(20).analyze(reduced).poles().stream()
        .filter(pole -> !pole.isZero() && !(model.isReal() && pole.imaginary().signum() < 0))
        .map(
            pole ->
                model.isDiscrete()
                    ? Scalar.ONE.divide(pole.conjugate())
                    : pole.conjugate().negate())
        .map(point -> new Scalar(point.real().round(17), point.imaginary().round(17)))
        .toList();
  }

  private void truncation(Projection bases) {
    Matrix w = bases.z().transpose();
    Matrix v = bases.v();
    if (w.rows() != reduced.states() || v.rows() != model.states()) {
      throw new Unprovable("The bases Z and V do not fit the reduced model.");
    }
    Matrix inputs = Matrix.identity(model.inputs());
    Matrix outputs = Matrix.identity(model.outputs());
    draft.put("truncation", Map.of("W", w, "V", v));
    draft.claim("truncation[A]", residual(w, model.a(), v, reduced.a()));
    draft.claim("truncation[B]", residual(w, model.b(), inputs, reduced.b()));
    draft.claim("truncation[C]", residual(outputs, model.c(), v, reduced.c()));
    draft.claim("truncation[D]", residual(outputs, model.d(), inputs, reduced.d()));
    draft.claim("truncation[E]", residual(w, ExactSystems.e(model), v, ExactSystems.e(reduced)));
  }

  /** Encloses the largest entry of left·middle·right − target. */
  private static Interval residual(Matrix left, Matrix middle, Matrix right, Matrix target) {
    int bits = 2 * Ladder.FIRST_BITS;
    BigMatrix product =
        BigMatrix.of(left, bits)
            .multiply(BigMatrix.of(middle, bits))
            .multiply(BigMatrix.of(right, bits));
    BigMatrix goal = BigMatrix.of(target, bits);
    Real size = MomentWitness.largest(product.subtract(goal));
    Real terms =
        MomentWitness.largest(
            moduli(left, bits).multiply(moduli(middle, bits)).multiply(moduli(right, bits)));
    return Interval.around(
        size.toRational(),
        terms.add(size).timesPowerOfTwo(Decimals.GUARD_BITS - bits).toRational());
  }

  private static BigMatrix moduli(Matrix matrix, int bits) {
    return MomentWitness.moduli(BigMatrix.of(matrix, bits));
  }
}
