package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * AV = VΛ and WA = ΛW, with WV = I and Λ block diagonal. A block holds one eigenvalue, a conjugate
 * pair, or a cluster that is hard to separate: at worst, all of them. V, W and Λ are real if A is.
 * The result is exact for a matrix within a few roundings of the norm of A, once that is scaled.
 *
 * @param right V
 * @param left W
 * @param form Λ
 */
public record Spectrum(BigMatrix right, BigMatrix left, BlockDiagonal form) {
  /** Decomposes a square matrix, in about 20 products unless it has large clusters. */
  public static Spectrum of(BigMatrix a) {
    return new Diagonaliser().decompose(a, Scaling.of(a));
  }

  /** Returns the eigenvalues alone; those that the pattern of zeros isolates are exact. */
  public static List<Complex> eigenvaluesOf(BigMatrix a) {
    List<Complex> values = new ArrayList<>();
    for (int[] places : Components.strong(a)) {
      BigMatrix part = a.selectRows(places).selectColumns(places);
      BigMatrix scaled = Scaling.of(part).similar(part);
      values.addAll(
          Refinement.fromDoubles(scaled)
              .map(Spectrum::eigenvalues)
              .orElseGet(() -> new QrIteration(scaled, false).eigenvalues()));
    }
    return values;
  }

  /** Returns the eigenvalues, block by block. */
  public List<Complex> eigenvalues() {
    return form.eigenvalues();
  }

  /** Returns the same V, W and Λ, for work at a higher precision. */
  public Spectrum withBits(int bits) {
    return new Spectrum(
        right.withBits(bits),
        left.withBits(bits),
        new BlockDiagonal(
            form.blocks().stream().map(block -> Schur.of(block.a().withBits(bits))).toList()));
  }

  /** Returns Λ as a matrix. */
  public BigMatrix blockMatrix() {
    return form.assemble(Schur::a, right.bits());
  }

  /**
   * Returns right eigenvectors, in the order of {@link #eigenvalues}. Where a defective eigenvalue
   * is repeated exactly, its columns span the invariant subspace.
   */
  public BigMatrix eigenvectors() {
    return right.multiply(form.assemble(Schur::eigenvectors, right.bits()));
  }

  /**
   * Returns the part that belongs to the chosen eigenvalues: V and W* keep a column for each. Equal
   * eigenvalues must be chosen together. The part of a real matrix is real if conjugates are too.
   */
  public Spectrum restrict(Predicate<Complex> chosen) {
    int[] starts = form.starts();
    List<Spectrum> parts = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int g = 0; g < form.blocks().size(); g++) {
      Schur block = form.blocks().get(g);
      int[] labels =
          block.eigenvalues().stream().mapToInt(value -> chosen.test(value) ? 1 : 0).toArray();
      if (Arrays.stream(labels).sum() > 0) {
        parts.add(restrict(block, labels));
        IntStream.range(starts[g], starts[g + 1]).forEach(places::add);
      }
    }
    Spectrum inner = directSum(parts, right.bits());
    int[] used = places.stream().mapToInt(Integer::intValue).toArray();
    return inner.form.size() == form.size()
        ? this
        : new Spectrum(
            right.selectColumns(used).multiply(inner.right),
            inner.left.multiply(left.selectRows(used)),
            inner.form);
  }

  /** The range of the spectral projector gives a basis that is real for a real block. */
  private static Spectrum restrict(Schur block, int[] labels) {
    int[] chosen = IntStream.range(0, labels.length).filter(i -> labels[i] == 1).toArray();
    if (chosen.length == labels.length) {
      return ofBlock(block);
    }
    BigMatrix y = block.decoupling(labels);
    BigMatrix projector =
        block
            .q()
            .multiply(y.selectColumns(chosen))
            .multiply(Triangular.solveUpper(y, block.q().adjoint()).selectRows(chosen));
    boolean real =
        block.a().isReal()
            && projector.imaginaryPart().magnitude()
                < projector.magnitude() - projector.bits() / 2.0;
    projector = real ? projector.realPart() : projector;
    BigMatrix basis = Svd.of(projector).left(chosen.length);
    BigMatrix dual = basis.adjoint().multiply(projector);
    return new Spectrum(
        basis,
        dual,
        new BlockDiagonal(List.of(Schur.of(dual.multiply(block.a()).multiply(basis)))));
  }

  static Spectrum ofBlock(Schur block) {
    BigMatrix identity = BigMatrix.identity(block.size(), block.a().bits());
    return new Spectrum(identity, identity, new BlockDiagonal(List.of(block)));
  }

  static Spectrum directSum(List<Spectrum> parts, int bits) {
    return new Spectrum(
        BigMatrix.blockDiagonal(parts.stream().map(Spectrum::right).toList(), bits),
        BigMatrix.blockDiagonal(parts.stream().map(Spectrum::left).toList(), bits),
        new BlockDiagonal(parts.stream().flatMap(part -> part.form.blocks().stream()).toList()));
  }
}
