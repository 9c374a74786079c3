package org.morcheck.properties.internal.system;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Schur;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * H(s) = Σ Rᵢ/(s − λᵢ), so that the values at many points are one matrix product.
 *
 * @param residues a row for each pole, with the entries of Rᵢ row by row
 */
record PartialFractions(List<Complex> poles, BigMatrix residues, int inputs) {
  /** Returns nothing if two poles of a block are so close that their residues cancel. */
  static Optional<PartialFractions> of(Spectrum spectrum, StateSpace modal) {
    if (spectrum.form().blocks().stream()
        .anyMatch(block -> block.eigenvalues().stream().distinct().count() < block.size())) {
      return Optional.empty();
    }
    BigMatrix right = spectrum.form().assemble(Schur::eigenvectors, modal.bits());
    if (right.magnitude() > Constants.GUARD_BITS) {
      return Optional.empty();
    }
    BigMatrix b =
        spectrum
            .form()
            .assemble(block -> Lu.of(block.eigenvectors()).inverse(), modal.bits())
            .multiply(modal.b());
    BigMatrix c = modal.c().multiply(right);
    int inputs = b.columns();
    BigMatrix residues =
        BigMatrix.of(
            b.rows(),
            c.rows() * inputs,
            modal.bits(),
            (pole, k) -> c.get(k / inputs, pole).multiply(b.get(pole, k % inputs)));
    return Optional.of(new PartialFractions(spectrum.eigenvalues(), residues, inputs));
  }

  /** Returns the values at points that are no poles. */
  List<BigMatrix> at(List<Complex> points) {
    int bits = residues.bits();
    List<List<Complex>> factors =
        points.parallelStream()
            .map(s -> poles.stream().map(pole -> s.subtract(pole).reciprocal()).toList())
            .toList();
    BigMatrix values =
        BigMatrix.of(points.size(), poles.size(), bits, (i, j) -> factors.get(i).get(j))
            .multiply(residues);
    return IntStream.range(0, points.size())
        .mapToObj(
            point ->
                BigMatrix.of(
                    residues.columns() / inputs,
                    inputs,
                    bits,
                    (i, j) -> values.get(point, i * inputs + j)))
        .toList();
  }
}
