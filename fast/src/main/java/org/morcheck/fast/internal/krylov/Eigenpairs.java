package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.DiagonalScaling;
import org.morcheck.fast.internal.dense.Eigenvectors;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;

/**
 * The eigenvalues and right eigenvectors of a small matrix.
 *
 * <p>The real form of a complex matrix has its eigenvalues and their conjugates. Adding a large
 * multiple of i first lifts the wanted ones into the upper half plane, where they can be picked
 * out.
 */
record Eigenpairs(List<Complex> values, ComplexMatrix vectors) {

  static Eigenpairs of(ComplexMatrix matrix) {
    Complex lift = lift(matrix);
    RealMatrix real = realForm(matrix, lift);
    double[] scales = DiagonalScaling.balance(real);
    Schur form = Schur.of(real);
    ComplexMatrix all =
        Eigenvectors.right(form).realIfExact().rowsScaledBy(scales).rowRange(0, matrix.rows());
    List<Complex> found = form.eigenvalues();
    List<Integer> wanted =
        IntStream.range(0, found.size())
            .filter(i -> matrix.isReal() || found.get(i).im() > 0)
            .boxed()
            .toList();
    return new Eigenpairs(
        wanted.stream().map(i -> found.get(i).minus(lift)).toList(),
        ComplexMatrix.join(matrix.rows(), wanted.stream().map(all::column).toList()));
  }

  static List<Complex> valuesOf(ComplexMatrix matrix) {
    Complex lift = lift(matrix);
    return Schur.eigenvaluesOf(realForm(matrix, lift)).stream()
        .filter(value -> matrix.isReal() || value.im() > 0)
        .map(value -> value.minus(lift))
        .toList();
  }

  private static Complex lift(ComplexMatrix matrix) {
    if (matrix.isReal()) {
      return Complex.ZERO;
    }
    RealMatrix balanced = matrix.realForm();
    DiagonalScaling.balance(balanced);
    return new Complex(0, 2 * balanced.oneNorm());
  }

  private static RealMatrix realForm(ComplexMatrix matrix, Complex lift) {
    return matrix.isReal()
        ? matrix.re().copy()
        : matrix.plus(ComplexMatrix.identity(matrix.rows()).times(lift)).realForm();
  }
}
