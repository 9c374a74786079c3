package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.reference.internal.linalg.Qr;
import org.morcheck.reference.internal.linalg.Spectrum;
import org.morcheck.reference.internal.matrix.BigMatrix;
import org.morcheck.reference.internal.number.Complex;
import org.morcheck.reference.internal.number.Real;
import org.morcheck.reference.internal.precision.PrecisionTooLowException;
import org.morcheck.reference.internal.precision.Working;

/**
 * IRKA. From a model Σ cᵢbᵢᵀ/(s − λᵢ), take the columns (σᵢE − A)⁻¹B·b̄ᵢ for V and (σᵢE −
 * A)⁻ᵀCᵀ·c̄ᵢ for W, with σᵢ the mirror image of λᵢ, and project. Repeat until nothing moves.
 *
 * <p>An instance serves all the runs of one request. Unless the request sets its own threshold, a
 * run starts where the one before it ended.
 */
final class FixedPointSearch {
  /** By default the points settle this far beyond the digits that were asked for. */
  private static final int GUARD_BITS = 16;

  private static final int PATIENCE = 60;
  private static final int STABILITY_TEST_LIMIT = 300;
  private static final double[] RESTARTS = {0, 1e-2, 1e-4, 1};

  private final Irka request;
  private final Progress progress;
  private @Nullable Model settled;
  private int iterations;
  private double leastMovement;

  FixedPointSearch(Irka request, Progress progress) {
    this.request = request;
    this.progress = progress;
  }

  Outcome run(Pencil pencil) {
    Model earlier = settled;
    if (earlier == null || request.convergence().isPresent()) {
      iterations = 0;
      leastMovement = Double.POSITIVE_INFINITY;
      return exactModel(pencil).orElseGet(() -> search(pencil));
    }
    return iterate(pencil, earlier).orElseGet(() -> search(pencil));
  }

  /** If the order suffices for the whole transfer function, spare poles would wander for ever. */
  private Optional<Outcome> exactModel(Pencil pencil) {
    Region region = new Region(pencil.system.isDiscrete(), pencil.working);
    if (pencil.system.e().isEmpty() && pencil.system.states() <= STABILITY_TEST_LIMIT) {
      List<Complex> unstable =
          region.unstable(Spectrum.eigenvaluesOf(pencil.working.matrix(pencil.system.a())));
      if (!unstable.isEmpty()) {
        throw KrylovErrors.unstableForIrka(unstable.get(0).toScalar());
      }
    }
    try {
      return Optional.of(
              ProcessRun.start(pencil, PadeViaLanczos.toOrder(request.order())).outcome())
          .filter(pade -> pade.facts().exact() && pade.unstable().isEmpty());
    } catch (NoAnswerException breakdown) {
      return Optional.empty();
    }
  }

  /** Starts from Arnoldi's model about the steady state, and then about other points. */
  private Outcome search(Pencil pencil) {
    for (double multiple : RESTARTS) {
      Scalar point =
          Scalar.of((pencil.system.isDiscrete() ? 1 : 0) + multiple * pencil.typicalFrequency());
      Optional<Outcome> found =
          pencil
              .tryAt(point)
              .map(
                  expansion ->
                      Chain.start(expansion.right())
                          .orthonormalTo(request.order(), pencil.working)
                          .vectors())
              .flatMap(v -> iterate(pencil, pencil.project(v.conjugate(), v)));
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw KrylovErrors.notConverged(request.order(), iterations, leastMovement);
  }

  private Optional<Outcome> iterate(Pencil pencil, Model start) {
    Working working = pencil.working;
    Region region = new Region(pencil.system.isDiscrete(), working);
    double threshold =
        request
            .convergence()
            .map(given -> working.real(given).log2())
            .orElse((double) -working.targetBits() - GUARD_BITS);
    int limit =
        request.maxIterationsAt(
            Precision.ofDigits(Math.max(working.digits(), Precision.DOUBLE.digits())));
    Optional<List<Mode>> modes = Mode.of(start);
    double best = Double.POSITIVE_INFINITY;
    for (int step = 0, bestStep = 0;
        step < Math.min(limit, bestStep + PATIENCE) && modes.isPresent();
        step++) {
      progress.report("Reference: IRKA", ++iterations, 0);
      List<Mode> before = modes.get();
      List<Scalar> points =
          before.stream()
              .map(
                  mode ->
                      region.side(mode.pole()) < 0
                          ? region.mirror(mode.pole())
                          : mode.pole().toScalar())
              .toList();
      Optional<Outcome.Bases> bases = bases(pencil, before, points);
      if (bases.isEmpty()) {
        break;
      }
      Model model = pencil.project(bases.get().z(), bases.get().v());
      modes = Mode.of(model);
      double movement =
          modes
              .map(after -> Math.max(log2Distance(before, after), log2Distance(after, before)))
              .orElse(0.0);
      leastMovement = Math.min(leastMovement, Math.pow(2, movement));
      if (movement <= threshold) {
        settled = model;
        return Optional.of(outcome(pencil, model, bases.get(), points))
            .filter(outcome -> outcome.unstable().isEmpty());
      }
      bestStep = movement < best ? step : bestStep;
      best = Math.min(best, movement);
      if (best < -working.bits() / 2.0 && step > bestStep + PATIENCE / 10) {
        settled = model;
        throw new PrecisionTooLowException(
            "rounding errors keep IRKA's points moving", (int) (best - threshold) + 1);
      }
    }
    return Optional.empty();
  }

  private static Optional<Outcome.Bases> bases(
      Pencil pencil, List<Mode> modes, List<Scalar> points) {
    BigMatrix v = pencil.working.zeros(pencil.system.states(), 0);
    BigMatrix w = v;
    boolean real = pencil.system.isReal();
    for (int i = 0; i < modes.size(); i++) {
      int half = real ? modes.get(i).pole().imaginary().signum() : 0;
      if (half >= 0) {
        Optional<Pencil.Expansion> expansion = pencil.tryAt(points.get(i));
        if (expansion.isEmpty()) {
          return Optional.empty();
        }
        UnaryOperator<BigMatrix> parts =
            x -> half > 0 ? x.realPart().beside(x.imaginaryPart()) : real ? x.realPart() : x;
        v =
            v.beside(
                parts.apply(
                    expansion.get().solve(pencil.b.multiply(modes.get(i).rightDirection()))));
        w =
            w.beside(
                parts.apply(
                    expansion
                        .get()
                        .solveTransposed(
                            pencil.c.transpose().multiply(modes.get(i).leftDirection()))));
      }
    }
    return Optional.of(new Outcome.Bases(Qr.of(w).q(), Qr.of(v).q()));
  }

  /** Returns log₂ of the furthest that a mode of one list is from the nearest of another. */
  private static double log2Distance(List<Mode> from, List<Mode> to) {
    return from.stream()
        .mapToDouble(
            mode -> to.stream().mapToDouble(other -> log2Distance(mode, other)).min().orElse(0))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static double log2Distance(Mode first, Mode second) {
    Complex moved = first.pole().subtract(second.pole());
    double inputs =
        Ranks.orthogonalPart(first.rightDirection(), second.rightDirection()).magnitude();
    double outputs =
        Ranks.orthogonalPart(first.leftDirection(), second.leftDirection()).magnitude();
    return Math.max(
        moved.isZero() ? Double.NEGATIVE_INFINITY : moved.log2() - first.pole().log2(),
        Math.max(inputs, outputs));
  }

  private Outcome outcome(Pencil pencil, Model model, Outcome.Bases bases, List<Scalar> points) {
    List<Scalar> listed =
        points.stream()
            .filter(point -> !pencil.system.isReal() || point.imaginary().signum() >= 0)
            .toList();
    Real pivot =
        listed.stream()
            .map(point -> pencil.pivot(bases.z(), bases.v(), point))
            .reduce(Real.ONE, Real::min);
    Outcome.Facts facts =
        new Outcome.Facts(
            listed,
            0,
            List.of(),
            pivot,
            Outcome.loss(bases.v().conjugate(), bases.v()),
            false,
            iterations);
    return Outcome.of(pencil, model, Outcome.projectedBy(bases.z(), bases.v()), facts, false);
  }
}
