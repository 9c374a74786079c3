package org.morcheck.oracle.internal.audit;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/** A change of the problem that must change the answer in a known way. */
public enum Symmetry {
  /** Another basis of the state space leaves the transfer function as it is. */
  BASIS {
    @Override
    LinearSystem apply(LinearSystem system, Precision precision) {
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
    LinearSystem undo(LinearSystem reduced, Precision precision) {
      return reduced;
    }
  },

  /** Other units of input and output scale the answer alike. */
  SCALING {
    @Override
    LinearSystem apply(LinearSystem system, Precision precision) {
      return scale(system, 4);
    }

    @Override
    LinearSystem undo(LinearSystem reduced, Precision precision) {
      return scale(reduced, 0.25);
    }
  },

  /** The answer for Hᵀ is the transpose of the answer for H. */
  TRANSPOSITION {
    @Override
    LinearSystem apply(LinearSystem system, Precision precision) {
      return system.transpose();
    }

    @Override
    LinearSystem undo(LinearSystem reduced, Precision precision) {
      return reduced.transpose();
    }
  },

  /** The answer for the bilinear image of H is the image of the answer. */
  BILINEAR {
    @Override
    LinearSystem apply(LinearSystem system, Precision precision) {
      Analysis analysis = ReferenceEngine.withDigits(precision.digits()).analyze(system);
      if (analysis.hasBoundaryPole() || analysis.poles().size() < system.states()) {
        throw new NoAnswerException("The map may trade finite poles for infinite ones.");
      }
      LinearSystem image = image(system, precision);
      return precision.digits() <= Precision.DOUBLE.digits() ? Doubles.round(image) : image;
    }

    @Override
    LinearSystem undo(LinearSystem reduced, Precision precision) {
      return image(reduced, precision);
    }
  };

  private static final int GUARD_DIGITS = 14;

  abstract LinearSystem apply(LinearSystem system, Precision precision);

  /** Takes an answer back, with no loss of the digits that it claims. */
  abstract LinearSystem undo(LinearSystem reduced, Precision precision);

  String property() {
    return "invariant-under-" + name().toLowerCase(Locale.ROOT);
  }

  private static LinearSystem image(LinearSystem system, Precision precision) {
    return ReferenceEngine.withDigits(precision.digits() + GUARD_DIGITS).analyze(system).bilinear();
  }

  /** Multiplies the inputs and the outputs each by a factor. */
  static LinearSystem scale(LinearSystem system, double factor) {
    UnaryOperator<Matrix> times = matrix -> Systems.map(matrix, Scalar.of(factor)::multiply);
    return Systems.with(
        system,
        system.a(),
        times.apply(system.b()),
        times.apply(system.c()),
        times.apply(times.apply(system.d())));
  }
}
