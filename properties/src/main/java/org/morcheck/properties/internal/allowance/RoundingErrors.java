package org.morcheck.properties.internal.allowance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** A seeded source of errors of the size that rounding makes. */
public final class RoundingErrors {
  /** What an error is relative to. */
  public enum Kind {
    /** There are no errors. */
    NONE,
    /** The entry itself. What these errors leave in place, the data determine. */
    ENTRYWISE,
    /**
     * The same, {@value Constants#MULTIPLE} times as large. A multiple pole moves far less than in
     * proportion.
     */
    COARSE,
    /** The largest entry of the balanced matrix, as in a backward stable algorithm. */
    NORMWISE
  }

  private final Kind kind;
  private final Size roundoff;
  private final SplittableRandom random;

  public RoundingErrors(Kind kind, Size roundoff, long seed) {
    this.kind = kind;
    this.roundoff = kind == Kind.COARSE ? roundoff.times(Constants.MULTIPLE) : roundoff;
    random = new SplittableRandom(seed);
  }

  public static RoundingErrors none() {
    return new RoundingErrors(Kind.NONE, Size.ZERO, 0);
  }

  public Kind kind() {
    return kind;
  }

  public boolean isNone() {
    return kind == Kind.NONE;
  }

  /** Returns entrywise errors of another relative size, if there are to be errors at all. */
  public RoundingErrors ofSize(Size other) {
    return isNone() ? this : new RoundingErrors(Kind.ENTRYWISE, other, random.nextLong());
  }

  /**
   * Returns errors that dwarf the judge's own and nothing else, so that a figure which is zero but
   * for those is seen to move.
   */
  public RoundingErrors ofArithmetic(Standard standard) {
    Size size = standard.noise().times(new Size(Constants.GUARD_BITS));
    return isNone() ? this : new RoundingErrors(Kind.NORMWISE, size, random.nextLong());
  }

  /** Moves a number relative to itself. */
  public Complex move(Complex value) {
    return isNone() ? value : add(value, Size.of(value), value.isReal());
  }

  /** Adds an error relative to a given size. It is never small, so that nothing stays by chance. */
  public Complex add(Complex value, Size relativeTo, boolean real) {
    Size size = relativeTo.times(roundoff);
    return size.isZero()
        ? value
        : value.add(new Complex(part(size), real ? Real.ZERO : part(size)));
  }

  private Real part(Size size) {
    double factor = random.nextDouble(0.25, 1) * (random.nextBoolean() ? 1 : -1);
    return Real.of(factor, Float.SIZE).timesPowerOfTwo((int) Math.ceil(size.log2()));
  }

  public BigMatrix byEntry(BigMatrix matrix) {
    return isNone() ? matrix : matrix.map(this::move);
  }

  /** Moves a matrix; normwise errors are relative to the size given for each place. */
  public BigMatrix move(BigMatrix matrix, BiFunction<Integer, Integer, Size> norms) {
    if (kind != Kind.NORMWISE) {
      return byEntry(matrix);
    }
    boolean real = matrix.isReal();
    return BigMatrix.of(
        matrix.rows(),
        matrix.columns(),
        matrix.bits(),
        (i, j) -> add(matrix.get(i, j), norms.apply(i, j), real));
  }

  /** Moves a matrix that is balanced already. */
  public BigMatrix move(BigMatrix matrix) {
    Size largest = new Size(matrix.magnitude() - 1);
    return move(matrix, (i, j) -> largest);
  }

  /** Moves each column by itself, as for vectors or for ports with their own units. */
  public BigMatrix moveColumns(BigMatrix matrix) {
    if (kind != Kind.NORMWISE) {
      return byEntry(matrix);
    }
    List<Size> largest =
        IntStream.range(0, matrix.columns())
            .mapToObj(j -> new Size(matrix.selectColumns(j).magnitude() - 1))
            .toList();
    return move(matrix, (i, j) -> largest.get(j));
  }
}
