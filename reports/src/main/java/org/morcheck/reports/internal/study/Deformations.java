package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.Experiments;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * Gives a system one trouble of a chosen strength. The work is done in high precision and the
 * result is rounded to doubles, so it is a system in its own right, with its own exact answers.
 */
public final class Deformations {
  private static final int DIGITS = 40;
  private static final int BITS = 256;

  private Deformations() {}

  /** Moves each entry that is not zero to the next double, up or down at random. */
  public static LinearSystem nudged(LinearSystem system, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryOperator<double[]> nudge =
        parts ->
            Arrays.stream(parts)
                .map(x -> x == 0 ? 0 : random.nextBoolean() ? Math.nextUp(x) : Math.nextDown(x))
                .toArray();
    return Doubles.map(
        system,
        matrix -> {
          SparseMatrix sparse = matrix.toSparse();
          return SparseMatrix.ofColumns(
              sparse.rows(),
              sparse.columns(),
              sparse.columnStarts(),
              sparse.rowIndices(),
              nudge.apply(sparse.storedRealParts()),
              sparse.isReal() ? null : nudge.apply(sparse.storedImaginaryParts()));
        });
  }

  /**
   * Changes the basis by T = I + (κ − 1)uuᵀ for a random unit vector u. Its condition number is κ,
   * and no scaling of the states undoes it.
   */
  public static LinearSystem illConditioned(LinearSystem system, double condition, long seed) {
    return Doubles.round(stretched(system, condition, seed));
  }

  private static LinearSystem stretched(LinearSystem system, double factor, long seed) {
    Experiments.requireDense(system.states(), DIGITS);
    double[] entries = new SplittableRandom(seed).doubles(system.states(), -1, 1).toArray();
    BigMatrix u = lift(Matrix.dense(entries.length, 1, entries));
    BigMatrix projector = u.multiply(u.transpose()).multiply(u.norm().square().reciprocal());
    Real stretch = Real.of(factor, BITS);
    BigMatrix forward = projector.multiply(stretch.subtract(Real.ONE)).addToDiagonal(Complex.ONE);
    BigMatrix back =
        projector.multiply(stretch.reciprocal().subtract(Real.ONE)).addToDiagonal(Complex.ONE);
    UnaryOperator<Matrix> similar =
        matrix -> forward.multiply(lift(matrix)).multiply(back).toMatrix();
    LinearSystem moved =
        Systems.with(
            system,
            similar.apply(system.a()),
            forward.multiply(lift(system.b())).toMatrix(),
            lift(system.c()).multiply(back).toMatrix(),
            system.d());
    return system.e().map(similar).map(moved::withE).orElse(moved);
  }

  /**
   * Turns the first row c of C so that it makes an angle whose cosine is about {@code pivot} with
   * the first Krylov vector r at a point: c − (cr − pivot·‖c‖‖r‖)r* / ‖r‖². That is Lanczos's first
   * pivot.
   */
  public static LinearSystem nearBreakdown(LinearSystem system, Scalar point, double pivot) {
    int states = system.states();
    LinearSystem toStates =
        Systems.with(
            system,
            system.a(),
            system.b(),
            Matrix.identity(states),
            Matrix.zeros(states, system.inputs()));
    BigMatrix r =
        lift(ReferenceEngine.withDigits(DIGITS).krylov().moments(toStates, point, 1).get(0))
            .columnRange(0, 1);
    BigMatrix outputs = lift(system.c());
    BigMatrix c = outputs.rowRange(0, 1);
    if (r.isZero() || c.isZero()) {
      throw new BadInputException(
          "The model's first input or output is zero, so it has no first pivot. Remove that channel.");
    }
    Complex wanted = Complex.of(Real.of(pivot, BITS).multiply(c.norm()).multiply(r.norm()));
    Complex excess = c.multiply(r).get(0, 0).subtract(wanted).divide(r.norm().square());
    BigMatrix turned =
        c.subtract(r.adjoint().multiply(excess)).above(outputs.rowRange(1, system.outputs()));
    return Doubles.round(
        Systems.with(system, system.a(), system.b(), turned.toMatrix(), system.d()));
  }

  /**
   * Returns the systems in which σᵢ₊₁ = σᵢ(1 − gap), while the other Hankel singular values stay.
   *
   * <p>The balanced B and C are kept, and A follows from the two Lyapunov equations (Ober, 1987).
   * That divides by the gap, so state i + 1 is coupled to the input and the output in proportion to
   * it: the systems then tend to one with a double value. A random reflection hides the balanced
   * form.
   *
   * @param system stable, with distinct values
   * @param index i, counted from 1
   */
  public static DoubleFunction<LinearSystem> merging(LinearSystem system, int index, long seed) {
    Engine reference = ReferenceEngine.withDigits(DIGITS);
    Analysis continuous =
        reference.analyze(system.isDiscrete() ? reference.analyze(system).bilinear() : system);
    LinearSystem balanced = continuous.balanced();
    List<Rational> values = continuous.hankelValues().values().subList(0, balanced.states());
    if (index < 1 || index >= values.size()) {
      throw new BadInputException(
          "The model has "
              + values.size()
              + " Hankel singular values, so value "
              + index
              + " has no successor to merge with. Choose --merge from 1 to "
              + (values.size() - 1)
              + ".");
    }
    if (values.stream().map(value -> value.round(DIGITS / 2)).distinct().count() < values.size()) {
      throw new BadInputException(
          "The model has a repeated Hankel singular value already. Choose one whose values are distinct.");
    }
    return gap -> {
      LinearSystem merged = stretched(withGap(balanced, values, index, gap), -1, seed);
      return Doubles.round(
          system.isDiscrete()
              ? reference.analyze(merged).bilinear().withSampleTime(system.sampleTime())
              : merged);
    };
  }

  private static LinearSystem withGap(
      LinearSystem balanced, List<Rational> values, int moved, double gap) {
    List<Real> sigma = new ArrayList<>(values.stream().map(value -> Real.of(value, BITS)).toList());
    Real coupling = Real.of(gap, BITS);
    sigma.set(moved, sigma.get(moved - 1).multiply(Real.ONE.subtract(coupling)));
    List<Real> weights = new ArrayList<>(Collections.nCopies(sigma.size(), Real.ONE));
    weights.set(moved, coupling);
    BigMatrix b = lift(balanced.b()).scaleRows(weights);
    BigMatrix reach = b.multiply(b.adjoint());
    BigMatrix given = lift(balanced.c());
    // Values of the same sign would leave a pole next to zero, and not a double value.
    Complex agreement =
        given.adjoint().multiply(given).get(moved - 1, moved).multiply(reach.get(moved, moved - 1));
    weights.set(moved, agreement.real().signum() > 0 ? coupling.negate() : coupling);
    BigMatrix c = given.scaleColumns(weights);
    Matrix a = balancedStateMatrix(sigma, reach, c.adjoint().multiply(c)).toMatrix();
    return LinearSystem.of(a, b.toMatrix(), c.toMatrix(), balanced.d());
  }

  /** Solves AΣ + ΣA* + BB* = 0 and A*Σ + ΣA + C*C = 0 for A, given BB* and C*C. */
  public static BigMatrix balancedStateMatrix(
      List<Real> sigma, BigMatrix reach, BigMatrix observe) {
    return BigMatrix.of(
        sigma.size(),
        sigma.size(),
        BITS,
        (i, j) ->
            i == j
                ? reach.get(i, i).divide(sigma.get(i).multiply(-2))
                : reach
                    .get(i, j)
                    .multiply(sigma.get(j))
                    .subtract(observe.get(i, j).multiply(sigma.get(i)))
                    .divide(sigma.get(i).square().subtract(sigma.get(j).square())));
  }

  /** Returns a matrix in the precision that this class works in. */
  public static BigMatrix lift(Matrix matrix) {
    return BigMatrix.of(matrix, BITS);
  }
}
