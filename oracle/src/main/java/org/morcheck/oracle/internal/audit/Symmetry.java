package org.morcheck.oracle.internal.audit;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.internal.generate.Doubles;
import org.morcheck.properties.internal.Systems;
import org.morcheck.reference.ReferenceEngine;

/** A change of the problem that must change the answer in a known way. */
public enum Symmetry {
  /** Another basis of the state space leaves the transfer function as it is. */
  BASIS {
    @Override
    LinearSystem apply(LinearSystem system) {
      // A signed reversal of the states is orthogonal and exact, so the problem is no harder.
      int last = system.states() - 1;
      UnaryOperator<Matrix> rows =
          matrix ->
              Matrix.of(
                  matrix.rows(),
                  matrix.columns(),
                  (row, column) ->
                      row % 2 == 0
                          ? matrix.get(last - row, column)
                          : matrix.get(last - row, column).negate());
      UnaryOperator<Matrix> columns = matrix -> rows.apply(matrix.transpose()).transpose();
      LinearSystem moved =
          Systems.with(
              system,
              columns.apply(rows.apply(system.a())),
              rows.apply(system.b()),
              columns.apply(system.c()),
              system.d());
      return system.e().map(rows).map(columns).map(moved::withE).orElse(moved);
    }

    @Override
    LinearSystem undo(LinearSystem reduced) {
      return reduced;
    }
  },

  /** Other units of input and output scale the answer alike. */
  SCALING {
    @Override
    LinearSystem apply(LinearSystem system) {
      return scale(system, 4);
    }

    @Override
    LinearSystem undo(LinearSystem reduced) {
      return scale(reduced, 0.25);
    }
  },

  /** The answer for Hᵀ is the transpose of the answer for H. */
  TRANSPOSITION {
    @Override
    LinearSystem apply(LinearSystem system) {
      return system.transpose();
    }

    @Override
    LinearSystem undo(LinearSystem reduced) {
      return reduced.transpose();
    }
  },

  /** The answer for the bilinear image of H is the image of the answer. */
  BILINEAR {
    @Override
    LinearSystem apply(LinearSystem system) {
      return Doubles.round(image(system));
    }

    @Override
    LinearSystem undo(LinearSystem reduced) {
      return image(reduced);
    }
  };

  private static final int IMAGE_DIGITS = 30;

  abstract LinearSystem apply(LinearSystem system);

  abstract LinearSystem undo(LinearSystem reduced);

  String property() {
    return "invariant-under-" + name().toLowerCase(Locale.ROOT);
  }

  private static LinearSystem image(LinearSystem system) {
    return ReferenceEngine.withDigits(IMAGE_DIGITS).analyze(system).bilinear();
  }

  private static LinearSystem scale(LinearSystem system, double factor) {
    UnaryOperator<Matrix> times = matrix -> Systems.map(matrix, Scalar.of(factor)::multiply);
    return Systems.with(
        system,
        system.a(),
        times.apply(system.b()),
        times.apply(system.c()),
        times.apply(times.apply(system.d())));
  }
}
