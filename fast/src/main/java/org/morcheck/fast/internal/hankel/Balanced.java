package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;

/**
 * A continuous-time system whose gramians both equal a diagonal matrix of descending values.
 * Nothing may change those.
 */
record Balanced(StateSpace system, @SuppressWarnings("ArrayRecordComponent") double[] values) {

  /** Takes a balanced realisation in either kind of time, and values that may run on beyond it. */
  static Balanced of(StateSpace system, double[] values) {
    double[] own = Arrays.copyOf(values, system.states());
    return system.isDiscrete()
        ? RefinedBalance.of(new Balanced(system.bilinear(), own))
        : new Balanced(system, own);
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
        Procrustes.of(system.b().rowRange(from, to), system.c().columnRange(from, to));
    return resized(unitary, system.d().rows(), system.d().columns()).times(-1);
  }
}
