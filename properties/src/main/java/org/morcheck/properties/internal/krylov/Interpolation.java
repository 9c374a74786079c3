package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;

/**
 * What a moment-matching request asks for.
 *
 * @param order the most states that the model may have
 * @param promises the moments that it must have
 * @param forms the exact answers that are known, the usual one first
 * @param freedom what other models may be right too
 * @param twoSided whether the left basis interpolates too
 */
record Interpolation(
    int order,
    List<Promise> promises,
    List<Projector.Recipe> forms,
    Freedom freedom,
    boolean twoSided) {
  /**
   * So many moments at a point. With none, the first is due in as many inputs as there are states.
   */
  record Promise(String property, Scalar point, int count) {}

  /** How far the moments leave the model open. */
  enum Freedom {
    /** They fix it, unless a port deflates. */
    NONE,
    /** They do not, but the method's usual forms are known. Another model is undecided. */
    KNOWN_FORMS,
    /** The tool may choose the inner product, which the judge cannot retrace. */
    INNER_PRODUCT,
    /** With unequal ports, the tool may fill the narrower basis as it likes, or not at all. */
    NARROW_SIDE;

    /** Returns whether the moments must do as the definition of a right answer. */
    boolean isOpen() {
      return this == INNER_PRODUCT || this == NARROW_SIDE;
    }
  }

  static final String MOMENTS = "moments";

  /** The Padé approximant: V spans Krylov(K⁻¹L, K⁻¹B), and Z its dual. */
  static Interpolation pade(SparseSystem system, Scalar point, int order) {
    return new Interpolation(
        order,
        List.of(
            new Promise(MOMENTS, point, order / system.b().columns() + order / system.c().rows())),
        List.of(
            run ->
                run.twoSided(
                    run.krylov(point, true, order, order),
                    run.krylov(point, false, order, order),
                    order,
                    point)),
        freedomOfBlocks(system, order),
        true);
  }

  /** The projection of the system itself on the Lanczos bases: Z spans Krylov(LᵀK⁻ᵀ, Cᵀ). */
  static Interpolation plainProjection(
      KrylovProblem problem, Scalar point, int order, boolean hasE) {
    SparseSystem system = problem.given();
    int left = hasE ? 0 : order / system.c().rows();
    boolean trades = left > 0 && !point.isInfinite();
    List<Promise> promises =
        new ArrayList<>(
            List.of(
                new Promise(
                    MOMENTS, point, order / system.b().columns() + left - (trades ? 1 : 0))));
    if (trades) {
      promises.add(new Promise("markov-parameter", Scalar.INFINITY, 1));
    }
    Projector.Recipe recipe =
        run -> {
          Pencil.Expansion expansion = run.pencil().at(point);
          BigMatrix w =
              run.krylov(
                  run.pencil().system().c().transpose(),
                  y -> expansion.times(expansion.solve(y, true), true),
                  order,
                  order);
          // W lives among the states, and the projection applies it to the equations.
          Scaling scaling = problem.scaling();
          BigMatrix z =
              run.orthonormal(
                  Scaling.scale(w, i -> scaling.ofEquation(i) - scaling.ofState(i), j -> 0));
          BigMatrix v = run.krylov(point, false, order, order);
          return run.twoSided(
              z.columns() < order ? run.orthonormal(expansion.solve(w, true)) : z, v, order, point);
        };
    return new Interpolation(
        order, promises, List.of(recipe), freedomOfBlocks(system, order), false);
  }

  private static Freedom freedomOfBlocks(SparseSystem system, int order) {
    return order % system.b().columns() == 0 && order % system.c().rows() == 0
        ? Freedom.NONE
        : Freedom.KNOWN_FORMS;
  }

  /**
   * A one-sided projection, in the given coordinates: of the system, of K⁻¹ times it (the
   * Hessenberg model), or of E⁻¹ times it. A tool may first rescale badly scaled states, and
   * realise a filter as it likes.
   */
  static Interpolation arnoldi(
      KrylovProblem problem, Scalar point, int order, boolean hasE, boolean filtered) {
    Scaling scaling = problem.scaling();
    boolean open = filtered || scaling.spread() > Constants.BAD_SCALING;
    Function<Optional<Scalar>, Projector.Recipe> oneSided =
        inverse ->
            run -> {
              BigMatrix v = run.krylov(point, false, order, order);
              BigMatrix z =
                  inverse
                      .map(
                          at ->
                              run.pencil()
                                  .at(at)
                                  .solve(
                                      Scaling.scale(
                                          v.conjugate(), i -> 2 * scaling.ofState(i), j -> 0),
                                      true))
                      .orElseGet(
                          () ->
                              Scaling.scale(
                                  v.conjugate(),
                                  i -> scaling.ofState(i) + scaling.ofEquation(i),
                                  j -> 0));
              return run.project(Qr.of(z).q(), v, point);
            };
    List<Projector.Recipe> forms =
        new ArrayList<>(
            List.of(oneSided.apply(Optional.empty()), oneSided.apply(Optional.of(point))));
    if (hasE) {
      forms.add(oneSided.apply(Optional.of(Scalar.INFINITY)));
    }
    return new Interpolation(
        order,
        List.of(new Promise(MOMENTS, point, order / problem.given().b().columns())),
        forms,
        open ? Freedom.INNER_PRODUCT : Freedom.KNOWN_FORMS,
        false);
  }

  /** Q blocks on each side of each point. */
  static Interpolation rational(
      KrylovProblem problem, List<RationalInterpolation.Point> points, int order) {
    SparseSystem system = problem.given();
    boolean real = system.isReal();
    List<Promise> promises = new ArrayList<>();
    for (RationalInterpolation.Point point : points) {
      // Two systems that agree in as many moments as they have states agree in all.
      int count = (int) Math.min(2L * point.blocks(), system.states() + order + 1L);
      promises.add(new Promise(MOMENTS, point.location(), count));
      if (real && !point.location().isReal()) {
        promises.add(new Promise(MOMENTS, point.location().conjugate(), count));
      }
    }
    Scalar last = points.get(points.size() - 1).location();
    Projector.Recipe recipe =
        run -> {
          BigMatrix z = rationalBasis(run, points, true, real);
          BigMatrix v = rationalBasis(run, points, false, real);
          int size = Math.max(z.columns(), v.columns());
          BiFunction<BigMatrix, Boolean, BigMatrix> filled =
              (basis, side) ->
                  basis.columns() == size
                      ? basis
                      : merge(run, basis, run.krylov(last, side, size, size), size, real);
          return run.twoSided(filled.apply(z, true), filled.apply(v, false), size, last);
        };
    return new Interpolation(
        order,
        promises,
        List.of(recipe),
        system.b().columns() == system.c().rows() ? Freedom.NONE : Freedom.NARROW_SIDE,
        true);
  }

  private static BigMatrix rationalBasis(
      Projector run, List<RationalInterpolation.Point> points, boolean transposed, boolean real) {
    int states = run.pencil().system().states();
    BigMatrix basis = run.pencil().system().b().columnRange(0, 0);
    for (RationalInterpolation.Point point : points) {
      basis =
          merge(
              run,
              basis,
              run.krylov(point.location(), transposed, states, point.blocks()),
              states,
              real);
    }
    return basis;
  }

  /** For a real system, the real and imaginary parts bring in the conjugate point. */
  private static BigMatrix merge(
      Projector run, BigMatrix basis, BigMatrix more, int size, boolean real) {
    if (real && !more.isReal()) {
      return run.extend(
          basis,
          more.realPart()
              .add(more.imaginaryPart())
              .beside(more.realPart().subtract(more.imaginaryPart())),
          size);
    }
    return basis.columns() == 0 ? more : run.extend(basis, more, size);
  }
}
