package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.sparse.Block;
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
final class IrkaIteration {
  private static final double DEFAULT_THRESHOLD = 1e-11;

  /** Rounding errors may keep the points moving; below this, that counts as convergence. */
  private static final double NOISE_THRESHOLD = 1e-7;

  private static final int NOISE_PATIENCE = 5;

  /** A start is abandoned after so many steps without a smaller movement. */
  private static final int PATIENCE = 60;

  /** Up to this size the system's own poles are checked, which takes a dense matrix. */
  private static final int STABILITY_TEST_LIMIT = 300;

  /** A start, as a multiple of the pencil's typical frequency, and a step length α. */
  private record Attempt(double start, double step) {}

  private static final List<Attempt> ATTEMPTS =
      List.of(new Attempt(0, 1), new Attempt(0, 0.5), new Attempt(1e-3, 1), new Attempt(1, 0.25));

  private static final double SHORTEST_STEP = 1e-3;

  /** The vectors of each side. */
  private record Spans(Block v, Block w) {
    Spans orthonormal() {
      return new Spans(v.orthonormal(v.columns()), w.orthonormal(w.columns()));
    }
  }

  private final Descriptor system;
  private final Irka request;
  private final Progress progress;
  private final Boundary boundary;
  private int iterations;
  private double leastMovement = 1;

  IrkaIteration(LinearSystem source, Irka request, Progress progress) {
    system = Descriptor.scaledAt(source, Point.of(Complex.of(source.isDiscrete() ? 1 : 0)));
    this.request = request;
    this.progress = progress;
    this.boundary = Boundary.of(system.source());
  }

  Reduction run() {
    requireStable();
    Optional<Reduction> result = exactModel();
    for (Attempt attempt : ATTEMPTS) {
      double point =
          (boundary == Boundary.CIRCLE ? 1 : 0)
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
                  Eigenpairs.valuesOf(standard.apply(Side.RIGHT, Block.identity(system.states()))))
          .flatMap(poles -> boundary.unstable(poles).stream().findFirst())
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
    Block v = chain.basis().columns();
    // Where equations and states have different units, KV pairs with V as V itself cannot.
    Descriptor.Images images = system.images(Side.RIGHT, v);
    Block w =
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
              ? new Stabilizer(boundary, expansion.point()).stabilize(start.model())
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
      Optional<Tangents> current = Tangents.of(model, boundary);
      Optional<Spans> spans = current.flatMap(this::spans);
      if (current.isEmpty() || spans.isEmpty()) {
        break;
      }
      Spans bases = spans.get().orthonormal();
      Projected projected = system.project(bases.w(), bases.v());
      Optional<Tangents> next = Tangents.of(projected.model(), boundary);
      double movement = next.map(current.get()::distanceTo).orElse(1.0);
      bestStep = movement < best ? step : bestStep;
      best = Math.min(best, movement);
      leastMovement = Math.min(leastMovement, movement);
      if (movement <= threshold(step == limit || step >= bestStep + NOISE_PATIENCE)) {
        return next.filter(Tangents::stable)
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
  private SmallModel shortStep(SmallModel model, Tangents tangents, Spans large, double length) {
    Function<Point, Block> k = point -> point.combine(model.e(), model.a());
    Block v =
        join(
            tangents, tangent -> k.apply(tangent.point()).solve(model.b().times(tangent.inputs())));
    Block w =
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
        && Tangents.of(fresh.blend(step, kept), boundary).filter(Tangents::stable).isEmpty()) {
      step /= 2;
    }
    return fresh.blend(step, kept);
  }

  /** Returns nothing if a point is a pole of the system. */
  private Optional<Spans> spans(Tangents tangents) {
    Map<Tangents.Tangent, Spans> vectors = new HashMap<>();
    for (Tangents.Tangent tangent : tangents.list()) {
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
    Function<Tangents.Tangent, Spans> found =
        tangent -> Objects.requireNonNull(vectors.get(tangent));
    return Optional.of(
        new Spans(
            join(tangents, found.andThen(Spans::v)), join(tangents, found.andThen(Spans::w))));
  }

  /** For a real system, the parts of a vector stand for it and its conjugate. */
  private Block join(Tangents tangents, Function<Tangents.Tangent, Block> vectorAt) {
    List<Block> columns = new ArrayList<>();
    for (Tangents.Tangent tangent : tangents.list()) {
      Block vector = vectorAt.apply(tangent);
      boolean pair = system.source().isReal() && tangent.point().value().im() != 0;
      columns.add(pair ? Block.of(vector.real().beside(vector.imaginary())) : vector);
    }
    return Block.join(columns.get(0).rows(), columns);
  }

  private Reduction reduction(Tangents tangents, Projected projected, Block w, Block v) {
    List<Point> points = tangents.list().stream().map(Tangents.Tangent::point).toList();
    double pivot = points.stream().mapToDouble(projected::pivotAt).min().orElseThrow();
    return new Account(
            points, 0, List.of(), pivot, Account.lossOf(v.conjugate(), v), false, iterations)
        .reduction(system.source(), projected.model(), false, () -> system.projection(w, v));
  }
}
