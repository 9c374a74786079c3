package org.morcheck.reference.spi.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.reference.internal.Samples.assertClose;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.reference.internal.Samples;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;

class DecompositionsTest {
  private static final int BITS = 170;

  enum Kind {
    DENSE,
    TRIANGULAR,
    REPEATED,
    JORDAN,
    CLUSTERED,
    STIFF,
    SPARSE,
    CYCLIC
  }

  private static BigMatrix sample(Kind kind, Random random, boolean complex) {
    int n = 1 + random.nextInt(12);
    BigMatrix dense = Samples.matrix(random, n, n, BITS, complex);
    BigMatrix core =
        BigMatrix.of(
            n,
            n,
            BITS,
            (i, j) ->
                switch (kind) {
                  case DENSE -> dense.get(i, j);
                  case TRIANGULAR -> i >= j ? dense.get(i, j) : Complex.ZERO;
                  case REPEATED -> i == j ? dense.get(i / 3, 0) : Complex.ZERO;
                  case JORDAN ->
                      i == j ? dense.get(i / 4, 0) : j == i + 1 ? Complex.ONE : Complex.ZERO;
                  case CLUSTERED ->
                      dense
                          .get(i, j)
                          .timesPowerOfTwo(-45)
                          .add(i == j ? dense.get(i / 3, 0) : Complex.ZERO);
                  case STIFF -> i == j ? dense.get(i, i).timesPowerOfTwo(-9 * i) : Complex.ZERO;
                  case SPARSE -> random.nextInt(n) == 0 ? dense.get(i, j) : Complex.ZERO;
                  case CYCLIC -> j == (i + 1) % n ? Complex.ONE : Complex.ZERO;
                });
    if (kind == Kind.TRIANGULAR || kind == Kind.SPARSE || kind == Kind.CYCLIC) {
      return core;
    }
    BigMatrix q = Qr.of(Samples.matrix(random, n, n, BITS, complex)).q();
    return q.multiply(core).multiply(q.adjoint());
  }

  @Property(seed = "11", tries = 120)
  void schurIsBackwardStable(@ForAll long seed, @ForAll Kind kind, @ForAll boolean complex) {
    BigMatrix a = sample(kind, new Random(seed), complex);
    for (Schur schur : List.of(Schur.of(a), Schur.of(a).adjoint())) {
      assertClose(schur.q().multiply(schur.t()).multiply(schur.q().adjoint()), schur.a(), 10);
      assertClose(schur.q().adjoint().multiply(schur.q()), BigMatrix.identity(a.rows(), BITS), 10);
    }
  }

  @Property(seed = "12", tries = 200)
  void spectrumReproducesTheMatrixAndItsPartsAreInvariant(
      @ForAll long seed, @ForAll Kind kind, @ForAll boolean complex) {
    BigMatrix a = sample(kind, new Random(seed), complex);
    Spectrum spectrum = Spectrum.of(a);
    assertClose(reassembled(spectrum), a, 30);
    Real divide = Real.of(0.0123, BITS);
    Spectrum low = spectrum.restrict(value -> value.real().isLessThan(divide));
    Spectrum high = spectrum.restrict(value -> !value.real().isLessThan(divide));
    assertClose(reassembled(low).add(reassembled(high)), a, 50);
    assertThat(low.eigenvalues()).allMatch(value -> value.real().isLessThan(divide));
    assertThat(complex || (low.right().isReal() && low.blockMatrix().isReal())).isTrue();
  }

  private static BigMatrix reassembled(Spectrum spectrum) {
    return spectrum.right().multiply(spectrum.blockMatrix()).multiply(spectrum.left());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void refinementSplitsAGenericMatrixIntoEigenvaluesAndPairs(boolean complex) {
    BigMatrix a = Samples.matrix(new Random(1), 50, 50, 300, complex);
    Spectrum spectrum = Spectrum.of(a);
    assertThat(spectrum.form().blocks()).allMatch(block -> block.size() <= (complex ? 1 : 2));
    BigMatrix vectors = spectrum.eigenvectors();
    assertClose(
        vectors.multiply(BigMatrix.diagonal(50, 300, spectrum.eigenvalues()::get)),
        a.multiply(vectors),
        8);
  }

  @Test
  void refinementKeepsADefectiveEigenvalueInOneBlock() {
    BigMatrix q = Qr.of(Samples.matrix(new Random(2), 9, 9, BITS, false)).q();
    BigMatrix core =
        BigMatrix.of(
            9,
            9,
            BITS,
            (i, j) -> Complex.of(i == j ? Math.max(i, 2) : j == i + 1 ? 1 : 0, 0, BITS));
    assertThat(
            Spectrum.of(q.multiply(core).multiply(q.adjoint())).form().blocks().stream()
                .map(Schur::size))
        .containsExactlyInAnyOrder(3, 1, 1, 1, 1, 1, 1);
  }

  @Property(seed = "13", tries = 150)
  void svdIsBackwardStable(@ForAll long seed, @ForAll Kind kind, @ForAll boolean complex) {
    Random random = new Random(seed);
    BigMatrix square = sample(kind, random, complex);
    BigMatrix tall =
        square.columnRange(
            random.nextBoolean() ? 0 : random.nextInt(square.rows() + 1), square.rows());
    BigMatrix a = random.nextBoolean() ? tall : tall.transpose();
    Svd svd = Svd.of(a);
    int k = svd.values().size();
    assertClose(svd.left(k).scaleColumns(svd.values()).multiply(svd.right(k).adjoint()), a, 9);
    for (BigMatrix basis : List.of(svd.left(a.rows()), svd.right(a.columns()))) {
      assertClose(basis.adjoint().multiply(basis), BigMatrix.identity(basis.rows(), BITS), 9);
    }
    assertThat(svd.values())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .allMatch(value -> value.signum() >= 0);
  }

  @Property(seed = "15", tries = 40)
  void theNormOfTwoLinesIsTheirLargerSingularValue(@ForAll long seed, @ForAll boolean complex) {
    Random random = new Random(seed);
    BigMatrix a = Samples.matrix(random, 2, 2 + random.nextInt(4), BITS, complex);
    Real largest = Svd.of(a).values().get(0);
    assertThat(Agreement.ofReals(Svd.norm(a), largest)).isGreaterThan(BITS - 6);
    assertThat(Agreement.ofReals(Svd.norm(a.transpose()), largest)).isGreaterThan(BITS - 6);
  }

  @Test
  void noiseUnderATriangularMatrixDoesNotSetItsScaling() {
    BigMatrix a =
        BigMatrix.of(3, 3, BITS, (i, j) -> Complex.of(i > j ? 1e-31 : i == j ? -1 : 1, 0, BITS));
    BigMatrix f = BigMatrix.identity(3, BITS);
    BigMatrix p = MatrixEquations.lyapunov(a, f);
    assertClose(a.multiply(p).add(p.multiply(a.adjoint())).negate(), f, 12);
  }

  @Property(seed = "14", tries = 60)
  void matrixEquationsLeaveSmallResiduals(
      @ForAll long seed, @ForAll Kind kind, @ForAll boolean complex) {
    Random random = new Random(seed);
    Complex shift = Complex.of(-7, 0, BITS);
    BigMatrix a = sample(kind, random, complex).addToDiagonal(shift);
    BigMatrix b = sample(kind, random, complex).addToDiagonal(shift);
    BigMatrix f = Samples.matrix(random, a.rows(), b.rows(), BITS, complex);
    BigMatrix gram = f.multiply(f.adjoint());
    BigMatrix x = MatrixEquations.sylvester(a, b, f);
    BigMatrix p = MatrixEquations.lyapunov(a, gram);
    BigMatrix s = MatrixEquations.stein(a, gram);
    assertClose(a.multiply(x).add(x.multiply(b)), f, 45);
    assertClose(a.multiply(p).add(p.multiply(a.adjoint())).negate(), gram, 45);
    assertClose(s.subtract(a.multiply(s).multiply(a.adjoint())), gram, 45);
    assertThat(complex || (x.isReal() && p.isReal() && s.isReal())).isTrue();
  }
}
