package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * Seeded errors of the size that rounding makes, for finding out how far they move an exact answer.
 * The data change entry by entry, and each Krylov vector in proportion to its norm.
 */
public final class Noise {
  private static final double TRUSTED_PIVOT = 1e-2;

  private final Rational size;
  private final long seed;

  /** Takes the relative size of one error; zero changes nothing. */
  public Noise(Rational size, long seed) {
    this.size = size;
    this.seed = seed;
  }

  public static Noise none() {
    return new Noise(Rational.ZERO, 0);
  }

  /** Starts the sequence of errors again, so that every run sees the same ones. */
  Source source(Working working) {
    return new Source(working, working.real(size), new SplittableRandom(seed));
  }

  record Source(Working working, Real size, SplittableRandom random) {
    /** Returns the least pivot that Lanczos can divide by without magnifying these errors much. */
    Real trustedPivot() {
      return size.isZero() ? Real.ZERO : working.real(TRUSTED_PIVOT);
    }

    Complex entry(Complex value) {
      return size.isZero() ? value : value.add(value.multiply(next()));
    }

    BigMatrix vectors(BigMatrix columns) {
      if (size.isZero() || columns.rows() == 0) {
        return columns;
      }
      Real root = working.real(Math.sqrt(columns.rows()));
      List<Real> sizes =
          IntStream.range(0, columns.columns())
              .mapToObj(j -> columns.columnRange(j, j + 1).norm().divide(root))
              .toList();
      return BigMatrix.of(
          columns.rows(),
          columns.columns(),
          working.bits(),
          (i, j) -> columns.get(i, j).add(Complex.of(sizes.get(j).multiply(next()))));
    }

    private Real next() {
      return size.multiply(
          working.real((random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2)));
    }
  }
}
