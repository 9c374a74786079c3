package org.morcheck.properties.internal;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/**
 * Moves a dense system by seeded random errors of the size that rounding makes.
 *
 * @param standard gives the size of one rounding error
 */
public record Rounding(Standard standard) {
  /** A random factor has this many bits, which keeps the exact arithmetic short. */
  private static final int FACTOR_BITS = 10;

  /** Returns the system with each entry changed by a relative rounding error; zeros stay. */
  public LinearSystem byEntry(LinearSystem system, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryOperator<Matrix> move =
        matrix ->
            Systems.map(
                matrix, entry -> entry.add(error(Figures.log2(entry), entry.isReal(), random)));
    LinearSystem moved =
        Systems.with(
            system,
            move.apply(system.a()),
            move.apply(system.b()),
            move.apply(system.c()),
            move.apply(system.d()));
    return system.e().map(move).map(moved::withE).orElse(moved);
  }

  /**
   * Returns the system as a backward stable algorithm sees it: after state scaling, every entry of
   * a matrix, zeros too, changes by a rounding error of that matrix's largest entry. A system with
   * E is first moved entry by entry, and then brought to E = I.
   */
  public LinearSystem inNorm(LinearSystem system, int seed) {
    LinearSystem plain =
        system.e().isPresent() ? StandardForm.of(byEntry(system, seed), standard) : system;
    SplittableRandom random = new SplittableRandom(seed).split();
    StateScaling scaling = StateScaling.of(plain);
    double sizeOfA = scaling.sizeOfA();
    double sizeOfB = scaling.sizeOfB();
    double sizeOfC = scaling.sizeOfC();
    double sizeOfD = Figures.log2(Scalar.of(Figures.norm(plain.d())));
    boolean real = plain.isReal();
    return Systems.with(
        plain,
        move(
            plain.a(),
            (row, column) -> sizeOfA + scaling.exponent(row) - scaling.exponent(column),
            real,
            random),
        move(plain.b(), (row, column) -> sizeOfB + scaling.exponent(row), real, random),
        move(plain.c(), (row, column) -> sizeOfC - scaling.exponent(column), real, random),
        move(plain.d(), (row, column) -> sizeOfD, real, random));
  }

  /** Gives log₂ of the size that an entry's rounding error is relative to. */
  private interface Sizes {
    double at(int row, int column);
  }

  private Matrix move(Matrix matrix, Sizes sizes, boolean real, SplittableRandom random) {
    return Matrix.of(
        matrix.rows(),
        matrix.columns(),
        (row, column) -> matrix.get(row, column).add(error(sizes.at(row, column), real, random)));
  }

  private Scalar error(double log2Size, boolean real, SplittableRandom random) {
    if (log2Size == Double.NEGATIVE_INFINITY) {
      return Scalar.ZERO;
    }
    Precision precision = standard.precision();
    double log2Roundoff =
        precision.isDouble() ? -53 : -precision.digits() * StrictMath.log(10) / StrictMath.log(2);
    int exponent = (int) Math.ceil(log2Size + log2Roundoff) - FACTOR_BITS;
    return new Scalar(part(exponent, random), real ? Rational.ZERO : part(exponent, random));
  }

  /**
   * Its size is at least a quarter of the largest, so that a small system cannot stay put by
   * chance.
   */
  private static Rational part(int exponent, SplittableRandom random) {
    long factor = random.nextLong(1 << (FACTOR_BITS - 2), 1 << FACTOR_BITS);
    return Rational.ofBinary(BigInteger.valueOf(random.nextBoolean() ? factor : -factor), exponent);
  }
}
