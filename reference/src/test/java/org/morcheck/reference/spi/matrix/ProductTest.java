package org.morcheck.reference.spi.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.Samples;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

class ProductTest {
  private static final int ORACLE_BITS = 700;

  private static Apfloat apfloat(Real x) {
    Rational exact = x.toRational();
    // Through text, since Apfloat's own change of radix is slow.
    return new Apfloat(
        exact.numerator().toString(2) + "e" + (1 - exact.denominator().bitLength()),
        ORACLE_BITS,
        2);
  }

  private static Apcomplex apcomplex(Complex z) {
    return new Apcomplex(apfloat(z.real()), apfloat(z.imaginary()));
  }

  private static Apfloat size(Apcomplex z) {
    return ApfloatMath.abs(z.real()).add(ApfloatMath.abs(z.imag()));
  }

  /** Compares sampled entries with the plain Apfloat loop, to 16 roundings of Σ|a||b|. */
  private static void assertEntrywise(BigMatrix product, BigMatrix a, BigMatrix b, Random random) {
    for (int sample = 0; sample < 6; sample++) {
      int i = random.nextInt(a.rows());
      int j = random.nextInt(b.columns());
      Apcomplex error = apcomplex(product.get(i, j)).negate();
      Apfloat scale = new Apfloat(0, ORACLE_BITS, 2);
      for (int k = 0; k < a.columns(); k++) {
        Apcomplex term = apcomplex(a.get(i, k)).multiply(apcomplex(b.get(k, j)));
        error = error.add(term);
        scale = scale.add(size(term));
      }
      assertThat(size(error)).isLessThanOrEqualTo(ApfloatMath.scale(scale, 4 - a.bits()));
    }
  }

  private static BigMatrix graded(
      BigMatrix matrix, Random random, int lineSpread, int entrySpread) {
    int[] rows = random.ints(matrix.rows(), 0, lineSpread + 1).toArray();
    int[] columns = random.ints(matrix.columns(), 0, lineSpread + 1).toArray();
    return BigMatrix.of(
        matrix.rows(),
        matrix.columns(),
        matrix.bits(),
        (i, j) ->
            random.nextInt(8) == 0
                ? Complex.ZERO
                : matrix
                    .get(i, j)
                    .timesPowerOfTwo(rows[i] - columns[j] + random.nextInt(entrySpread + 1)));
  }

  @Property(seed = "4", tries = 60)
  void matchesThePlainLoopEntryByEntryHoweverGraded(@ForAll long seed) {
    Random random = new Random(seed);
    int bits = 24 + random.nextInt(300);
    int inner = 1 + random.nextInt(70);
    int lines = new int[] {0, 40, 1500}[random.nextInt(3)];
    int entries = new int[] {0, 60, 1500}[random.nextInt(3)];
    BigMatrix a = Samples.matrix(random, 1 + random.nextInt(70), inner, bits, random.nextBoolean());
    BigMatrix b = Samples.matrix(random, inner, 1 + random.nextInt(70), bits, random.nextBoolean());
    a = graded(a, random, lines, entries);
    b = graded(b, random, lines, entries);
    assertEntrywise(a.multiply(b), a, b, random);
  }

  @Property(seed = "5", tries = 40)
  void slicesMatchThePlainLoop(@ForAll long seed) {
    Random random = new Random(seed);
    int bits = 24 + random.nextInt(300);
    int inner = 8 + random.nextInt(300);
    BigMatrix a = Samples.matrix(random, 1 + random.nextInt(20), inner, bits, random.nextBoolean());
    BigMatrix b = Samples.matrix(random, inner, 1 + random.nextInt(40), bits, random.nextBoolean());
    assertEntrywise(SlicedProduct.multiply(FixedPoint.of(a, b), bits, bits), a, b, random);
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 32, 128, 512, 513, 2048})
  void theLargestDigitsStayExact(int inner) {
    for (int width = 18; width <= 26; width++) {
      BigInteger pattern = BigInteger.ZERO;
      for (int digit = 0; digit < 4; digit++) {
        pattern = pattern.shiftLeft(width).add(BigInteger.valueOf((1L << (width - 1)) - 1));
      }
      Complex entry = Complex.of(Real.of(pattern, 0, 300));
      BigMatrix row = BigMatrix.of(1, inner, 300, (i, j) -> entry);
      assertThat(
              SlicedProduct.multiply(FixedPoint.of(row, row.transpose()), 300, 300)
                  .get(0, 0)
                  .real())
          .isEqualTo(entry.real().square().multiply(inner));
    }
  }
}
