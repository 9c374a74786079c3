package org.morcheck.prover.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * Adds to a draft what can be proved of a reduced model. The request only says what is worth it.
 */
public final class ReductionProof {
  private final Draft draft;
  private final LinearSystem model;
  private final LinearSystem reduced;
  private final String method;
  private final Promises promises;

  /** Takes a draft about the model. */
  public ReductionProof(Draft draft, LinearSystem model, LinearSystem reduced, Request request) {
    this.draft = draft;
    this.model = model;
    this.reduced = reduced;
    method = request.method();
    promises = new Promises(model, reduced, request);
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
    error.gains(promises.isAntistable());
    draft.attempt(() -> bound(full), "errorBound");
    draft.attempt(
        () ->
            promises
                .moments()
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

  private void bound(SystemProof full) {
    Promises.Bound promised =
        promises
            .bound()
            .orElseThrow(
                () ->
                    new Unprovable(
                        "The method "
                            + method
                            + " has no bound that is a sum of the model's Hankel singular values."));
    int factor = promised.factor();
    boolean distinct = promised.distinct();
    Rational level = promised.level();
    if (promised.margin().signum() != 0) {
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
