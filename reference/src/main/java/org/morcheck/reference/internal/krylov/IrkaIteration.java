package org.morcheck.reference.internal.krylov;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * IRKA (Gugercin, Antoulas and Beattie, SIAM J. Matrix Anal. Appl. 30, 2008, 609–638). From a model
 * Σ cᵢbᵢᵀ/(s − λᵢ), take the columns (σᵢE − A)⁻¹B·b̄ᵢ for V and (σᵢE − A)⁻ᵀCᵀ·c̄ᵢ for W, with σᵢ
 * the mirror image of λᵢ, and project. Repeat until nothing moves. If that fails, take steps of
 * length α, which interpolate αH + (1 − α)Ĥ in the same way and keep Ĥ stable.
 *
 * <p>An instance serves all the runs of one request. Unless the request sets its own threshold, a
 * run starts where the one before it ended.
 */
final class IrkaIteration {
  /** By default the points settle this far beyond the digits that were asked for. */
  private static final int GUARD_BITS = 16;

  private static final int PATIENCE = 60;

  /** Stability is tested up to so many states. */
  static final int DENSE_TEST_LIMIT = 300;

  /** A pole so many bits nearer to the boundary than the size of A may be on it. */
  private static final int SUSPECT_BITS = 16;

  private static final int MAX_HALVINGS = 10;

  /** For each attempt, its start as a multiple of a typical frequency, and −log₂ α. */
  private static final double[] STARTS = {0, 0, 1e-3, 1};

  private static final int[] HALVINGS = {0, 1, 0, 2};

  private final Irka request;
  private final Accuracy accuracy;
  private @Nullable Model settled;
  private @Nullable NoAnswerException failure;
  private int halvings;
  private int iterations;
  private double leastMovement;

  IrkaIteration(Irka request, Accuracy accuracy) {
    this.request = request;
    this.accuracy = accuracy;
  }

  Outcome run(Pencil pencil) {
    // More digits do not cure a cycle, so a failure is not tried again.
    if (failure != null) {
      throw failure;
    }
    Model earlier = settled;
    if (earlier == null || request.convergence().isPresent()) {
      iterations = 0;
      leastMovement = 1;
      requireStable(pencil);
      return exactModel(pencil).orElseGet(() -> search(pencil));
    }
    return iterate(pencil, earlier.withBits(pencil.working.bits())).orElseGet(() -> search(pencil));
  }

  private void requireStable(Pencil pencil) {
    int states = pencil.system.states();
    Optional<Pencil.Expansion> standard =
        states > DENSE_TEST_LIMIT ? Optional.empty() : pencil.tryAt(Scalar.INFINITY);
    if (standard.isPresent()) {
      BigMatrix a = standard.get().right().apply(pencil.working.identity(states));
      Function<Complex, Real> depth =
          pole -> pencil.system.isDiscrete() ? Real.ONE.subtract(pole.abs()) : pole.real().negate();
      Complex worst = Collections.min(Spectrum.eigenvaluesOf(a), Comparator.comparing(depth));
      boolean suspect = depth.apply(worst).log2() < a.magnitude() - SUSPECT_BITS;
      if (suspect
          ? !new Problem(pencil.system, accuracy).isStable()
          : depth.apply(worst).signum() <= 0) {
        throw unstable(new Problem(pencil.system, accuracy));
      }
    }
  }

  /** Returns the refusal of a system that is not stable, which names its worst pole. */
  static BadInputException unstable(Problem problem) {
    return KrylovErrors.unstableForIrka(
        Collections.max(
            new ReferenceAnalysis(problem).poles(),
            Comparator.comparing(
                pole -> problem.system().isDiscrete() ? pole.absSquared() : pole.real())));
  }

  /** If the order suffices for the whole transfer function, spare poles would wander for ever. */
  private Optional<Outcome> exactModel(Pencil pencil) {
    try {
      return Optional.of(
              ProcessRun.start(pencil, PadeViaLanczos.toOrder(request.order())).outcome())
          .filter(pade -> pade.diagnostics().exact() && pade.unstable().isEmpty());
    } catch (NoAnswerException breakdown) {
      return Optional.empty();
    }
  }

  /** Starts from Arnoldi's model about the steady state, and then about other points. */
  private Outcome search(Pencil pencil) {
    for (int attempt = 0; attempt < STARTS.length; attempt++) {
      halvings = HALVINGS[attempt];
      Scalar point =
          Scalar.of(
              (pencil.system.isDiscrete() ? 1 : 0) + STARTS[attempt] * pencil.typicalFrequency());
      Optional<Outcome> found =
          arnoldiModel(pencil, point).flatMap(start -> iterate(pencil, start));
      if (found.isPresent()) {
        return found.get();
      }
    }
    failure = KrylovErrors.notConverged(request.order(), iterations, leastMovement);
    throw failure;
  }

  private Optional<Model> arnoldiModel(Pencil pencil, Scalar point) {
    Optional<BigMatrix> basis =
        pencil
            .tryAt(point)
            .map(
                expansion ->
                    KrylovBasis.start(expansion.right())
                        .orthonormalTo(request.order(), pencil.working)
                        .vectors())
            .filter(v -> !pencil.pivot(v.conjugate(), v, point).isZero());
    try {
      return basis
          .map(v -> pencil.project(v.conjugate(), v))
          .map(
              model -> halvings == 0 ? model : new AllPassFactor(pencil.region()).stabilize(model));
    } catch (NoAnswerException boundaryPole) {
      return Optional.empty();
    }
  }

  private Optional<Outcome> iterate(Pencil pencil, Model start) {
    Working working = pencil.working;
    double threshold =
        request
            .convergence()
            .map(given -> working.real(given).log2())
            .orElse((double) -working.targetBits() - GUARD_BITS);
    int limit =
        request.maxIterationsAt(
            Precision.ofDigits(Math.max(working.digits(), Precision.DOUBLE.digits())));
    Model model = start;
    Optional<List<Mode>> modes = Mode.of(model);
    double best = Double.POSITIVE_INFINITY;
    for (int step = 0, bestStep = 0;
        step < Math.min(limit, bestStep + PATIENCE) && modes.isPresent();
        step++) {
      accuracy.progress().report("Reference: IRKA", ++iterations, 0);
      List<Mode> before = modes.get();
      Optional<Outcome.Bases> vectors = vectors(pencil, before);
      if (vectors.isEmpty()) {
        break;
      }
      Outcome.Bases bases =
          new Outcome.Bases(Qr.of(vectors.get().z()).q(), Qr.of(vectors.get().v()).q());
      Model next = pencil.project(bases.z(), bases.v());
      modes = Mode.of(next);
      double movement =
          modes
              .map(after -> Math.max(log2Distance(before, after), log2Distance(after, before)))
              .orElse(0.0);
      leastMovement = Math.min(leastMovement, Math.pow(2, movement));
      if (movement <= threshold) {
        settled = model;
        return Optional.of(outcome(pencil, next, bases, before))
            .filter(outcome -> outcome.unstable().isEmpty());
      }
      bestStep = movement < best ? step : bestStep;
      best = Math.min(best, movement);
      if (best < -working.bits() / 3.0 && step > bestStep + PATIENCE / 10) {
        settled = model;
        throw new PrecisionTooLowException(
            "rounding errors keep IRKA's points moving", (int) (best - threshold) + 1);
      }
      model = halvings == 0 ? next : shortStep(pencil, model, before, vectors.get());
      modes = halvings == 0 ? modes : Mode.of(model);
    }
    return Optional.empty();
  }

  /** Projects the parallel connection of αH and (1 − α)Ĥ, halving α until the result is stable. */
  private Model shortStep(Pencil pencil, Model model, List<Mode> modes, Outcome.Bases large) {
    Pencil own = new Pencil(model.toSystem(pencil.system.sampleTime()), pencil.working);
    Outcome.Bases small = vectors(own, modes).orElse(null);
    if (small == null) {
      return model;
    }
    BigMatrix w = Qr.of(large.z().above(small.z())).q();
    BigMatrix v = Qr.of(large.v().above(small.v())).q();
    int split = pencil.system.states();
    Model fresh = pencil.project(w.rowRange(0, split), v.rowRange(0, split));
    Model kept = own.project(w.rowRange(split, w.rows()), v.rowRange(split, v.rows()));
    return IntStream.range(halvings, MAX_HALVINGS)
        .mapToObj(count -> kept.movedTowards(fresh, -count))
        .filter(mean -> pencil.region().unstable(mean.poles(pencil.working)).isEmpty())
        .findFirst()
        .orElse(model);
  }

  /** An unstable pole serves as its own point. */
  private static Scalar pointOf(Mode mode, Region region) {
    return region.side(mode.pole()) < 0 ? region.mirror(mode.pole()) : mode.pole().toScalar();
  }

  /** Returns nothing if a point is a pole of the system. */
  private static Optional<Outcome.Bases> vectors(Pencil pencil, List<Mode> modes) {
    BigMatrix v = pencil.working.zeros(pencil.system.states(), 0);
    BigMatrix w = v;
    boolean real = pencil.system.isReal();
    for (Mode mode : modes) {
      int half = real ? mode.pole().imaginary().signum() : 0;
      if (half >= 0) {
        Optional<Pencil.Expansion> expansion = pencil.tryAt(pointOf(mode, pencil.region()));
        if (expansion.isEmpty()) {
          return Optional.empty();
        }
        UnaryOperator<BigMatrix> parts =
            x -> half > 0 ? x.realPart().beside(x.imaginaryPart()) : real ? x.realPart() : x;
        v = v.beside(parts.apply(expansion.get().solve(pencil.b.multiply(mode.rightDirection()))));
        w =
            w.beside(
                parts.apply(
                    expansion
                        .get()
                        .solveTransposed(pencil.c.transpose().multiply(mode.leftDirection()))));
      }
    }
    return Optional.of(new Outcome.Bases(w, v));
  }

  /** Returns log₂ of the furthest that a mode of one list is from the nearest of another. */
  private static double log2Distance(List<Mode> from, List<Mode> to) {
    return from.stream()
        .mapToDouble(mode -> nearest(mode, to).map(other -> log2Distance(mode, other)).orElse(0.0))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static Optional<Mode> nearest(Mode mode, List<Mode> others) {
    return others.stream()
        .min(Comparator.comparingDouble(other -> other.pole().subtract(mode.pole()).log2()));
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

  private Outcome outcome(Pencil pencil, Model model, Outcome.Bases bases, List<Mode> modes) {
    List<Scalar> listed =
        modes.stream()
            .map(mode -> pointOf(mode, pencil.region()))
            .filter(point -> !pencil.system.isReal() || point.imaginary().signum() >= 0)
            .toList();
    Real pivot =
        listed.stream()
            .map(point -> pencil.pivot(bases.z(), bases.v(), point))
            .reduce(Real.ONE, Real::min);
    Outcome.Diagnostics diagnostics =
        new Outcome.Diagnostics(
            listed,
            0,
            List.of(),
            pivot,
            Outcome.loss(bases.v().conjugate(), bases.v()),
            false,
            iterations);
    return Outcome.of(pencil, model, Outcome.projectedBy(bases.z(), bases.v()), diagnostics, false);
  }
}
