package org.morcheck.prover.internal;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** The systems that the checker forms from those in a proof. */
final class ExactSystems {
  private ExactSystems() {}

  static Matrix e(LinearSystem system) {
    return system.e().orElseGet(() -> Matrix.identity(system.states()));
  }

  /** Returns the error system. */
  static LinearSystem difference(LinearSystem model, LinearSystem reduced) {
    int n = model.states();
    int size = n + reduced.states();
    return LinearSystem.of(
            join(model.a(), reduced.a()),
            Matrix.of(
                size,
                model.inputs(),
                (i, j) -> i < n ? model.b().get(i, j) : reduced.b().get(i - n, j)),
            Matrix.of(
                model.outputs(),
                size,
                (i, j) -> j < n ? model.c().get(i, j) : reduced.c().get(i, j - n).negate()),
            Matrix.of(
                model.outputs(),
                model.inputs(),
                (i, j) -> model.d().get(i, j).subtract(reduced.d().get(i, j))))
        .withE(join(e(model), e(reduced)))
        .withSampleTime(model.sampleTime());
  }

  private static Matrix join(Matrix first, Matrix second) {
    int n = first.rows();
    int size = n + second.rows();
    return Matrix.of(
        size,
        size,
        (i, j) ->
            i < n && j < n
                ? first.get(i, j)
                : i >= n && j >= n ? second.get(i - n, j - n) : Scalar.ZERO);
  }

  /** Returns a real system as it is, and a complex one with each a + ib as a block [a −b; b a]. */
  static LinearSystem real(LinearSystem system) {
    return system.isReal()
        ? system
        : LinearSystem.of(real(system.a()), real(system.b()), real(system.c()), real(system.d()))
            .withE(real(e(system)))
            .withSampleTime(system.sampleTime());
  }

  private static Matrix real(Matrix matrix) {
    return Matrix.of(
        2 * matrix.rows(),
        2 * matrix.columns(),
        (i, j) -> {
          Scalar entry = matrix.get(i / 2, j / 2);
          Rational imaginary = i % 2 == 0 ? entry.imaginary().negate() : entry.imaginary();
          return Scalar.of(i % 2 == j % 2 ? entry.real() : imaginary);
        });
  }
}
