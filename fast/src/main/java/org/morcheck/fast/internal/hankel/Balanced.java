package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;

/** A continuous-time system whose gramians both equal a diagonal matrix of descending values. */
final class Balanced {
  private final StateSpace system;
  private final double[] values;

  Balanced(StateSpace system, double[] values) {
    this.system = system;
    this.values = values;
  }

  /** Takes a balanced realisation in either kind of time, and values that may run on beyond it. */
  static Balanced of(StateSpace system, double[] values) {
    return new Balanced(
        system.isDiscrete() ? system.bilinear() : system, Arrays.copyOf(values, system.states()));
  }

  StateSpace system() {
    return system;
  }

  /** Returns the values, one for each state. The array is shared, so nothing may change it. */
  double[] values() {
    return values;
  }

  int states() {
    return values.length;
  }

  /** Returns the system with zero inputs or outputs added, so that it is square. */
  Balanced padded() {
    int size = Math.max(system.d().rows(), system.d().columns());
    return new Balanced(
        new StateSpace(
            system.a(),
            resized(system.b(), states(), size),
            resized(system.c(), size, states()),
            resized(system.d(), size, size),
            Rational.ZERO),
        values);
  }

  /** Returns a copy of the leading block, filled up with zeros. */
  static RealMatrix resized(RealMatrix x, int rows, int columns) {
    return RealMatrix.of(
        rows, columns, (i, j) -> i < x.rows() && j < x.columns() ? x.get(i, j) : 0);
  }

  /** Returns H₁ − H₂. */
  static StateSpace difference(StateSpace first, StateSpace second) {
    return first.plus(
        second.with(second.a(), second.b(), second.c().times(-1)).withD(second.d().times(-1)));
  }

  /** Returns the system without a range of states. */
  Balanced without(int from, int to) {
    int[] rest =
        IntStream.range(0, states()).filter(state -> state < from || state >= to).toArray();
    return new Balanced(
        system.with(
            system.a().selectColumns(rest).selectRows(rest),
            system.b().selectRows(rest),
            system.c().selectColumns(rest)),
        Arrays.stream(rest).mapToDouble(state -> values[state]).toArray());
  }

  /** Returns the contraction −U of the optimal dilation, for the states of one repeated value. */
  RealMatrix optimalContraction(int from, int to) {
    RealMatrix unitary =
        Alignment.of(system.b().rowRange(from, to), system.c().columnRange(from, to));
    return resized(unitary, system.d().rows(), system.d().columns()).times(-1);
  }
}
