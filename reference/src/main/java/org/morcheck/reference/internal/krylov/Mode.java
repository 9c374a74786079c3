package org.morcheck.reference.internal.krylov;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * A term c·bᵀ/(s − λ) of a model with simple, finite poles.
 *
 * @param rightDirection b̄ as a unit vector, the direction in which IRKA combines the inputs
 * @param leftDirection c̄ as a unit vector, the direction in which it combines the outputs
 */
public record Mode(Complex pole, BigMatrix rightDirection, BigMatrix leftDirection) {
  /** Returns every mode, or nothing if E is singular or a pole is exactly defective. */
  public static Optional<List<Mode>> of(Model model) {
    if (model.order() == 0) {
      return Optional.of(List.of());
    }
    Lu e = Lu.of(model.e());
    if (e.smallestPivot().isZero()) {
      return Optional.empty();
    }
    Spectrum spectrum = Spectrum.of(e.solve(model.a()));
    List<Complex> poles = spectrum.eigenvalues();
    BigMatrix x = spectrum.eigenvectors();
    BigMatrix inputs = Lu.of(x).solve(e.solve(model.b())).transpose();
    BigMatrix outputs = model.c().multiply(x);
    return Optional.of(
        IntStream.range(0, poles.size())
            .mapToObj(
                i ->
                    new Mode(
                        poles.get(i),
                        direction(inputs.columnRange(i, i + 1)),
                        direction(outputs.columnRange(i, i + 1))))
            .toList());
  }

  /** The largest entry is made positive, so that a real pole of a real model gets a real vector. */
  private static BigMatrix direction(BigMatrix vector) {
    if (vector.isZero()) {
      return BigMatrix.identity(vector.rows(), vector.bits()).columnRange(0, 1);
    }
    Complex largest =
        Collections.max(
            List.of(vector.transpose().toArray()[0]), Comparator.comparingDouble(Complex::log2));
    return vector.conjugate().multiply(largest.phase().divide(vector.norm()));
  }
}
