package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.RationalInterpolation;

/**
 * Multipoint interpolation: the plain projection on the sums of each point's Krylov spaces. One
 * factorisation is alive at a time. A side with fewer vectors is filled up with the next Krylov
 * vectors of the last point, which does no harm to any moment.
 */
public final class RationalKrylov {

  private static final double REDUNDANT = 64 * Roundoff.EPSILON;

  private final Descriptor system;
  private final List<Point> points = new ArrayList<>();
  private final Map<Side, Basis> bases = new EnumMap<>(Side.class);
  private final Map<Side, Integer> counts = new EnumMap<>(Side.class);

  private final Map<Side, ArnoldiChain> lastChains = new EnumMap<>(Side.class);

  /** The order before redundant states are dropped. */
  private final int order;

  private int deflations;
  private boolean exact;
  private ComplexMatrix v;
  private ComplexMatrix w;
  private Projected projected;

  private RationalKrylov(
      Descriptor system,
      List<RationalInterpolation.Point> requested,
      boolean usual,
      Progress progress) {
    this.system = system;
    for (Side side : Side.values()) {
      bases.put(side, Basis.empty(system.states()));
    }
    for (int i = 0; i + 1 < requested.size(); i++) {
      progress.report("Interpolating", i, requested.size());
      take(requested.get(i));
    }
    ShiftedExpansion last = take(requested.get(requested.size() - 1));
    order = Math.min(system.states(), Collections.max(counts.values()));
    boolean rightFull = fill(Side.RIGHT, last, usual);
    boolean leftFull = fill(Side.LEFT, last, usual);
    v = basis(Side.RIGHT).columns();
    w = basis(Side.LEFT).columns();
    exact = !rightFull || !leftFull || order == system.states();
    if (!rightFull && v.columns() <= w.columns()) {
      w = partners(Side.RIGHT, last.point());
    } else if (!leftFull) {
      v = partners(Side.LEFT, last.point());
    }
    projected = system.project(w, v);
    if (pivot() <= Projected.NOISE) {
      dropRedundantStates();
    }
  }

  /** Where the usual filling leaves the pencil singular, another may not. */
  private static RationalKrylov of(
      Descriptor system, List<RationalInterpolation.Point> requested, Progress progress) {
    RationalKrylov usual = new RationalKrylov(system, requested, true, progress);
    return usual.pivot() > Projected.NOISE
        ? usual
        : new RationalKrylov(system, requested, false, progress);
  }

  /** Returns the interpolant. */
  public static Reduction reduce(
      LinearSystem source, RationalInterpolation request, Progress progress) {
    KrylovErrors.requireOrderFits(source, request);
    // More blocks than states add no vector.
    List<RationalInterpolation.Point> requested =
        request.pointsFor(source).stream()
            .map(
                point ->
                    new RationalInterpolation.Point(
                        point.location(), Math.min(point.blocks(), source.states() + 1)))
            .toList();
    Descriptor system = Descriptor.scaledAt(source, Point.of(requested.get(0).location()));
    RationalKrylov result = of(system, requested, progress);
    for (int i = 0; i < requested.size(); i++) {
      if (result.projected.pivotAt(result.points.get(i)) <= Projected.NOISE) {
        throw KrylovErrors.noInterpolant(
            result.order,
            requested,
            i,
            changed -> {
              RationalKrylov other = of(system, changed, Progress.NONE);
              return other.pivot() > Projected.NOISE
                  ? OptionalInt.of(other.v.columns())
                  : OptionalInt.empty();
            });
      }
    }
    return result.reduction();
  }

  private Basis basis(Side side) {
    return Objects.requireNonNull(bases.get(side));
  }

  private double pivot() {
    return points.stream().mapToDouble(projected::pivotAt).min().orElseThrow();
  }

  private ShiftedExpansion take(RationalInterpolation.Point requested) {
    ShiftedExpansion expansion = system.at(Point.of(requested.location()));
    points.add(expansion.point());
    for (Side side : Side.values()) {
      ComplexMatrix start = expansion.solve(side, system.ports(side));
      ArnoldiChain chain =
          new ArnoldiChain(
              Basis.empty(system.states()),
              Cluster.Waiting.atStart(start.columns()),
              () -> start,
              block -> expansion.step(side, block));
      for (int block = 0;
          block < requested.blocks() && !chain.state().sources().isEmpty();
          block++) {
        chain.state().sources().forEach(source -> chain.step());
      }
      lastChains.put(side, chain);
      deflations += chain.state().deflations();
      ComplexMatrix vectors = realIfPossible(chain.basis().columns());
      counts.merge(side, vectors.columns(), Integer::sum);
      continued(side, expansion, requested.blocks(), vectors)
          .ifPresentOrElse(
              longer -> bases.put(side, longer), () -> addUpTo(side, vectors, system.states()));
    }
    return expansion;
  }

  /**
   * Extends a basis from its own last vectors (Ruhe, 1984), which keeps the directions that cancel
   * among the vectors of close points. That can break down, so the result must hold those vectors.
   */
  private Optional<Basis> continued(
      Side side, ShiftedExpansion expansion, int blocks, ComplexMatrix wanted) {
    int before = basis(side).size();
    int size = before + wanted.columns();
    if (before == 0 || size >= system.states()) {
      return Optional.empty();
    }
    int ports = system.ports(side).columns();
    Basis longer = new Basis(basis(side).columns());
    for (int block = 0; block < Math.min(blocks, size) && longer.size() < size; block++) {
      ComplexMatrix last =
          longer.columns().columnRange(Math.max(0, longer.size() - ports), longer.size());
      ComplexMatrix images = realIfPossible(expansion.step(side, last));
      IntStream.range(0, images.columns()).forEach(j -> longer.add(images.column(j)));
    }
    return longer.size() == size && longer.holds(wanted) ? Optional.of(longer) : Optional.empty();
  }

  private ComplexMatrix realIfPossible(ComplexMatrix vectors) {
    return system.source().isReal() ? vectors.parts() : vectors;
  }

  private void addUpTo(Side side, ComplexMatrix vectors, int order) {
    for (int j = 0; j < vectors.columns() && basis(side).size() < order; j++) {
      basis(side).add(vectors.column(j));
    }
  }

  /** Returns false if the side spans an invariant subspace before it is long enough. */
  private boolean fill(Side side, ShiftedExpansion last, boolean usual) {
    // For one port and a real point both ways give one span, and the chain cancels more.
    boolean alike = system.ports(side).columns() == 1 && last.point().value().im() == 0;
    if (usual != alike) {
      fillFromChain(side);
    } else {
      fillFromBasis(side, last);
    }
    return basis(side).size() == order;
  }

  private void fillFromBasis(Side side, ShiftedExpansion last) {
    Basis basis = basis(side);
    int source = basis.size() - 1;
    while (basis.size() < order && source >= 0) {
      int before = basis.size();
      addUpTo(side, realIfPossible(last.step(side, basis.columns().column(source))), order);
      source = basis.size() > before ? basis.size() - 1 : source - 1;
    }
  }

  private void fillFromChain(Side side) {
    Basis basis = basis(side);
    ArnoldiChain chain = Objects.requireNonNull(lastChains.get(side));
    while (basis.size() < order && !chain.state().sources().isEmpty()) {
      int known = chain.basis().size();
      chain.step();
      ComplexMatrix next = chain.basis().columns().columnRange(known, chain.basis().size());
      // Either part alone may be all rounding errors; this one's are Re + Im and Re − Im.
      addUpTo(
          side,
          system.source().isReal() && !next.isReal()
              ? next.conjugate().times(new Complex(1, 1)).parts()
              : next,
          order);
    }
  }

  /**
   * E and A map an invariant subspace into one of the same size, which serves as the other side.
   */
  private ComplexMatrix partners(Side side, Point regular) {
    Descriptor.Images images = system.images(side, basis(side).columns());
    return regular
        .nearbyReal(true)
        .combine(images.e(), images.a())
        .orthonormal(basis(side).size())
        .conjugate();
  }

  /**
   * A system that is not minimal gives rows and columns that are zero throughout, in some basis.
   */
  private void dropRedundantStates() {
    SmallModel model = projected.model();
    ComplexMatrix rows = range(model.e(), model.a(), model.b(), system.ports(Side.RIGHT));
    ComplexMatrix columns =
        range(
            model.e().transpose(),
            model.a().transpose(),
            model.c().transpose(),
            system.ports(Side.LEFT));
    if (rows.columns() == columns.columns()) {
      deflations += 2 * (v.columns() - rows.columns());
      w = w.times(rows.conjugate());
      v = v.times(columns.conjugate());
      projected = system.project(w, v);
    }
  }

  private ComplexMatrix range(
      ComplexMatrix e, ComplexMatrix a, ComplexMatrix ports, ComplexMatrix unprojectedPorts) {
    Descriptor.Images images = system.images(Side.RIGHT, v);
    ComplexMatrix all =
        e.times(Roundoff.normalizer(images.e().norm()))
            .beside(a.times(Roundoff.normalizer(images.a().norm())))
            .beside(ports.times(Roundoff.normalizer(unprojectedPorts.norm())));
    return all.range(REDUNDANT);
  }

  private Reduction reduction() {
    double loss =
        Math.max(Diagnostics.lossOf(v.conjugate(), v), Diagnostics.lossOf(w.conjugate(), w));
    return new Diagnostics(points, deflations, List.of(), pivot(), loss, exact, 0)
        .reduction(system.source(), projected.model(), false, () -> system.projection(w, v));
  }
}
