package org.morcheck.oracle.internal.generate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.internal.krylov.Breakdowns;
import org.morcheck.properties.internal.Systems;
import org.morcheck.reference.ReferenceEngine;

/** Builds one system of a {@link Family}. */
final class Families {
  private final Dice dice;
  private final int difficulty;

  Families(Dice dice, int difficulty) {
    this.dice = dice;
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
        };
    if (!shape.feedthrough()) {
      return Systems.strictlyProper(system);
    }
    return switch (family) {
      case ALL_PASS -> system;
      case PASSIVE ->
          system.withD(Grid.diagonal(system.inputs(), port -> dice.positive()).toMatrix());
      default -> system.withD(dice.grid(system.outputs(), system.inputs()).toMatrix());
    };
  }

  private Draft generic(Shape shape) {
    return Draft.around(stableMatrix(shape.states(), shape.discrete()), shape, dice);
  }

  /** Discrete: a norm under one. Continuous: skew, less a positive diagonal, in a sheared basis. */
  private Grid stableMatrix(int size, boolean discrete) {
    Grid random = dice.grid(size, size);
    if (discrete) {
      return random.times(Math.scalb(1.0, -Math.getExponent(random.rowSumNorm()) - 1));
    }
    Grid dissipative =
        random
            .plus(random.transpose().times(-1))
            .plus(Grid.diagonal(size, state -> -dice.positive()));
    return new Draft(dissipative, random, random).sheared(dice).a();
  }

  private LinearSystem prescribed(double[] values, Shape shape) {
    return PrescribedValues.build(values, shape, dice)
        .reflected(dice)
        .toSystemFromContinuous(shape.discrete());
  }

  private double[] clusteredValues(int count) {
    double closeness = 1 - StrictMath.pow(10, -difficulty) / 2;
    return IntStream.range(0, count)
        .mapToDouble(index -> Math.scalb(index % 2 == 0 ? 1 : closeness, -2 * (index / 2)))
        .toArray();
  }

  private double[] repeatedValues(int count) {
    int multiplicity = dice.between(2, count - 1);
    int first = dice.between(0, count - multiplicity);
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

  private Draft lightlyDamped(Shape shape) {
    int size = shape.states();
    double[] frequency =
        IntStream.range(0, (size + 1) / 2)
            .mapToDouble(mode -> 2 * mode + dice.positive())
            .toArray();
    double[] decay =
        Arrays.stream(frequency)
            .map(value -> Math.scalb(value, -dice.between(1 + difficulty, 1 + 3 * difficulty)))
            .toArray();
    Grid a =
        Grid.of(
            size,
            size,
            (row, column) ->
                row == column
                    ? -decay[row / 2]
                    : row / 2 == column / 2 ? (column - row) * frequency[row / 2] : 0);
    return Draft.around(a, shape, dice).sheared(dice);
  }

  private Draft stiff(Shape shape) {
    int size = shape.states();
    double ratio = Math.max(2, StrictMath.pow(10, (double) difficulty / (size - 1)));
    Grid rates = Grid.diagonal(size, state -> StrictMath.pow(ratio, state - size / 2.0));
    // Fast modes get large residues, or truncation would never have to keep one.
    Grid weights = Grid.diagonal(size, state -> Math.sqrt(rates.at(state, state)));
    Draft modes = Draft.around(rates.times(-1), shape, dice);
    return new Draft(modes.a(), weights.times(modes.b()), modes.c().times(weights)).reflected(dice);
  }

  private Draft nonNormal(Shape shape) {
    int size = shape.states();
    double coupling = StrictMath.pow(10, (double) difficulty / size);
    Grid a =
        Grid.of(
            size,
            size,
            (row, column) ->
                row == column ? -1 - row / 4.0 : row < column ? coupling * dice.nonZero() : 0);
    return Draft.around(a, shape, dice).reflected(dice);
  }

  private Draft defective(Shape shape) {
    int size = shape.states();
    int block = dice.between(2, Math.min(size, 2 + difficulty));
    double pole = shape.discrete() ? dice.oneOf(List.of(0.0, 0.5, -0.25)) : -0.5 - dice.positive();
    Grid others = stableMatrix(size - block, shape.discrete());
    Grid a =
        Grid.of(
            size,
            size,
            (row, column) -> {
              if (row >= block || column >= block) {
                return row >= block && column >= block ? others.at(row - block, column - block) : 0;
              }
              return row == column ? pole : column == row + 1 ? 1 : 0;
            });
    return Draft.around(a, shape, dice).sheared(dice);
  }

  /**
   * Capacitors and inductors alternate along the ladder, in energy coordinates, each with a loss.
   */
  private Draft ladder(Shape shape) {
    int size = shape.states();
    Grid links =
        Grid.of(size, size, (row, column) -> column == row + 1 ? 0.5 + dice.positive() : 0);
    Grid losses =
        Grid.diagonal(size, state -> -Math.scalb(dice.positive(), -dice.between(0, difficulty)));
    Grid ports =
        Grid.of(
            size,
            shape.inputs(),
            (state, port) -> state == port * size / shape.inputs() ? dice.positive() : 0);
    return new Draft(
        links.plus(links.transpose().times(-1)).plus(losses), ports, ports.transpose());
  }

  private Draft badlyScaled(Shape shape) {
    Grid units = Grid.diagonal(shape.states(), state -> unit());
    Draft scaled =
        generic(shape)
            .inBasis(units, Grid.diagonal(shape.states(), state -> 1 / units.at(state, state)));
    double time = shape.discrete() ? 1 : unit();
    return new Draft(
        scaled.a().times(time), scaled.b().times(time * unit()), scaled.c().times(unit()));
  }

  private double unit() {
    return Math.scalb(1.0, dice.between(-3 * difficulty, 3 * difficulty));
  }

  /** Kalman's form, with the last states unreachable; its transpose makes them unobservable. */
  private Draft nonMinimal(Shape shape) {
    int reachable = dice.between(2, shape.states() - 1);
    Grid a =
        blockTriangular(
            stableMatrix(reachable, shape.discrete()),
            stableMatrix(shape.states() - reachable, shape.discrete()));
    Draft full = Draft.around(a, shape, dice);
    Grid mask = Grid.diagonal(shape.states(), state -> state < reachable ? 1 : 0);
    Draft kalman =
        dice.sign() > 0
            ? new Draft(a, mask.times(full.b()), full.c())
            : new Draft(a.transpose(), full.b(), full.c().times(mask));
    return kalman.sheared(dice);
  }

  private Draft unstable(Shape shape) {
    int count = dice.between(1, Math.min(2, shape.states() - 2));
    double first = (shape.discrete() ? 1 : 0) + (2 * dice.between(1, 8) + 1) / 16.0;
    double turn = count == 2 ? dice.positive() : 0;
    Grid growing =
        Grid.of(count, count, (row, column) -> row == column ? first : (column - row) * turn);
    return Draft.around(
            blockTriangular(stableMatrix(shape.states() - count, shape.discrete()), growing),
            shape,
            dice)
        .sheared(dice);
  }

  private Grid blockTriangular(Grid first, Grid second) {
    int split = first.rows();
    int size = split + second.rows();
    return Grid.of(
        size,
        size,
        (row, column) -> {
          if (row >= split) {
            return column >= split ? second.at(row - split, column - split) : 0;
          }
          return column < split ? first.at(row, column) : dice.nonZero() / 4;
        });
  }

  /** A + Aᵀ = −BBᵀ, C = −αBᵀ and D = αI. */
  private LinearSystem allPass(Shape shape) {
    Grid b = dice.grid(shape.states(), shape.inputs());
    Grid random = dice.grid(shape.states(), shape.states());
    double gain = dice.positive();
    Grid a = random.plus(random.transpose().times(-1)).plus(b.times(b.transpose()).times(-0.5));
    LinearSystem system =
        new Draft(a, b, b.transpose().times(-gain))
            .sheared(dice)
            .toSystem(false)
            .withD(Grid.diagonal(shape.inputs(), port -> gain).toMatrix());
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
    int before = dice.between(0, size - 3);
    LinearSystem operator =
        new Breakdowns(before, 2, size - before - 2, pivot, dice.between(0, 1 << 30))
            .at(Scalar.INFINITY);
    Grid unshifted = Grid.rounded(operator.a());
    Grid e = unshifted.plus(Grid.diagonal(size, state -> Math.ceil(unshifted.rowSumNorm()) + 1));
    Grid a = Grid.diagonal(size, state -> -1).plus(e.times(shape.discrete() ? 1 : 0));
    return new Draft(a, Grid.rounded(operator.b()), Grid.rounded(operator.c()))
        .toSystem(shape.discrete())
        .withE(e.toMatrix());
  }

  private LinearSystem descriptor(Shape shape) {
    int size = shape.states();
    Grid upper =
        Grid.of(
            size,
            size,
            (row, column) -> row == column ? 1 : column == row + 1 ? dice.nonZero() / 2 : 0);
    Grid e =
        upper
            .transpose()
            .times(
                Grid.diagonal(
                    size, state -> Math.scalb(dice.sign(), -dice.between(0, 2 * difficulty))))
            .times(upper);
    Draft plain = generic(shape);
    return new Draft(e.times(plain.a()), e.times(plain.b()), plain.c())
        .toSystem(shape.discrete())
        .withE(e.toMatrix());
  }
}
