package org.morcheck.oracle.internal.krylov;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.PadeViaLanczos;

/** A generic system with an expansion point and an order. */
record Setting(LinearSystem system, Scalar point, int order, long seed) {
  static final int STATES = 14;

  /** Draws SISO and MIMO systems, with and without E, in both kinds of time. */
  static Arbitrary<Setting> any() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 3),
            Arbitraries.integers().between(1, 3),
            Arbitraries.of(Scalar.INFINITY, Scalar.of(1), Scalar.of(0.5, 1)),
            Arbitraries.integers().between(4, 7),
            Arbitraries.longs().between(0, 1 << 20))
        .as(
            (inputs, outputs, point, order, seed) -> {
              LinearSystem plain =
                  Algebra.random(STATES, inputs, outputs, seed)
                      .withSampleTime(Rational.of(seed % 2, 1));
              return new Setting(
                  seed % 3 == 0 ? Algebra.withRandomE(plain, ~seed) : plain, point, order, seed);
            });
  }

  int rightBlocks() {
    return order / system.inputs();
  }

  int leftBlocks() {
    return order / system.outputs();
  }

  /** Returns a filter with up to three states: scalar, or one time in four a matrix. */
  LinearSystem filter() {
    int width = seed % 4 == 1 ? system.outputs() : 1;
    return Algebra.random(1 + (int) (seed / 4 % 3), width, width, seed + 1)
        .withSampleTime(system.sampleTime());
  }

  PadeViaLanczos pvl() {
    return PadeViaLanczos.toOrder(order).at(point);
  }

  Arnoldi arnoldi() {
    return Arnoldi.toOrder(order).at(point);
  }
}
