package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.PadeViaLanczos;

/**
 * Padé via Lanczos, stopped at some order. Filters and restarts chase the closed clusters; if the
 * order lies inside a look-ahead block, the process then runs on through that block.
 */
public record LanczosProcess(
    Problem problem,
    Set<PadeViaLanczos.Variant> variants,
    List<Cluster> clusters,
    List<Frame.Pair> pairs,
    Lanczos.Ending ending)
    implements KrylovProcess {
  private static final double BASES_TOLERANCE = 1e-9;

  /** Returns the Padé model. */
  public static Reduction reduce(LinearSystem system, PadeViaLanczos request, Progress progress) {
    return start(system, request, progress).reduction();
  }

  static LanczosProcess start(LinearSystem system, PadeViaLanczos request, Progress progress) {
    KrylovErrors.requireOrderFits(system, request);
    return start(
        Descriptor.scaledAt(system, Point.of(request.pointFor(system))), request, progress);
  }

  static LanczosProcess start(Descriptor system, PadeViaLanczos request, Progress progress) {
    Problem problem = Problem.of(system, request, progress);
    LanczosProcess empty =
        new LanczosProcess(
            problem,
            request.variants(),
            List.of(),
            List.of(),
            new Lanczos.Ending(Optional.empty(), false, 0));
    if (request.filter().isEmpty()) {
      return empty.runTo(request.order());
    }
    // The system need not have a model of this order for the product to have one.
    FullFrame frame = empty.frame();
    Lanczos process = empty.resume(frame);
    process.closeUpTo(request.order(), side -> Integer.MAX_VALUE);
    return empty
        .with(problem, process.clusters(), frame.pairs())
        .filteredTo(request.filter().get(), request.order());
  }

  private LanczosProcess with(Problem next, List<Cluster> closed, List<Frame.Pair> vectors) {
    int deflations =
        closed.isEmpty() ? 0 : last(closed).right().deflations() + last(closed).left().deflations();
    return new LanczosProcess(
        next, variants, closed, vectors, new Lanczos.Ending(Optional.empty(), false, deflations));
  }

  private static Cluster last(List<Cluster> clusters) {
    return clusters.get(clusters.size() - 1);
  }

  private FullFrame frame() {
    return new FullFrame(problem.expansion(), pairs, problem.progress());
  }

  private Cluster.Waiting waiting(Side side) {
    return clusters.isEmpty()
        ? Cluster.Waiting.atStart(problem.ports(side))
        : last(clusters).waiting(side);
  }

  private Lanczos resume(FullFrame frame) {
    return new Lanczos(frame, variants, clusters, this::waiting, frame::regenerate);
  }

  private LanczosProcess runTo(int order) {
    if (order == closedOrder()) {
      return this;
    }
    FullFrame frame = frame();
    Lanczos process = resume(frame);
    Lanczos.Ending end = process.runTo(order);
    return new LanczosProcess(problem, variants, process.clusters(), frame.pairs(), end);
  }

  private int closedOrder() {
    return clusters.isEmpty() ? 0 : last(clusters).end();
  }

  @Override
  public int order() {
    return ending.tail().map(tail -> tail.cluster().end()).orElse(closedOrder());
  }

  @Override
  public KrylovProcess extendedTo(int order) {
    KrylovErrors.requireHigher(order(), order);
    return runTo(order);
  }

  @Override
  public KrylovProcess filtered(LinearSystem filter) {
    return filteredTo(filter, order());
  }

  private LanczosProcess filteredTo(LinearSystem system, int order) {
    Band band = balancedBand();
    int head = band.reach()[0];
    Filter filter =
        problem
            .rewrite(Descriptor.scaledAt(system, problem.point()))
            .balancedAgainst(
                band.start(Side.RIGHT).norm(),
                band.start(Side.LEFT).norm(),
                band.block(0, 0, band.order, head).norm());
    // A matrix filter mixes the outputs, so it needs the whole of the last block of left vectors.
    int limit = closedOrder() - (system.outputs() - 1);
    return chase(problem.filtered(filter), band.filtered(filter), filter.states(), limit)
        .runTo(order);
  }

  @Override
  public KrylovProcess restarted(List<Scalar> shifts) {
    int cost = shifts.size() * Math.max(problem.ports(Side.RIGHT), problem.ports(Side.LEFT));
    KrylovErrors.requireStatesLeft(order(), cost);
    RestartedExpansion restarted =
        RestartedExpansion.of(problem.expansion(), problem.point(), shifts, Set.of(Side.values()));
    Band band = balancedBand();
    Function<Side, ComplexMatrix> start =
        side -> restarted.shifted(side, band.start(side), block -> band.times(side, block));
    Band shifted = band.withStarts(0, start.apply(Side.RIGHT), start.apply(Side.LEFT));
    return chase(problem.restarted(restarted), shifted, 0, closedOrder() - cost)
        .runTo(order() - cost);
  }

  /** The factors that make each right vector as long as its dual. */
  private double[] scales() {
    return clusters.stream()
        .flatMapToDouble(
            cluster ->
                DoubleStream.generate(() -> 1 / Math.sqrt(cluster.pivot())).limit(cluster.size()))
        .toArray();
  }

  private Band balancedBand() {
    return band(clusters).scaled(scales());
  }

  private Band band(List<Cluster> parts) {
    return Band.of(parts, problem.ports(Side.RIGHT), problem.ports(Side.LEFT));
  }

  private LanczosProcess chase(Problem next, Band band, int newStates, int limit) {
    // Past a new deflation, the new vectors would need parts of the large space that T does not
    // hold.
    BulgeChase chase = new BulgeChase(band, variants, limit, side -> waiting(side).deflations());
    double[] scales = scales();
    ComplexMatrix v = basis(pairs, pair -> pair.v().times(scales[pair.first()]));
    ComplexMatrix w = basis(pairs, pair -> pair.duals().times(1 / scales[pair.first()]));
    return with(
        next,
        chase.clusters(),
        chase.transform(
            next.expansion().size(), Problem.embed(newStates, v), Problem.embed(newStates, w)));
  }

  private ComplexMatrix basis(List<Frame.Pair> parts, Function<Frame.Pair, ComplexMatrix> vectors) {
    return ComplexMatrix.join(problem.expansion().size(), parts.stream().map(vectors).toList());
  }

  private List<Cluster> allClusters() {
    return Stream.concat(clusters.stream(), ending.tail().map(Lanczos.Tail::cluster).stream())
        .toList();
  }

  private ComplexMatrix wholeBasis(Function<Frame.Pair, ComplexMatrix> vectors) {
    return basis(
        Stream.concat(pairs.stream(), ending.tail().map(Lanczos.Tail::pair).stream()).toList(),
        vectors);
  }

  @Override
  public Factorization factorization() {
    Band band = band(allClusters());
    return new Factorization(
        problem.unscaled(Side.RIGHT, wholeBasis(Frame.Pair::v)).toMatrix(),
        problem.unscaled(Side.LEFT, wholeBasis(Frame.Pair::duals)).toMatrix(),
        band.t().toMatrix(),
        band.start(Side.RIGHT).toMatrix(),
        band.start(Side.LEFT).transpose().toMatrix());
  }

  @Override
  public Reduction reduction() {
    List<Cluster> all = allClusters();
    Diagnostics diagnostics =
        new Diagnostics(
            List.of(problem.point()),
            ending.deflations(),
            all.stream().map(Cluster::size).filter(size -> size > 1).toList(),
            all.stream().mapToDouble(Cluster::pivot).min().orElse(1),
            Diagnostics.lossOf(wholeBasis(Frame.Pair::duals), wholeBasis(Frame.Pair::v)),
            ending.exact(),
            0);
    Descriptor system = problem.system();
    if (variants.contains(PadeViaLanczos.Variant.PLAIN_PROJECTION)) {
      return plainProjection(diagnostics);
    }
    Band band = band(all);
    SmallModel model =
        SmallModel.ofOperator(
            problem.point(),
            band.t(),
            band.start(Side.RIGHT),
            band.start(Side.LEFT).transpose(),
            problem.feedthrough());
    Supplier<Projection> bases =
        () ->
            system.projection(
                problem.root().solve(Side.LEFT, wholeBasis(Frame.Pair::duals)),
                wholeBasis(Frame.Pair::v));
    return diagnostics.reduction(
        system.source(),
        model,
        problem.stabilize(),
        problem.isOriginal() && hasAccurateBases() ? bases : null);
  }

  /**
   * Z = K⁻ᵀW is never formed on the way to the model, and with an ill-conditioned K double cannot
   * hold it. One solve shows whether ZᵀKV = I would keep half of its digits.
   */
  private boolean hasAccurateBases() {
    ComplexMatrix ones =
        ComplexMatrix.of(
            RealMatrix.wrap(order(), 1, DoubleStream.generate(() -> 1).limit(order()).toArray()));
    ComplexMatrix z = problem.root().solve(Side.LEFT, wholeBasis(Frame.Pair::duals).times(ones));
    Descriptor.Images images = problem.system().images(Side.LEFT, z);
    ComplexMatrix identity =
        wholeBasis(Frame.Pair::v).transposeTimes(problem.point().combine(images.e(), images.a()));
    return identity.minus(ones).norm() <= BASES_TOLERANCE * ones.norm();
  }

  private Reduction plainProjection(Diagnostics diagnostics) {
    KrylovErrors.requireUnfiltered(problem.isOriginal());
    Descriptor system = problem.system();
    ComplexMatrix v = wholeBasis(Frame.Pair::v).orthonormal(order());
    ComplexMatrix w = wholeBasis(Frame.Pair::w).orthonormal(order());
    Projected projected = system.project(w, v);
    if (projected.pivotAt(problem.point()) <= Projected.NOISE) {
      throw KrylovErrors.plainProjectionFails(order());
    }
    return diagnostics.reduction(
        system.source(), projected.model(), problem.stabilize(), () -> system.projection(w, v));
  }
}
