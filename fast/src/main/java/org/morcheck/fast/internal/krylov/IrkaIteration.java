package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.sparse.Block;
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
 * unstable model; then it starts again about other points.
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

  /** Further starts, as multiples of the pencil's typical frequency. */
  private static final double[] RESTARTS = {1e-2, 1e-4, 1};

  private final Descriptor system;
  private final Irka request;
  private final Progress progress;
  private final Boundary boundary;
  private int iterations;
  private double leastMovement = Double.POSITIVE_INFINITY;

  IrkaIteration(Descriptor system, Irka request, Progress progress) {
    this.system = system;
    this.request = request;
    this.progress = progress;
    this.boundary = Boundary.of(system.source());
  }

  Reduction run() {
    double steady = boundary == Boundary.CIRCLE ? 1 : 0;
    ShiftedExpansion first = system.at(Point.of(Complex.of(steady)));
    requireStable();
    Optional<Reduction> result = exactModel().or(() -> iterate(first));
    for (int i = 0; i < RESTARTS.length && result.isEmpty(); i++) {
      double point = steady + RESTARTS[i] * system.pencil().typicalFrequency();
      result = system.tryAt(Point.of(Complex.of(point))).flatMap(this::iterate);
    }
    return result.orElseThrow(
        () -> KrylovErrors.notConverged(request.order(), iterations, leastMovement));
  }

  private void requireStable() {
    if (system.states() <= STABILITY_TEST_LIMIT && system.source().e().isEmpty()) {
      Block identity = Block.identity(system.states());
      List<Complex> unstable =
          boundary.unstable(Eigenpairs.valuesOf(system.images(Side.RIGHT, identity).a()));
      if (!unstable.isEmpty()) {
        throw KrylovErrors.unstableForIrka(unstable.get(0).toScalar());
      }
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

  private Optional<Tangents> startFrom(ShiftedExpansion expansion) {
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
    return Tangents.of(system.project(v.conjugate(), v).model(), boundary);
  }

  private Optional<Reduction> iterate(ShiftedExpansion start) {
    Optional<Tangents> next = startFrom(start);
    double threshold = request.convergence().map(Rational::doubleValue).orElse(DEFAULT_THRESHOLD);
    double best = Double.POSITIVE_INFINITY;
    int sinceBest = 0;
    for (int step = 0;
        step < request.maxIterationsAt(Precision.DOUBLE)
            && sinceBest < PATIENCE
            && next.isPresent();
        step++) {
      progress.report("IRKA", ++iterations, 0);
      Tangents current = next.get();

      List<Block> spans = spans(current);
      if (spans.isEmpty()) {
        break;
      }
      Projected projected = system.project(spans.get(1), spans.get(0));
      next = Tangents.of(projected.model(), boundary);
      double movement = next.map(current::distanceTo).orElse(1.0);
      sinceBest = movement < best ? 0 : sinceBest + 1;
      best = Math.min(best, movement);
      leastMovement = Math.min(leastMovement, movement);
      boolean atNoise =
          request.convergence().isEmpty()
              && movement <= NOISE_THRESHOLD
              && sinceBest >= NOISE_PATIENCE;
      if (movement <= threshold || atNoise) {
        return next.filter(Tangents::stable)
            .map(settled -> reduction(current, projected, spans.get(1), spans.get(0)));
      }
    }
    return Optional.empty();
  }

  /** Returns orthonormal V and W, or nothing if a point is a pole of the system. */
  private List<Block> spans(Tangents tangents) {
    List<Block> right = new ArrayList<>();
    List<Block> left = new ArrayList<>();
    for (Tangents.Tangent tangent : tangents.list()) {
      Optional<ShiftedExpansion> expansion = system.tryAt(tangent.point());
      if (expansion.isEmpty()) {
        return List.of();
      }
      right.add(
          expansion.get().solve(Side.RIGHT, system.ports(Side.RIGHT).times(tangent.inputs())));
      left.add(expansion.get().solve(Side.LEFT, system.ports(Side.LEFT).times(tangent.outputs())));
      if (system.source().isReal() && tangent.point().value().im() != 0) {
        splitLast(right);
        splitLast(left);
      }
    }
    return Stream.of(right, left)
        .map(vectors -> Block.join(system.states(), vectors))
        .map(span -> span.orthonormal(span.columns()))
        .toList();
  }

  private static void splitLast(List<Block> vectors) {
    Block last = vectors.remove(vectors.size() - 1);
    vectors.add(Block.of(last.real().beside(last.imaginary())));
  }

  private Reduction reduction(Tangents tangents, Projected projected, Block w, Block v) {
    List<Point> points = tangents.list().stream().map(Tangents.Tangent::point).toList();
    double pivot = points.stream().mapToDouble(projected::pivotAt).min().orElseThrow();
    return new Account(
            points, 0, List.of(), pivot, Account.lossOf(v.conjugate(), v), false, iterations)
        .reduction(system.source(), projected.model(), false, () -> system.projection(w, v));
  }
}
