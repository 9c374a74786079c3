package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * Rational interpolation (Grimme, Krylov Projection Methods for Model Reduction, thesis, Illinois,
 * 1997, chapter 3). V spans Q blocks of Krylov(K⁻¹E, K⁻¹B) for each point and W as many of
 * Krylov(K⁻ᵀEᵀ, K⁻ᵀCᵀ); the model is the plain projection. The narrower side is filled up with the
 * next vectors of the last point, which do not depend on the coordinates.
 */
final class Interpolation {
  private final Pencil pencil;
  private final Working working;
  private final List<Scalar> points;
  private final boolean exact;

  /** The order before redundant states are dropped. */
  private final int order;

  private BigMatrix v;
  private BigMatrix w;
  private int deflations;

  private Interpolation(Pencil pencil, List<RationalInterpolation.Point> requested, boolean usual) {
    this.pencil = pencil;
    working = pencil.working;
    points = requested.stream().map(RationalInterpolation.Point::location).toList();
    v = working.zeros(pencil.system.states(), 0);
    w = v;
    List<KrylovBasis> last = List.of();
    for (RationalInterpolation.Point point : requested) {
      Pencil.Expansion expansion = pencil.at(point.location());
      last =
          List.of(
              krylovSpace(expansion.right(), point.blocks()),
              krylovSpace(expansion.dual(), point.blocks()));
      v = extend(v, last.get(0).vectors());
      w = extend(w, last.get(1).vectors());
    }
    order = Math.max(v.columns(), w.columns());
    v = usual ? fill(v, last.get(0), order) : continued(v, last.get(0).sequence());
    w = usual ? fill(w, last.get(1), order) : continued(w, last.get(1).sequence());
    exact = v.columns() != w.columns() || order == pencil.system.states();
    if (v.columns() < w.columns()) {
      w = partners(v, false);
    } else if (w.columns() < v.columns()) {
      v = partners(w, true);
    }
    if (pivot().isZero()) {
      dropRedundantStates();
    }
  }

  /** Where the usual filling leaves the pencil singular, another may not. */
  private static Interpolation of(Pencil pencil, List<RationalInterpolation.Point> requested) {
    Interpolation usual = new Interpolation(pencil, requested, true);
    return usual.pivot().isZero() ? new Interpolation(pencil, requested, false) : usual;
  }

  static Outcome reduce(Pencil pencil, RationalInterpolation request) {
    List<RationalInterpolation.Point> requested = request.pointsFor(pencil.system);
    Interpolation result = of(pencil, requested);
    Real pivot = result.pivot();
    if (pivot.isZero()) {
      throw KrylovErrors.noInterpolant(
          result.order,
          requested,
          result.points.stream()
              .map(point -> pencil.pivot(result.w, result.v, point).isZero())
              .toList()
              .indexOf(true),
          others ->
              Stream.of(of(pencil, others))
                  .filter(other -> !other.pivot().isZero())
                  .mapToInt(other -> other.v.columns())
                  .findAny());
    }
    Real loss =
        Outcome.loss(result.v.conjugate(), result.v)
            .max(Outcome.loss(result.w.conjugate(), result.w));
    Outcome.Diagnostics diagnostics =
        new Outcome.Diagnostics(
            result.points, result.deflations, List.of(), pivot, loss, result.exact, 0);
    return Outcome.of(
        pencil,
        pencil.project(result.w, result.v),
        Outcome.projectedBy(result.w, result.v),
        diagnostics,
        false);
  }

  private Real pivot() {
    return points.stream().map(point -> pencil.pivot(w, v, point)).reduce(Real::min).orElseThrow();
  }

  private KrylovBasis krylovSpace(Sequence sequence, int blocks) {
    KrylovBasis basis = KrylovBasis.start(sequence);
    for (int block = 0; block < blocks && !basis.isExhausted(); block++) {
      for (int end = sequence.ports() + basis.size(); basis.used() < end; ) {
        basis = basis.orthonormalStep(working);
      }
    }
    deflations += basis.deflations();
    return basis;
  }

  /** For a real system, Re + Im and Re − Im bring in the conjugate point. */
  private BigMatrix extend(BigMatrix basis, BigMatrix more) {
    BigMatrix vectors =
        pencil.system.isReal() && !more.isReal()
            ? more.realPart()
                .add(more.imaginaryPart())
                .beside(more.realPart().subtract(more.imaginaryPart()))
            : more;
    return Ranks.extend(basis, vectors, more.norm(), working);
  }

  /** Stops short only at an invariant subspace. */
  private BigMatrix fill(BigMatrix start, KrylovBasis space, int order) {
    BigMatrix basis = start;
    for (KrylovBasis chain = space; basis.columns() < order && !chain.isExhausted(); ) {
      int known = chain.size();
      chain = chain.orthonormalStep(working);
      basis = extend(basis, chain.vectors().columnRange(known, chain.size()));
    }
    return basis.columnRange(0, Math.min(order, basis.columns()));
  }

  /** Fills a basis with the images of its own last vectors. */
  private BigMatrix continued(BigMatrix start, Sequence sequence) {
    BigMatrix basis = start;
    for (int source = basis.columns() - 1; source >= 0 && basis.columns() < order; ) {
      BigMatrix image = sequence.apply(basis.columnRange(source, source + 1));
      BigMatrix parts =
          pencil.system.isReal() ? image.realPart().beside(image.imaginaryPart()) : image;
      BigMatrix longer = Ranks.extend(basis, parts, image.norm(), working);
      source = longer.columns() > basis.columns() ? longer.columns() - 1 : source - 1;
      basis = longer;
    }
    return basis.columnRange(0, Math.min(order, basis.columns()));
  }

  /**
   * E and A map an invariant subspace into one of the same size, which serves as the other side.
   */
  private BigMatrix partners(BigMatrix invariant, boolean transposed) {
    BigMatrix images = pencil.images(invariant, transposed);
    return Ranks.range(images, images.norm(), working).conjugate();
  }

  /**
   * Keeps the row space of [E; A; C] and the column space of [E, A, B], if they are alike in size.
   */
  private void dropRedundantStates() {
    Model model = pencil.project(w, v);
    Real scale = pencil.images(v, false).norm().max(pencil.b.norm()).max(pencil.c.norm());
    BigMatrix columns = Ranks.range(model.e().beside(model.a()).beside(model.b()), scale, working);
    BigMatrix rows =
        Ranks.range(model.e().above(model.a()).above(model.c()).adjoint(), scale, working);
    if (columns.columns() == rows.columns()) {
      deflations += 2 * (v.columns() - rows.columns());
      w = w.multiply(columns.conjugate());
      v = v.multiply(rows);
    }
  }
}
