package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.linalg.GramSchmidt;
import org.morcheck.reference.spi.matrix.Columns;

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
    /** They do not. Only the forms that the judge knows can hold; another model is undecided. */
    KNOWN_FORMS,

    /** With unequal ports, the tool may also fill the narrower basis as it likes, or not at all. */
    NARROW_SIDE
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
          Columns w =
              run.krylov(
                  run.pencil().ports(true),
                  y -> expansion.times(expansion.solve(y, true), true),
                  order,
                  order);
          // W lives among the states, and the projection applies it to the equations.
          Scaling scaling = problem.scaling();
          Columns z = run.orthonormal(scaled(w, i -> scaling.ofEquation(i) - scaling.ofState(i)));
          Columns v = run.krylov(point, false, order, order);
          return run.twoSided(
              z.count() < order ? run.orthonormal(expansion.solve(w, true)) : z, v, order, point);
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
   * Hessenberg model), or of E⁻¹ times it. A filter may be written in the variable 1/(s − s₀)
   * first.
   */
  static Interpolation arnoldi(KrylovProblem problem, Scalar point, int order, boolean hasE) {
    Scaling scaling = problem.scaling();
    UnaryOperator<Columns> units = x -> scaled(x, scaling::ofState);
    Function<BiFunction<Pencil, Columns, Columns>, Projector.Recipe> oneSided =
        left ->
            run -> {
              Columns v = run.krylov(point, false, order, order);
              return run.project(
                  GramSchmidt.orthonormal(left.apply(run.pencil(), units.apply(v.conjugate()))),
                  v,
                  point);
            };
    List<Projector.Recipe> forms = new ArrayList<>();
    problem
        .filterMetric(point)
        .ifPresent(
            metric ->
                forms.add(
                    oneSided.apply(
                        (pencil, w) ->
                            pencil.at(point).solve(units.apply(w.through(metric)), true))));
    forms.add(oneSided.apply((pencil, w) -> scaled(w, scaling::ofEquation)));
    for (Scalar at : hasE ? List.of(point, Scalar.INFINITY) : List.of(point)) {
      forms.add(oneSided.apply((pencil, w) -> pencil.at(at).solve(units.apply(w), true)));
    }
    return new Interpolation(
        order,
        List.of(new Promise(MOMENTS, point, order / problem.given().b().columns())),
        forms,
        Freedom.KNOWN_FORMS,
        false);
  }

  static Columns scaled(Columns vectors, IntUnaryOperator powers) {
    return vectors.through(x -> Scaling.scale(x, powers, j -> 0));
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
          Columns z = rationalBasis(run, points, true, real);
          Columns v = rationalBasis(run, points, false, real);
          int size = Math.max(z.count(), v.count());
          BiFunction<Columns, Boolean, Columns> filled =
              (basis, side) ->
                  basis.count() == size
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

  private static Columns rationalBasis(
      Projector run, List<RationalInterpolation.Point> points, boolean transposed, boolean real) {
    int states = run.pencil().system().states();
    Columns basis = Columns.of(run.pencil().system().b().columnRange(0, 0));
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
  private static Columns merge(Projector run, Columns basis, Columns more, int size, boolean real) {
    if (real && !more.isReal()) {
      return run.extend(
          basis,
          more.through(
              x ->
                  x.realPart()
                      .add(x.imaginaryPart())
                      .beside(x.realPart().subtract(x.imaginaryPart()))),
          size);
    }
    return basis.count() == 0 ? more : run.extend(basis, more, size);
  }
}
