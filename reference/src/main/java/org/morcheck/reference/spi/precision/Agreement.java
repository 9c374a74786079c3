package org.morcheck.reference.spi.precision;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** Measures how well the results of two runs agree. */
@FunctionalInterface
public interface Agreement<T> {
  /** What results that differ in kind, size or rank agree to. */
  double NONE = Double.NEGATIVE_INFINITY;

  /** What equal results agree to. */
  double EXACT = Double.POSITIVE_INFINITY;

  /** Returns −log₂ of the relative difference. The minimum combines several of these. */
  double bits(T coarse, T fine);

  /** Returns the agreement that a difference shows, against a scale. */
  static double relativeTo(Real scale, Real difference) {
    return difference.isZero() ? EXACT : scale.log2() - difference.log2();
  }

  /** Compares decisions, such as ranks. */
  static <T> double ofEquals(T coarse, T fine) {
    return coarse.equals(fine) ? EXACT : NONE;
  }

  /** Compares numbers, relative to the second. */
  static double ofReals(Real coarse, Real fine) {
    return relativeTo(fine, fine.subtract(coarse));
  }

  /** Compares numbers, relative to the modulus of the second. */
  static double ofComplexes(Complex coarse, Complex fine) {
    return relativeTo(fine.abs(), fine.subtract(coarse).abs());
  }

  /** Compares matrices, relative to the norm of the second. */
  static double ofMatrices(BigMatrix coarse, BigMatrix fine) {
    return coarse.rows() == fine.rows() && coarse.columns() == fine.columns()
        ? relativeTo(fine.norm(), fine.subtract(coarse).norm())
        : NONE;
  }

  /** Compares lists element by element. */
  static <T> Agreement<List<T>> ofLists(Agreement<T> elements) {
    return (coarse, fine) ->
        coarse.size() != fine.size()
            ? NONE
            : IntStream.range(0, fine.size())
                .mapToDouble(i -> elements.bits(coarse.get(i), fine.get(i)))
                .min()
                .orElse(EXACT);
  }
}
