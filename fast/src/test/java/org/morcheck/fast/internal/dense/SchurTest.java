package org.morcheck.fast.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.fast.internal.dense.Residuals.assertClose;
import static org.morcheck.fast.internal.dense.Residuals.assertOrthonormal;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SchurTest {
  private static final String ALL = "org.morcheck.fast.internal.dense.HardMatrix#all";

  private static void assertSchurForm(Schur form, RealMatrix a) {
    RealMatrix t = form.t();
    assertOrthonormal(form.z());
    assertClose(form.z().times(t).timesTranspose(form.z()), a, a.norm());
    for (int k = 0; k < t.rows(); k += QuasiTriangular.blockFrom(t, k)) {
      int size = QuasiTriangular.blockFrom(t, k);
      assertThat(t.block(k + size, k, t.rows() - k - size, size).maxAbs()).isZero();
      if (size == 2) {
        assertThat(t.get(k, k)).isEqualTo(t.get(k + 1, k + 1));
        assertThat(Math.signum(t.get(k, k + 1))).isEqualTo(-Math.signum(t.get(k + 1, k)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void hessenbergFormReproducesTheMatrix(HardMatrix kind, int n) {
    RealMatrix a = kind.ofSize(n);
    Hessenberg form = Hessenberg.of(a);
    assertOrthonormal(form.q());
    assertClose(form.q().times(form.h()).timesTranspose(form.q()), a, a.norm());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void schurFormSurvivesReordering(HardMatrix kind, int n) {
    RealMatrix a = kind.ofSize(n);
    Schur form = Schur.of(a);
    assertSchurForm(form, a);
    List<Complex> before = form.eigenvalues();
    double cut = -1e-3 * a.maxAbs();
    int count = form.moveToFront(k -> before.get(k).re() < cut);
    assertSchurForm(form, a);
    assertThat(count).isEqualTo(before.stream().filter(value -> value.re() < cut).count());
    assertThat(form.eigenvalues().subList(0, count)).allMatch(value -> value.re() < 0);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void shiftedSystemsAreSolvedSideBySide(HardMatrix kind, int n) {
    RealMatrix t = Schur.of(kind.ofSize(n).normalized()).t();
    Random random = new Random(n);
    ComplexMatrix b =
        new ComplexMatrix(HardMatrix.random(n, 2, random), HardMatrix.random(n, 2, random));
    List<Complex> shifts =
        List.of(new Complex(0.1, 0.3), new Complex(-7, 0.2), new Complex(0, 1e9));
    ComplexMatrix all = QuasiTriangular.solveShifted(t, shifts, b, 0);
    for (int k = 0; k < shifts.size(); k++) {
      Complex z = shifts.get(k);
      ComplexMatrix x = all.columnRange(2 * k, 2 * k + 2);
      assertClose(
          x.times(z).minus(ComplexMatrix.of(t).times(x)), b, (z.abs() + t.norm()) * x.norm());
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void eigenvectorsHaveSmallResiduals(HardMatrix kind, int n) {
    RealMatrix a = kind.ofSize(n);
    Schur form = Schur.of(a);
    ComplexMatrix values = ComplexMatrix.zeros(n, n);
    List<Complex> eigenvalues = form.eigenvalues();
    for (int k = 0; k < n; k++) {
      values.set(k, k, eigenvalues.get(k));
    }
    ComplexMatrix right = Eigenvectors.right(form);
    ComplexMatrix left = Eigenvectors.left(form).adjoint();
    assertThat(right.norm()).isCloseTo(Math.sqrt(n), within(1e-12));
    assertClose(ComplexMatrix.of(a).times(right), right.times(values), a.norm());
    assertClose(left.times(ComplexMatrix.of(a)), values.times(left), a.norm());
  }

  /** Each block's similarities reach the rows above it, and the columns to its right, late. */
  @Test
  void largeDiagonalBlocksAreCoupledRightly() {
    RealMatrix a = HardMatrix.RANDOM.ofSize(450);
    for (int cut : new int[] {140, 170, 171, 340}) {
      a.block(cut, 0, a.rows() - cut, cut).fill(0);
    }
    assertSchurForm(Schur.of(a), a);
  }

  @Test
  void eigenvaluesOfACyclicShiftAreTheRootsOfUnity() {
    int n = 300;
    List<Complex> values = Schur.eigenvaluesOf(HardMatrix.CYCLIC_SHIFT.ofSize(n));
    for (int k = 0; k < n; k++) {
      Complex root = new Complex(Math.cos(2 * Math.PI * k / n), Math.sin(2 * Math.PI * k / n));
      assertThat(values).anyMatch(value -> value.minus(root).abs() < 1e-13);
    }
  }

  @Test
  void aLowerTriangularMatrixKeepsItsEigenvaluesExactly() {
    RealMatrix a = RealMatrix.of(9, 9, (i, j) -> i == j ? Math.pow(1e-3, i) : i > j ? 1 : 0);
    assertThat(Schur.of(a).eigenvalues())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 9).mapToObj(k -> Complex.of(a.get(k, k))).toList());
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,5", "70,3", "45,90"})
  void sylvesterAndSteinEquationsHaveSmallResiduals(int m, int n) {
    Random random = new Random(m);
    RealMatrix a = HardMatrix.random(m, m, random);
    RealMatrix b = HardMatrix.random(n, n, random);
    RealMatrix c = HardMatrix.random(m, n, random);
    Schur first = Schur.of(a);
    Schur second = Schur.of(b);
    RealMatrix inner = first.z().transposeTimes(c).times(second.z());
    Sylvester.solveTriangular(first.t(), second.t(), inner);
    RealMatrix x = first.z().times(inner).timesTranspose(second.z());
    assertClose(a.times(x).plus(x.times(b)), c, (a.norm() + b.norm()) * x.norm());
    RealMatrix s = Schur.of(a).t();
    RealMatrix t = Schur.of(b).t();
    RealMatrix y = c.copy();
    Sylvester.solveTriangularStein(s, t, y);
    assertClose(s.times(y).times(t).minus(y), c, (1 + s.norm() * t.norm()) * y.norm());
  }
}
