package org.morcheck.reference.spi.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;

class GramSchmidtTest {
  private static final int BITS = 166;

  /** A slice of the Hilbert matrix, whose columns double cannot tell apart. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theSpanHasEveryDigitAndTheBasisIsNearlyOrthonormal(double imaginary) {
    BigMatrix x =
        BigMatrix.of(
            600, 12, BITS, (i, j) -> Complex.of(i + j + 300, imaginary * i, BITS).reciprocal());
    Columns basis = GramSchmidt.orthonormal(Columns.of(x));
    BigMatrix gram = basis.conjugate().transposeTimes(basis, BITS);
    assertThat(gram.addToDiagonal(Complex.ONE.negate()).magnitude()).isLessThan(-30);
    BigMatrix q = basis.toMatrix();
    BigMatrix rest = x.subtract(q.multiply(Lu.of(gram).solve(q.adjoint().multiply(x))));
    assertThat(rest.magnitude()).isLessThan(x.magnitude() - BITS + 8);
    Columns dependent = Columns.of(x.selectColumns(3).add(x.selectColumns(11)));
    assertThat(new GramSchmidt(basis).rest(dependent).log2())
        .isLessThan(dependent.log2() - BITS + 8);
  }
}
