package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;

/**
 * Tangential IRKA: interpolate, move the points to the mirrored poles, and repeat. It starts from
 * the poles of the Arnoldi model about the steady state. The iteration can cycle or settle on an
 * unstable model. Then it tries shorter steps, which interpolate αH + (1 − α)Ĥ and have the same
 * fixed points (Mlinarić, Beattie, Drmač and Gugercin, 2023), and other starts.
 */
public final class IrkaIteration {
  private static final double DEFAULT_THRESHOLD = 1e-11;

  /** Rounding errors may keep the points moving; below this, that counts as convergence. */
  private static final double NOISE_THRESHOLD = 1e-7;

  private static final int NOISE_PATIENCE = 5;

  /** A start is abandoned after so many steps without a smaller movement. */
  private static final int PATIENCE = 60;

  /** Up to this size the system's own poles are checked, which takes a dense matrix. */
  private static final int STABILITY_TEST_LIMIT = 300;

  /** Up to this size a singular E is removed first, which takes dense matrices too. */
  private static final int INDEX_REDUCTION_LIMIT = 2000;

  /** A start, as a multiple of the pencil's typical frequency, and a step length α. */
  private record Attempt(double start, double step) {}

  private static final List<Attempt> ATTEMPTS =
      List.of(new Attempt(0, 1), new Attempt(0, 0.5), new Attempt(1e-3, 1), new Attempt(1, 0.25));

  private static final double SHORTEST_STEP = 1e-3;

  /** The vectors of each side. */
  private record Spans(ComplexMatrix v, ComplexMatrix w) {
    Spans orthonormal() {
      return new Spans(v.orthonormal(v.columns()), w.orthonormal(w.columns()));
    }
  }

  private final Descriptor system;
  private final Irka request;
  private final Progress progress;
  private final TimeDomain domain;
  private int iterations;
  private double leastMovement = 1;

  private IrkaIteration(LinearSystem source, Irka request, Progress progress) {
    system = Descriptor.scaledAt(source, Point.of(Complex.of(source.isDiscrete() ? 1 : 0)));
    this.request = request;
    this.progress = progress;
    this.domain = TimeDomain.of(system.source());
  }

  /** Returns a stable model that meets the first-order conditions of H2 optimality. */
  public static Reduction reduce(LinearSystem system, Irka request, Progress progress) {
    KrylovErrors.requireOrderFits(system, request);
    if (system.isReal()
        && system.e().isPresent()
        && system.states() <= INDEX_REDUCTION_LIMIT
        && SparsePencil.of(system).solver(Complex.ONE, 0).isEmpty()) {
      return reduceProperPart(StandardForm.of(system), request, progress);
    }
    return new IrkaIteration(system, request, progress).run();
  }

  /** The H2 error is finite only if the polynomial part of H, constant included, is kept. */
  private static Reduction reduceProperPart(StandardForm form, Irka request, Progress progress) {
    StateSpace proper = form.system();
    if (request.order() > proper.states()) {
      throw new BadInputException(
          "The order is %d, but E is singular and the model has %d finite poles. Choose at most %2$d."
              .formatted(request.order(), proper.states()));
    }
    Reduction reduced = new IrkaIteration(proper.toSystem(), request, progress).run();
    return form.reduction(
        StandardForm.of(reduced.model()).system(), reduced.details(), Optional.empty());
  }

  private Reduction run() {
    requireStable();
    Optional<Reduction> result = exactModel();
    for (Attempt attempt : ATTEMPTS) {
      double point =
          (domain == TimeDomain.DISCRETE ? 1 : 0)
              + attempt.start() * system.pencil().typicalFrequency();
      result =
          result.or(
              () ->
                  system
                      .tryAt(Point.of(Complex.of(point)))
                      .flatMap(start -> startFrom(start, attempt.step() < 1))
                      .flatMap(start -> iterate(start, attempt.step())));
    }
    return result.orElseThrow(
        () -> KrylovErrors.notConverged(request.order(), iterations, leastMovement));
  }

  private void requireStable() {
    if (system.states() <= STABILITY_TEST_LIMIT) {
      system
          .tryAt(Point.INFINITY)
          .map(
              standard ->
                  Eigenpairs.valuesOf(
                      standard.apply(Side.RIGHT, ComplexMatrix.identity(system.states()))))
          .flatMap(poles -> domain.unstable(poles).stream().findFirst())
          .ifPresent(
              pole -> {
                throw KrylovErrors.unstableForIrka(pole.toScalar());
              });
    }
  }

  /** If the order suffices for the whole transfer function, spare poles would wander for ever. */
  private Optional<Reduction> exactModel() {
    try {
      Reduction pade =
          LanczosProcess.start(system, PadeViaLanczos.toOrder(request.order()), Progress.NONE)
              .reduction();
      KrylovDetails details = pade.details(KrylovDetails.class);
      return details.exact() && details.unstablePoles().isEmpty()
          ? Optional.of(pade)
          : Optional.empty();
    } catch (NoAnswerException breakdown) {
      return Optional.empty();
    }
  }

  /** Short steps stay among stable models, so they must start from one. */
  private Optional<SmallModel> startFrom(ShiftedExpansion expansion, boolean stable) {
    ArnoldiChain chain =
        new ArnoldiChain(
            Basis.empty(system.states()),
            Cluster.Waiting.atStart(system.source().inputs()),
            () -> expansion.start(Side.RIGHT),
            block -> expansion.apply(Side.RIGHT, block));
    while (chain.basis().size() < request.order() && !chain.state().sources().isEmpty()) {
      chain.step();
    }
    ComplexMatrix v = chain.basis().columns();
    // Where equations and states have different units, KV pairs with V as V itself cannot.
    Descriptor.Images images = system.images(Side.RIGHT, v);
    ComplexMatrix w =
        system.isSimilarToSource()
            ? v
            : expansion.point().combine(images.e(), images.a()).orthonormal(v.columns());
    Projected start = system.project(w.conjugate(), v);
    if (start.pivotAt(expansion.point()) <= Projected.NOISE) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          stable
              ? new Stabilizer(domain, expansion.point()).stabilize(start.model())
              : start.model());
    } catch (NoAnswerException boundaryPole) {
      return Optional.empty();
    }
  }

  private Optional<Reduction> iterate(SmallModel start, double length) {
    SmallModel model = start;
    double best = Double.POSITIVE_INFINITY;
    int limit = request.maxIterationsAt(Precision.DOUBLE);
    for (int step = 1, bestStep = 0; step <= Math.min(limit, bestStep + PATIENCE); step++) {
      progress.report("IRKA", ++iterations, 0);
      Optional<TangentialData> current = TangentialData.of(model, domain);
      Optional<Spans> spans = current.flatMap(this::spans);
      if (current.isEmpty() || spans.isEmpty()) {
        break;
      }
      Spans bases = spans.get().orthonormal();
      Projected projected = system.project(bases.w(), bases.v());
      Optional<TangentialData> next = TangentialData.of(projected.model(), domain);
      double movement = next.map(current.get()::distanceTo).orElse(1.0);
      bestStep = movement < best ? step : bestStep;
      best = Math.min(best, movement);
      leastMovement = Math.min(leastMovement, movement);
      if (movement <= threshold(step == limit || step >= bestStep + NOISE_PATIENCE)) {
        return next.filter(TangentialData::stable)
            .map(settled -> reduction(current.get(), projected, bases.w(), bases.v()));
      }
      model =
          length == 1 ? projected.model() : shortStep(model, current.get(), spans.get(), length);
    }
    return Optional.empty();
  }

  private double threshold(boolean stalled) {
    return request
        .convergence()
        .map(Rational::doubleValue)
        .orElse(stalled ? NOISE_THRESHOLD : DEFAULT_THRESHOLD);
  }

  /**
   * Projects the parallel connection of H and Ĥ, and shortens the step until the result is stable.
   */
  private SmallModel shortStep(
      SmallModel model, TangentialData tangents, Spans large, double length) {
    Function<Point, ComplexMatrix> k = point -> point.combine(model.e(), model.a());
    ComplexMatrix v =
        join(
            tangents, tangent -> k.apply(tangent.point()).solve(model.b().times(tangent.inputs())));
    ComplexMatrix w =
        join(
            tangents,
            tangent ->
                k.apply(tangent.point())
                    .transpose()
                    .solve(model.c().transposeTimes(tangent.outputs())));
    Spans both = new Spans(large.v().above(v), large.w().above(w)).orthonormal();
    int split = system.states();
    int end = split + model.order();
    SmallModel fresh =
        system.project(both.w().rowRange(0, split), both.v().rowRange(0, split)).model();
    SmallModel kept =
        model.transformed(both.w().rowRange(split, end), both.v().rowRange(split, end));
    double step = length;
    while (step > SHORTEST_STEP
        && TangentialData.of(fresh.blend(step, kept), domain)
            .filter(TangentialData::stable)
            .isEmpty()) {
      step /= 2;
    }
    return fresh.blend(step, kept);
  }

  /** Returns nothing if a point is a pole of the system. */
  private Optional<Spans> spans(TangentialData tangents) {
    Map<TangentialData.Tangent, Spans> vectors = new HashMap<>();
    for (TangentialData.Tangent tangent : tangents.list()) {
      Optional<ShiftedExpansion> expansion = system.tryAt(tangent.point());
      if (expansion.isEmpty()) {
        return Optional.empty();
      }
      vectors.put(
          tangent,
          new Spans(
              expansion.get().solve(Side.RIGHT, system.ports(Side.RIGHT).times(tangent.inputs())),
              expansion.get().solve(Side.LEFT, system.ports(Side.LEFT).times(tangent.outputs()))));
    }
    Function<TangentialData.Tangent, Spans> found =
        tangent -> Objects.requireNonNull(vectors.get(tangent));
    return Optional.of(
        new Spans(
            join(tangents, found.andThen(Spans::v)), join(tangents, found.andThen(Spans::w))));
  }

  /** For a real system, the parts of a vector stand for it and its conjugate. */
  private ComplexMatrix join(
      TangentialData tangents, Function<TangentialData.Tangent, ComplexMatrix> vectorAt) {
    List<ComplexMatrix> columns = new ArrayList<>();
    for (TangentialData.Tangent tangent : tangents.list()) {
      ComplexMatrix vector = vectorAt.apply(tangent);
      boolean pair = system.source().isReal() && tangent.point().value().im() != 0;
      columns.add(pair ? ComplexMatrix.of(vector.re().beside(vector.im())) : vector);
    }
    return ComplexMatrix.join(columns.get(0).rows(), columns);
  }

  private Reduction reduction(
      TangentialData tangents, Projected projected, ComplexMatrix w, ComplexMatrix v) {
    List<Point> points = tangents.list().stream().map(TangentialData.Tangent::point).toList();
    double pivot = points.stream().mapToDouble(projected::pivotAt).min().orElseThrow();
    return new Diagnostics(
            points, 0, List.of(), pivot, Diagnostics.lossOf(v.conjugate(), v), false, iterations)
        .reduction(system.source(), projected.model(), false, () -> system.projection(w, v));
  }
}
