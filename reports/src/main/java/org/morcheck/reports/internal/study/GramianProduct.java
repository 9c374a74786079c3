package org.morcheck.reports.internal.study;

import java.util.Comparator;
import java.util.List;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;

/**
 * Hankel singular values by their definition, which loses the small ones. Neither engine does this.
 */
public final class GramianProduct {
  private GramianProduct() {}

  /**
   * Returns the square roots of the eigenvalues of PQ, in double and descending; P and Q are real.
   */
  public static List<Rational> values(Matrix controllability, Matrix observability) {
    int size = controllability.rows();
    double[] p = controllability.realParts();
    double[] q = observability.realParts();
    double[] product = new double[size * size];
    for (int column = 0; column < size; column++) {
      for (int inner = 0; inner < size; inner++) {
        for (int row = 0; row < size; row++) {
          product[row + column * size] += p[row + inner * size] * q[inner + column * size];
        }
      }
    }
    // The eigenvalues of a matrix are the poles of any system that has it for A.
    LinearSystem carrier =
        LinearSystem.of(
            Matrix.dense(size, size, product), Matrix.zeros(size, 1), Matrix.zeros(1, size));
    return FastEngine.create().analyze(carrier).poles().stream()
        .map(eigenvalue -> Figures.sqrt(Figures.abs(eigenvalue)))
        .sorted(Comparator.reverseOrder())
        .toList();
  }
}
