package org.morcheck.oracle.internal.generate;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.oracle.Family;

/**
 * Builds the systems whose stable part is known by construction, so that their orders do not depend
 * on how an engine splits them. Short numbers and shears keep the structure exact.
 *
 * @param draws the source of the numbers
 * @param difficulty the dial d of {@link Family}
 * @param shape the size wanted
 */
record CompositeFamilies(Draws draws, int difficulty, Shape shape) {
  /** The families that this class builds. */
  static final Set<Family> ALL =
      Collections.unmodifiableSet(EnumSet.range(Family.BOUNDARY, Family.COMPANION));

  /** A longer companion form is no longer defined by its rounded coefficients. */
  private static final int MAX_COMPANION_STATES = 6;

  /** The poles of a sampled companion form lie 2⁻ᵏ from z = 1, with k·n at most this. */
  private static final int MAX_CLUSTER_BITS = 30;

  /**
   * A system with its parts.
   *
   * @param stablePart has the ratios between the Hankel singular values of the system
   * @param kept the finite poles that every order includes
   * @param point no pole of the system
   */
  record Composite(LinearSystem system, LinearSystem stablePart, int kept, double point) {}

  Composite build(Family family) {
    Composite bare =
        switch (family) {
          case BOUNDARY -> boundary();
          case INDEX_ONE -> singular(DoubleMatrix.diagonal(draws.between(1, 2), state -> 0), true);
          case INDEX_TWO -> singular(shift(2), true);
          case IMPROPER -> singular(shift(draws.oneOf(List.of(2, 2, 3))), false);
          case COMPANION -> shape.discrete() ? sampledCompanion() : companion();
          default -> throw new IllegalArgumentException(family.toString());
        };
    Matrix d = draws.matrix(shape.outputs(), shape.inputs()).toMatrix();
    return shape.feedthrough()
        ? new Composite(bare.system.withD(d), bare.stablePart, bare.kept, bare.point)
        : bare;
  }

  private Realization stablePartBeside(int others) {
    return new Families(draws, difficulty)
        .generic(shape.withStates(Math.max(2, shape.states() - others)));
  }

  private double point() {
    return draws.oneOf(shape.discrete() ? List.of(1.5, 2.0) : List.of(0.5, 1.0, 2.0));
  }

  private static DoubleMatrix shift(int size) {
    return DoubleMatrix.of(size, size, (row, column) -> column == row + 1 ? 1 : 0);
  }

  private Composite boundary() {
    double rest = shape.discrete() ? 1 : 0;
    double[] polynomial =
        switch (draws.between(0, shape.discrete() ? 3 : 2)) {
          case 0 -> new double[] {-rest, 1};
          case 1 -> new double[] {rest, -2 * rest, 1};
          case 2 ->
              shape.discrete()
                  ? new double[] {1, draws.nonZero() * 0.75, 1}
                  : new double[] {draws.positive(), 0, 1};
          default -> new double[] {1, 1};
        };
    DoubleMatrix a = companionOf(polynomial);
    // An input into the last state alone reaches them all, and an output of the first sees them
    // all.
    Realization full = Realization.around(a, shape, draws);
    Realization kept =
        new Realization(
            a, only(a.rows(), a.rows() - 1).times(full.b()), full.c().times(only(a.rows(), 0)));
    Realization stable = stablePartBeside(a.rows());
    Realization sum = stable.plus(kept).sheared(draws);
    // A tenth is no double, so this unit of time rounds the poles off the axis.
    double rate = !shape.discrete() && draws.between(1, 4) == 1 ? 0.1 : 1;
    return new Composite(
        new Realization(sum.a().times(rate), sum.b(), sum.c()).toSystem(shape.discrete()),
        stable.toSystem(shape.discrete()),
        a.rows(),
        point());
  }

  private static DoubleMatrix only(int size, int state) {
    return DoubleMatrix.diagonal(size, index -> index == state ? 1 : 0);
  }

  /**
   * Weierstrass's form E = diag(I, N), A = diag(A₁, I), hidden from both sides. The nilpotent N
   * adds −C₂(I + sN + s²N² + …)B₂, which is constant if the input misses the end of the chain.
   */
  private Composite singular(DoubleMatrix nilpotent, boolean proper) {
    int size = nilpotent.rows();
    Realization chain = Realization.around(DoubleMatrix.diagonal(size, state -> 1), shape, draws);
    if (proper && nilpotent.rowSumNorm() > 0) {
      chain =
          draws.sign() > 0
              ? new Realization(chain.a(), only(size, 0).times(chain.b()), chain.c())
              : new Realization(chain.a(), chain.b(), chain.c().times(only(size, size - 1)));
    }
    Realization stable = stablePartBeside(size);
    Realization sum = stable.plus(chain);
    DoubleMatrix e = DoubleMatrix.diagonal(stable.a().rows(), state -> 1).blockDiagonal(nilpotent);
    DoubleMatrix identity = DoubleMatrix.diagonal(e.rows(), state -> 1);
    DoubleMatrix left = new Realization(identity, identity, identity).sheared(draws).c();
    DoubleMatrix right = new Realization(identity, identity, identity).sheared(draws).c();
    LinearSystem system =
        new Realization(left.times(sum.a()).times(right), left.times(sum.b()), sum.c().times(right))
            .toSystem(shape.discrete())
            .withE(left.times(e).times(right).toMatrix());
    return new Composite(system, stable.toSystem(shape.discrete()), 0, point());
  }

  /**
   * With T = diag(τ⁻ⁿ, …, τ⁻¹), the system (τTAT⁻¹, τTB, CT⁻¹) is H(s/τ), in companion form again.
   */
  private Composite companion() {
    Realization unit = controllerForm(0, 1);
    int size = unit.a().rows();
    int decades = ((int) draws.sign()) * draws.between(difficulty + 1, 2 * difficulty + 1);
    IntToDoubleFunction power = exponent -> StrictMath.pow(10, decades * exponent);
    Realization scaled =
        new Realization(
            DoubleMatrix.of(
                size, size, (i, j) -> unit.a().at(i, j) * power.applyAsDouble(1 + i - j)),
            DoubleMatrix.diagonal(size, i -> power.applyAsDouble(1 + i - size)).times(unit.b()),
            unit.c().times(DoubleMatrix.diagonal(size, j -> power.applyAsDouble(size - j))));
    double point = draws.oneOf(List.of(0.0, 0.5, 1.0, 2.0)) * power.applyAsDouble(1);
    return new Composite(scaled.toSystem(false), unit.toSystem(false), 0, point);
  }

  /** The poles z = 1 + hλ of a short step h, few enough for every coefficient to be exact. */
  private Composite sampledCompanion() {
    int size = Math.min(shape.states(), MAX_COMPANION_STATES);
    double step = Math.scalb(1.0, -Math.min(3 + 2 * difficulty, MAX_CLUSTER_BITS / size));
    Realization form = controllerForm(1, step);
    LinearSystem system =
        new Realization(form.a(), form.b(), form.c().times(StrictMath.pow(step, size)))
            .toSystem(true);
    return new Composite(system, system, 0, 1 + step * draws.between(0, 2));
  }

  /**
   * Has the poles origin + scale·λ, for distinct stable λ of size one; input 1 enters the last
   * state.
   */
  private Realization controllerForm(double origin, double scale) {
    int size = Math.min(shape.states(), MAX_COMPANION_STATES);
    double[] polynomial = {1};
    while (polynomial.length <= size) {
      double real = origin - scale * polynomial.length / 2;
      double imaginary = scale * draws.positive();
      boolean pair = polynomial.length < size && draws.sign() > 0;
      polynomial =
          product(
              polynomial,
              pair
                  ? new double[] {real * real + imaginary * imaginary, -2 * real, 1}
                  : new double[] {-real, 1});
    }
    DoubleMatrix b =
        DoubleMatrix.of(
            size,
            shape.inputs(),
            (state, input) -> input > 0 ? draws.nonZero() : state == size - 1 ? 1 : 0);
    return new Realization(companionOf(polynomial), b, draws.matrix(shape.outputs(), size));
  }

  /** Takes the coefficients of a monic polynomial, from the constant up. */
  private static DoubleMatrix companionOf(double[] polynomial) {
    int size = polynomial.length - 1;
    return shift(size)
        .plus(
            DoubleMatrix.of(
                size, size, (row, column) -> row == size - 1 ? -polynomial[column] : 0));
  }

  private static double[] product(double[] first, double[] second) {
    double[] product = new double[first.length + second.length - 1];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < second.length; j++) {
        product[i + j] += first[i] * second[j];
      }
    }
    return product;
  }
}
