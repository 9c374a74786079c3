package org.morcheck.reference.spi.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.reference.internal.Samples.assertClose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.reference.internal.Samples;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

class FactorisationsTest {
  private static final int BITS = 150;

  @Property(seed = "6", tries = 30)
  void luReproducesTheMatrixAndSolvesOnBothSides(@ForAll long seed, @ForAll boolean complex) {
    Random random = new Random(seed);
    int n = random.nextInt(30);
    BigMatrix a = Samples.matrix(random, n, n, BITS, complex);
    BigMatrix b = Samples.matrix(random, n, 3, BITS, complex);
    Lu lu = Lu.of(a);
    assertClose(lu.lower().multiply(lu.upper()), a.selectRows(lu.rowOrder()), 5);
    assertClose(a.multiply(lu.solve(b)), b, 16);
    assertClose(lu.solveFromRight(b.transpose()).multiply(a), b.transpose(), 16);
    assertThat(lu.inverse().isReal()).isEqualTo(a.isReal());
  }

  @Test
  void determinantCountsTheExchanges() {
    Matrix a =
        Matrix.ofRows(new double[] {0, 2, 0}, new double[] {0, 0, 3}, new double[] {-5, 1, 1});
    assertThat(Lu.of(BigMatrix.of(a, BITS)).determinant().toScalar()).isEqualTo(Scalar.of(-30));
  }

  @Test
  void aZeroPivotAsksForMorePrecision() {
    Lu lu = Lu.of(BigMatrix.of(2, 2, BITS, (i, j) -> Complex.ONE));
    assertThat(lu.smallestPivot().isZero()).isTrue();
    assertThatThrownBy(lu::inverse).isInstanceOf(PrecisionTooLowException.class);
  }

  @Property(seed = "7", tries = 30)
  void qrIsUnitaryAtAnyShapeAndRank(@ForAll long seed, @ForAll boolean complex) {
    Random random = new Random(seed);
    int rank = random.nextInt(20);
    BigMatrix a =
        Samples.matrix(random, random.nextInt(20), rank, BITS, complex)
            .multiply(Samples.matrix(random, rank, random.nextInt(20), BITS, complex));
    Qr qr = Qr.of(a);
    BigMatrix q = qr.q().beside(qr.complement());
    assertClose(qr.q().multiply(qr.r()), a, 6);
    assertClose(q.adjoint().multiply(q), BigMatrix.identity(a.rows(), BITS), 6);
  }

  @Property(seed = "8", tries = 30)
  void choleskyFactorsWhatIsDefiniteOrSemidefinite(@ForAll long seed, @ForAll boolean complex) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(20);
    BigMatrix root = Samples.matrix(random, n, 1 + random.nextInt(n), BITS, complex);
    BigMatrix gram = root.multiply(root.adjoint());
    BigMatrix factor = Cholesky.semidefinite(gram);
    assertClose(factor.multiply(factor.adjoint()), gram, 12);
    BigMatrix definite = gram.addToDiagonal(Complex.ONE);
    BigMatrix lower = Cholesky.lower(definite).orElseThrow();
    assertClose(lower.multiply(lower.adjoint()), definite, 5);
    assertThat(Cholesky.lower(definite.negate())).isEmpty();
  }
}
