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
 * @param residues a column for each pole, with the entries of Rᵢ row by row
 */
record PartialFractions(List<Complex> poles, BigMatrix residues, int inputs) {
  private static final int BATCH = 128;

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
            c.rows() * inputs,
            b.rows(),
            modal.bits(),
            (k, pole) -> c.get(k / inputs, pole).multiply(b.get(pole, k % inputs)));
    return Optional.of(new PartialFractions(spectrum.eigenvalues(), residues, inputs));
  }

  /** Returns the values at points that are no poles. */
  List<BigMatrix> at(List<Complex> points) {
    int batches = (points.size() + BATCH - 1) / BATCH;
    return IntStream.range(0, batches)
        .parallel()
        .mapToObj(
            k ->
                atBatch(
                    points.subList(k * points.size() / batches, (k + 1) * points.size() / batches)))
        .flatMap(List::stream)
        .toList();
  }

  private List<BigMatrix> atBatch(List<Complex> points) {
    int bits = residues.bits();
    List<List<Complex>> factors =
        points.parallelStream()
            .map(s -> poles.stream().map(pole -> s.subtract(pole).reciprocal()).toList())
            .toList();
    BigMatrix values =
        residues.multiply(
            BigMatrix.of(poles.size(), points.size(), bits, (i, j) -> factors.get(j).get(i)));
    return IntStream.range(0, points.size())
        .mapToObj(
            point ->
                BigMatrix.of(
                    residues.rows() / inputs,
                    inputs,
                    bits,
                    (i, j) -> values.get(i * inputs + j, point)))
        .toList();
  }
}
