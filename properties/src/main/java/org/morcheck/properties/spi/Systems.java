package org.morcheck.properties.spi;

import java.util.List;
import java.util.function.UnaryOperator;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Exact algebra on systems: nothing here rounds. */
public final class Systems {
  private Systems() {}

  /** Refuses two systems whose transfer functions cannot be compared. */
  public static void requireComparable(LinearSystem original, LinearSystem reduced) {
    if (original.inputs() != reduced.inputs() || original.outputs() != reduced.outputs()) {
      throw new BadInputException(
          "The model's transfer function is "
              + original.d().shape()
              + " but the reduced model's is "
              + reduced.d().shape()
              + " (outputs × inputs). Check that the two files belong together.");
    }
    if (original.isDiscrete() != reduced.isDiscrete()) {
      throw new BadInputException(
          "One model is in discrete time and the other in continuous time."
              + " Store dt in both files, or give it with --dt.");
    }
    // A MAT file holds the nearest double of an exact sample time.
    if (original.sampleTime().doubleValue() != reduced.sampleTime().doubleValue()) {
      throw new BadInputException(
          "The model has dt = "
              + original.sampleTime().toString(17)
              + " but the reduced model has dt = "
              + reduced.sampleTime().toString(17)
              + ". Store the same dt in both.");
    }
  }

  /** Returns H₁ − H₂, with the states of both and the sample time of the first. */
  public static LinearSystem difference(LinearSystem first, LinearSystem second) {
    return sum(first, negate(second));
  }

  /** Returns −H. */
  public static LinearSystem negate(LinearSystem system) {
    return with(
        system,
        system.a(),
        system.b(),
        map(system.c(), Scalar::negate),
        map(system.d(), Scalar::negate));
  }

  /** Returns H₁ + H₂, with the states of both and the sample time of the first. */
  public static LinearSystem sum(LinearSystem first, LinearSystem second) {
    int states = first.states() + second.states();
    int split = first.states();
    LinearSystem sum =
        LinearSystem.of(
                diagonal(first.a(), second.a()),
                Matrix.of(
                    states,
                    first.inputs(),
                    (row, column) ->
                        row < split
                            ? first.b().get(row, column)
                            : second.b().get(row - split, column)),
                Matrix.of(
                    first.outputs(),
                    states,
                    (row, column) ->
                        column < split
                            ? first.c().get(row, column)
                            : second.c().get(row, column - split)),
                Matrix.of(
                    first.outputs(),
                    first.inputs(),
                    (row, column) -> first.d().get(row, column).add(second.d().get(row, column))))
            .withSampleTime(first.sampleTime());
    return first.e().isEmpty() && second.e().isEmpty()
        ? sum
        : sum.withE(diagonal(eOf(first), eOf(second)));
  }

  /** Returns the system with no states whose value is the given matrix. */
  public static LinearSystem constant(Matrix value) {
    return LinearSystem.of(
        Matrix.zeros(0, 0), Matrix.zeros(0, value.columns()), Matrix.zeros(value.rows(), 0), value);
  }

  /** Returns H − D. */
  public static LinearSystem strictlyProper(LinearSystem system) {
    return system.withD(Matrix.zeros(system.outputs(), system.inputs()));
  }

  /** Returns other matrices with the E and the sample time of a system. */
  public static LinearSystem with(LinearSystem system, Matrix a, Matrix b, Matrix c, Matrix d) {
    LinearSystem standard = LinearSystem.of(a, b, c, d).withSampleTime(system.sampleTime());
    return system.e().map(standard::withE).orElse(standard);
  }

  /** Returns E, or the identity. */
  public static Matrix eOf(LinearSystem system) {
    return system.e().orElseGet(() -> Matrix.identity(system.states()));
  }

  /** Applies a function to every entry. */
  public static Matrix map(Matrix matrix, UnaryOperator<Scalar> function) {
    return Matrix.of(
        matrix.rows(), matrix.columns(), (row, column) -> function.apply(matrix.get(row, column)));
  }

  /** Returns the block diagonal matrix of two square ones. */
  public static Matrix diagonal(Matrix first, Matrix second) {
    int split = first.rows();
    int size = split + second.rows();
    return Matrix.of(
        size,
        size,
        (row, column) -> {
          if ((row < split) != (column < split)) {
            return Scalar.ZERO;
          }
          return row < split ? first.get(row, column) : second.get(row - split, column - split);
        });
  }

  /** Returns how many poles lie on the boundary or beyond it. */
  public static int unstableCount(List<Scalar> poles, boolean discrete) {
    return (int)
        poles.stream()
            .filter(
                pole ->
                    discrete
                        ? pole.absSquared().compareTo(Rational.ONE) >= 0
                        : pole.real().signum() >= 0)
            .count();
  }
}
