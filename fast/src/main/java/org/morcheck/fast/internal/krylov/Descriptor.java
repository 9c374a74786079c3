package org.morcheck.fast.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.krylov.KrylovErrors;

/** A system in double, with its pencil sparse, and perhaps with its states rescaled. */
final class Descriptor {
  /** Multiples of a typical frequency that are unlikely to be poles. */
  private static final double[] GENERIC_POINTS = {0.7390851332, -1.3247179572e-3, 2.5029078751e3};

  private static final int MAX_RESCALINGS = 3;

  private final LinearSystem source;
  private final SparsePencil pencil;
  private final ComplexMatrix b;
  private final ComplexMatrix outputs;
  private final double[] equationScales;
  private final double[] scales;

  /** The factorisation that the scaling was measured with, until the method takes it over. */
  private @Nullable ShiftedExpansion measured;

  private double @Nullable [] weights;

  private Descriptor(
      LinearSystem source, SparsePencil pencil, double[] equationScales, double[] scales) {
    this.source = source;
    this.equationScales = equationScales;
    this.scales = scales;
    this.pencil = pencil.scaledBy(equationScales, scales);
    b = ComplexMatrix.of(source.b()).rowsScaledBy(reciprocals(equationScales));
    outputs = ComplexMatrix.of(source.c()).transpose().rowsScaledBy(scales);
  }

  /** Keeps the coordinates, on which a one-sided projection depends. */
  static Descriptor of(LinearSystem system) {
    double[] ones = new double[system.states()];
    Arrays.fill(ones, 1);
    return new Descriptor(system, SparsePencil.of(system), ones, ones);
  }

  /**
   * Chooses units in which the left and right Krylov vectors about a point have entries of like
   * size. Pivots and deflations are measured in the Euclidean norm, so in other units a two-sided
   * method would see breakdowns that are not there.
   */
  static Descriptor scaledAt(LinearSystem system, Point point) {
    Descriptor current = of(system);
    for (int round = 0; round < MAX_RESCALINGS && system.states() > 0; round++) {
      Optional<ShiftedExpansion> expansion = current.tryAt(point);
      Optional<Descriptor> better = expansion.flatMap(current::rescaled);
      if (better.isEmpty()) {
        current.measured = expansion.orElse(null);
        break;
      }
      current = better.get();
    }
    return current;
  }

  private Optional<Descriptor> rescaled(ShiftedExpansion expansion) {
    KrylovSizes sizes = new KrylovSizes(this, expansion);
    Optional<double[]> states = sizes.stateUnits();
    Optional<double[]> equations = sizes.equationUnits();
    return states.isEmpty() && equations.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Descriptor(
                source,
                SparsePencil.of(source),
                changed(equationScales, equations),
                changed(scales, states)));
  }

  private static double[] changed(double[] units, Optional<double[]> change) {
    double[] result = units.clone();
    change.ifPresent(by -> Arrays.setAll(result, i -> units[i] * by[i]));
    return result;
  }

  private static double[] reciprocals(double[] values) {
    return Arrays.stream(values).map(value -> 1 / value).toArray();
  }

  LinearSystem source() {
    return source;
  }

  int states() {
    return source.states();
  }

  /** Returns the reciprocals of the units that {@link #scaledAt} would choose for the states. */
  double[] weightsAt(Point point) {
    if (weights == null) {
      weights = reciprocals(scaledAt(source, point).scales);
    }
    return weights;
  }

  /** Returns the unit of each state, in the coordinates of the source. */
  List<Double> scales() {
    return Arrays.stream(scales).boxed().toList();
  }

  /** Returns whether each equation has the unit of its state. */
  boolean isSimilarToSource() {
    return Arrays.equals(equationScales, scales);
  }

  SparsePencil pencil() {
    return pencil;
  }

  /** Returns B or Cᵀ. */
  ComplexMatrix ports(Side side) {
    return side.pick(b, outputs);
  }

  ComplexMatrix feedthrough() {
    return ComplexMatrix.of(source.d());
  }

  /** Factors K, unless it is singular. */
  Optional<ShiftedExpansion> tryAt(Point point) {
    Optional<ShiftedExpansion> known =
        Optional.ofNullable(measured).filter(last -> last.point().equals(point));
    measured = null;
    if (known.isPresent()) {
      return known;
    }
    if (states() == 0 || (point.infinite() && source.e().isEmpty() && isSimilarToSource())) {
      return Optional.of(new ShiftedExpansion(this, point, null));
    }
    return (point.infinite() ? pencil.solver(Complex.ONE, 0) : pencil.solver(point.value(), 1))
        .map(solver -> new ShiftedExpansion(this, point, solver));
  }

  /** Factors K; a pole and a singular pencil are bad input. */
  ShiftedExpansion at(Point point) {
    return tryAt(point)
        .orElseThrow(
            () ->
                atGenericPoint().isPresent()
                    ? KrylovErrors.pole("system", point.toScalar())
                    : KrylovErrors.singularPencil());
  }

  /** Factors K at some real point; there is none if the pencil is singular. */
  Optional<ShiftedExpansion> atGenericPoint() {
    for (double multiple : GENERIC_POINTS) {
      Optional<ShiftedExpansion> found =
          tryAt(Point.of(Complex.of(multiple * pencil.typicalFrequency())));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Multiplies a basis by E and A, or by their transposes. */
  Images images(Side side, ComplexMatrix basis) {
    return new Images(
        pencil.e().times(basis, side.isTransposed()), pencil.a().times(basis, side.isTransposed()));
  }

  record Images(ComplexMatrix e, ComplexMatrix a) {}

  /** Returns (WᵀEV, WᵀAV, WᵀB, CV, D), with the sizes that the columns had before Wᵀ acted. */
  Projected project(ComplexMatrix w, ComplexMatrix v) {
    Images images = images(Side.RIGHT, v);
    SmallModel model =
        new SmallModel(
            w.transposeTimes(images.e()),
            w.transposeTimes(images.a()),
            w.transposeTimes(b),
            outputs.transposeTimes(v),
            feedthrough());
    return new Projected(model, images.e().columnNorms(), images.a().columnNorms());
  }

  /** Returns the bases in the coordinates of the source. */
  Projection projection(ComplexMatrix w, ComplexMatrix v) {
    return new Projection(
        w.rowsScaledBy(reciprocals(equationScales)).toMatrix(), v.rowsScaledBy(scales).toMatrix());
  }
}
