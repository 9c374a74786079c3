package org.morcheck.oracle.internal.generate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.spi.Breakdowns;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/** Builds one system of a {@link Family}. */
final class Families {
  private final Draws draws;
  private final int difficulty;

  Families(Draws draws, int difficulty) {
    this.draws = draws;
    this.difficulty = difficulty;
  }

  LinearSystem build(Family family, Shape shape) {
    boolean discrete = shape.discrete();
    LinearSystem system =
        switch (family) {
          case GENERIC -> generic(shape).toSystem(discrete);
          case CLUSTERED -> prescribed(clusteredValues(shape.states()), shape);
          case REPEATED -> prescribed(repeatedValues(Math.max(3, shape.states())), shape);
          case DECAYING -> prescribed(decayingValues(shape.states()), shape);
          case LIGHTLY_DAMPED -> lightlyDamped(shape).toSystemFromContinuous(discrete);
          case STIFF -> stiff(shape).toSystemFromContinuous(discrete);
          case NON_NORMAL -> nonNormal(shape).toSystemFromContinuous(discrete);
          case DEFECTIVE -> defective(shape).toSystem(discrete);
          case PASSIVE -> ladder(shape.squared()).toSystemFromContinuous(discrete);
          case BADLY_SCALED -> badlyScaled(shape).toSystem(discrete);
          case NON_MINIMAL ->
              nonMinimal(shape.withStates(Math.max(3, shape.states()))).toSystem(discrete);
          case ALL_PASS -> allPass(shape.squared());
          case DESCRIPTOR -> descriptor(shape);
          case UNSTABLE ->
              unstable(shape.withStates(Math.max(3, shape.states()))).toSystem(discrete);
          case BREAKDOWN -> breakdown(shape, 0);
          case NEAR_BREAKDOWN -> breakdown(shape, Math.scalb(1.0, -3 * difficulty));
          default -> throw new IllegalArgumentException(family + " is a composite family");
        };
    if (!shape.feedthrough()) {
      return Systems.strictlyProper(system);
    }
    return switch (family) {
      case ALL_PASS -> system;
      case PASSIVE ->
          system.withD(DoubleMatrix.diagonal(system.inputs(), port -> draws.positive()).toMatrix());
      default -> system.withD(draws.matrix(system.outputs(), system.inputs()).toMatrix());
    };
  }

  Realization generic(Shape shape) {
    return Realization.around(stableMatrix(shape.states(), shape.discrete()), shape, draws);
  }

  /** Discrete: a norm under one. Continuous: skew, less a positive diagonal, in a sheared basis. */
  private DoubleMatrix stableMatrix(int size, boolean discrete) {
    DoubleMatrix random = draws.matrix(size, size);
    if (discrete) {
      return random.times(Math.scalb(1.0, -Math.getExponent(random.rowSumNorm()) - 1));
    }
    DoubleMatrix dissipative =
        random
            .plus(random.transpose().times(-1))
            .plus(DoubleMatrix.diagonal(size, state -> -draws.positive()));
    return new Realization(dissipative, random, random).sheared(draws).a();
  }

  private LinearSystem prescribed(double[] values, Shape shape) {
    return PrescribedValues.build(values, shape, draws)
        .reflected(draws)
        .toSystemFromContinuous(shape.discrete());
  }

  private double[] clusteredValues(int count) {
    double closeness = 1 - StrictMath.pow(10, -difficulty) / 2;
    return IntStream.range(0, count)
        .mapToDouble(index -> Math.scalb(index % 2 == 0 ? 1 : closeness, -2 * (index / 2)))
        .toArray();
  }

  private double[] repeatedValues(int count) {
    int multiplicity = draws.between(2, count - 1);
    int first = draws.between(0, count - multiplicity);
    return IntStream.range(0, count)
        .mapToDouble(
            index ->
                Math.scalb(
                    1.0, -(index <= first ? index : Math.max(first, index - multiplicity + 1))))
        .toArray();
  }

  private double[] decayingValues(int count) {
    double ratio = Math.min(0.5, StrictMath.pow(10, -1.5 * difficulty / (count - 1)));
    return IntStream.range(0, count).mapToDouble(index -> StrictMath.pow(ratio, index)).toArray();
  }

  private Realization lightlyDamped(Shape shape) {
    int size = shape.states();
    double[] frequency =
        IntStream.range(0, (size + 1) / 2)
            .mapToDouble(mode -> 2 * mode + draws.positive())
            .toArray();
    double[] decay =
        Arrays.stream(frequency)
            .map(value -> Math.scalb(value, -draws.between(1 + difficulty, 1 + 3 * difficulty)))
            .toArray();
    DoubleMatrix a =
        DoubleMatrix.of(
            size,
            size,
            (row, column) ->
                row == column
                    ? -decay[row / 2]
                    : row / 2 == column / 2 ? (column - row) * frequency[row / 2] : 0);
    return Realization.around(a, shape, draws).sheared(draws);
  }

  private Realization stiff(Shape shape) {
    int size = shape.states();
    double ratio = Math.max(2, StrictMath.pow(10, (double) difficulty / (size - 1)));
    DoubleMatrix rates =
        DoubleMatrix.diagonal(size, state -> StrictMath.pow(ratio, state - size / 2.0));
    // Fast modes get large residues, or truncation would never have to keep one.
    DoubleMatrix weights = DoubleMatrix.diagonal(size, state -> Math.sqrt(rates.at(state, state)));
    Realization modes = Realization.around(rates.times(-1), shape, draws);
    return new Realization(modes.a(), weights.times(modes.b()), modes.c().times(weights))
        .reflected(draws);
  }

  private Realization nonNormal(Shape shape) {
    int size = shape.states();
    double coupling = StrictMath.pow(10, (double) difficulty / size);
    DoubleMatrix a =
        DoubleMatrix.of(
            size,
            size,
            (row, column) ->
                row == column ? -1 - row / 4.0 : row < column ? coupling * draws.nonZero() : 0);
    return Realization.around(a, shape, draws).reflected(draws);
  }

  private Realization defective(Shape shape) {
    int size = shape.states();
    int block = draws.between(2, Math.min(size, 2 + difficulty));
    double pole =
        shape.discrete() ? draws.oneOf(List.of(0.0, 0.5, -0.25)) : -0.5 - draws.positive();
    DoubleMatrix others = stableMatrix(size - block, shape.discrete());
    DoubleMatrix a =
        DoubleMatrix.of(
            size,
            size,
            (row, column) -> {
              if (row >= block || column >= block) {
                return row >= block && column >= block ? others.at(row - block, column - block) : 0;
              }
              return row == column ? pole : column == row + 1 ? 1 : 0;
            });
    return Realization.around(a, shape, draws).sheared(draws);
  }

  /**
   * Capacitors and inductors alternate along the ladder, in energy coordinates, each with a loss.
   */
  private Realization ladder(Shape shape) {
    int size = shape.states();
    DoubleMatrix links =
        DoubleMatrix.of(
            size, size, (row, column) -> column == row + 1 ? 0.5 + draws.positive() : 0);
    DoubleMatrix losses =
        DoubleMatrix.diagonal(
            size, state -> -Math.scalb(draws.positive(), -draws.between(0, difficulty)));
    DoubleMatrix ports =
        DoubleMatrix.of(
            size,
            shape.inputs(),
            (state, port) -> state == port * size / shape.inputs() ? draws.positive() : 0);
    return new Realization(
        links.plus(links.transpose().times(-1)).plus(losses), ports, ports.transpose());
  }

  private Realization badlyScaled(Shape shape) {
    DoubleMatrix units = DoubleMatrix.diagonal(shape.states(), state -> unit());
    Realization scaled =
        generic(shape)
            .inBasis(
                units, DoubleMatrix.diagonal(shape.states(), state -> 1 / units.at(state, state)));
    double time = shape.discrete() ? 1 : unit();
    return new Realization(
        scaled.a().times(time), scaled.b().times(time * unit()), scaled.c().times(unit()));
  }

  private double unit() {
    return Math.scalb(1.0, draws.between(-3 * difficulty, 3 * difficulty));
  }

  /** Kalman's form, with the last states unreachable; its transpose makes them unobservable. */
  private Realization nonMinimal(Shape shape) {
    int reachable = draws.between(2, shape.states() - 1);
    DoubleMatrix a =
        blockTriangular(
            stableMatrix(reachable, shape.discrete()),
            stableMatrix(shape.states() - reachable, shape.discrete()));
    Realization full = Realization.around(a, shape, draws);
    DoubleMatrix mask = DoubleMatrix.diagonal(shape.states(), state -> state < reachable ? 1 : 0);
    Realization kalman =
        draws.sign() > 0
            ? new Realization(a, mask.times(full.b()), full.c())
            : new Realization(a.transpose(), full.b(), full.c().times(mask));
    return kalman.sheared(draws);
  }

  private Realization unstable(Shape shape) {
    int count = draws.between(1, Math.min(2, shape.states() - 2));
    double first = (shape.discrete() ? 1 : 0) + (2 * draws.between(1, 8) + 1) / 16.0;
    double turn = count == 2 ? draws.positive() : 0;
    DoubleMatrix growing =
        DoubleMatrix.of(
            count, count, (row, column) -> row == column ? first : (column - row) * turn);
    return Realization.around(
            blockTriangular(stableMatrix(shape.states() - count, shape.discrete()), growing),
            shape,
            draws)
        .sheared(draws);
  }

  private DoubleMatrix blockTriangular(DoubleMatrix first, DoubleMatrix second) {
    int split = first.rows();
    int size = split + second.rows();
    return DoubleMatrix.of(
        size,
        size,
        (row, column) -> {
          if (row >= split) {
            return column >= split ? second.at(row - split, column - split) : 0;
          }
          return column < split ? first.at(row, column) : draws.nonZero() / 4;
        });
  }

  /** A + Aᵀ = −BBᵀ, C = −αBᵀ and D = αI. */
  private LinearSystem allPass(Shape shape) {
    DoubleMatrix b = draws.matrix(shape.states(), shape.inputs());
    DoubleMatrix random = draws.matrix(shape.states(), shape.states());
    double gain = draws.positive();
    DoubleMatrix a =
        random.plus(random.transpose().times(-1)).plus(b.times(b.transpose()).times(-0.5));
    LinearSystem system =
        new Realization(a, b, b.transpose().times(-gain))
            .sheared(draws)
            .toSystem(false)
            .withD(DoubleMatrix.diagonal(shape.inputs(), port -> gain).toMatrix());
    return shape.discrete()
        ? Doubles.round(ReferenceEngine.withDigits(20).analyze(system).bilinear())
        : system;
  }

  /**
   * About s = 0, or z = 1, Lanczos works on −E here. A shift of that leaves the breakdown where it
   * is, and one beyond its norm makes the system stable.
   */
  private LinearSystem breakdown(Shape shape, double pivot) {
    int size = Math.max(3, shape.states());
    int before = draws.between(0, size - 3);
    LinearSystem operator =
        new Breakdowns(before, 2, size - before - 2, pivot, draws.between(0, 1 << 30))
            .at(Scalar.INFINITY);
    DoubleMatrix unshifted = DoubleMatrix.rounded(operator.a());
    DoubleMatrix e =
        unshifted.plus(DoubleMatrix.diagonal(size, state -> Math.ceil(unshifted.rowSumNorm()) + 1));
    DoubleMatrix a =
        DoubleMatrix.diagonal(size, state -> -1).plus(e.times(shape.discrete() ? 1 : 0));
    return new Realization(
            a, DoubleMatrix.rounded(operator.b()), DoubleMatrix.rounded(operator.c()))
        .toSystem(shape.discrete())
        .withE(e.toMatrix());
  }

  private LinearSystem descriptor(Shape shape) {
    int size = shape.states();
    DoubleMatrix upper =
        DoubleMatrix.of(
            size,
            size,
            (row, column) -> row == column ? 1 : column == row + 1 ? draws.nonZero() / 2 : 0);
    DoubleMatrix e =
        upper
            .transpose()
            .times(
                DoubleMatrix.diagonal(
                    size, state -> Math.scalb(draws.sign(), -draws.between(0, 2 * difficulty))))
            .times(upper);
    Realization plain = generic(shape);
    return new Realization(e.times(plain.a()), e.times(plain.b()), plain.c())
        .toSystem(shape.discrete())
        .withE(e.toMatrix());
  }
}
