package org.morcheck.reference.spi.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.morcheck.reference.internal.Samples;
import org.morcheck.reference.spi.matrix.BigMatrix;

class FixedVectorTest {
  @Property(seed = "9", tries = 60)
  void matchesFloatingPoint(
      @ForAll long seed, @ForAll boolean complexRow, @ForAll boolean complexFactor) {
    Random random = new Random(seed);
    int bits = random.nextInt(10) == 0 ? 9000 : 24 + random.nextInt(300);
    int n = 1 + random.nextInt(bits > 1000 ? 4 : 300);
    BigMatrix x = Samples.matrix(random, 1, n, bits, complexRow).timesPowerOfTwo(-2);
    BigMatrix y = Samples.matrix(random, 1, n, bits, complexFactor).timesPowerOfTwo(-2);
    Complex factor = Samples.matrix(random, 1, 1, bits, complexFactor).get(0, 0).timesPowerOfTwo(1);
    FixedVector sum = FixedVector.of(n, bits, j -> x.get(0, j));
    FixedVector other = FixedVector.of(n, bits, j -> y.get(0, j));
    assertThat(sum.dot(other, 0, n).subtract(x.multiply(y.adjoint()).get(0, 0)).log2())
        .isLessThan(3 - bits);
    sum.addMultiple(factor, other, 0);
    assertThat(
            BigMatrix.of(1, n, bits, (i, j) -> sum.get(j))
                .subtract(x.add(y.multiply(factor)))
                .magnitude())
        .isLessThanOrEqualTo(3 - bits);
  }
}
