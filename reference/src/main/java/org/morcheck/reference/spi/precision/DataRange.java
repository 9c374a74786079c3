package org.morcheck.reference.spi.precision;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.SparseMatrix;

/** How many bits it takes to see all of a system's data. */
final class DataRange {
  private DataRange() {}

  /** Returns the longest mantissa, or the widest ratio of two entries of a matrix, in bits. */
  static int bits(LinearSystem system) {
    return Stream.concat(Stream.of(system.a(), system.b(), system.c()), system.e().stream())
        .mapToInt(DataRange::bits)
        .max()
        .orElseThrow();
  }

  private static int bits(Matrix matrix) {
    if (matrix.holdsDoubles()) {
      SparseMatrix stored = matrix.toSparse();
      return span(
          Stream.of(stored.storedRealParts(), stored.storedImaginaryParts())
              .flatMapToDouble(Arrays::stream)
              .filter(part -> part != 0)
              .mapToInt(Math::getExponent));
    }
    List<Rational> parts =
        IntStream.range(0, matrix.rows() * matrix.columns())
            .mapToObj(place -> matrix.get(place % matrix.rows(), place / matrix.rows()))
            .flatMap(entry -> Stream.of(entry.real(), entry.imaginary()))
            .filter(part -> part.signum() != 0)
            .toList();
    int longest =
        parts.stream()
            .map(Rational::numerator)
            .mapToInt(numerator -> numerator.bitLength() - numerator.getLowestSetBit())
            .max()
            .orElse(0);
    return Math.max(
        longest,
        span(
            parts.stream()
                .mapToInt(part -> part.numerator().bitLength() - part.denominator().bitLength())));
  }

  private static int span(IntStream exponents) {
    IntSummaryStatistics range = exponents.summaryStatistics();
    return range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
  }
}
