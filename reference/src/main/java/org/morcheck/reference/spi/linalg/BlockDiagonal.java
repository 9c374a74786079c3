package org.morcheck.reference.spi.linalg;

import java.util.List;
import java.util.function.Function;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * A block diagonal matrix with the Schur form of each block. Equations in it fall apart into one
 * for each pair of blocks, so small blocks make them cost O(n²).
 *
 * @param blocks the blocks, in order
 */
public record BlockDiagonal(List<Schur> blocks) {
  /** Returns the number of rows. */
  public int size() {
    return starts()[blocks.size()];
  }

  /** Returns the first row of each block, and last the size. */
  public int[] starts() {
    int[] starts = new int[blocks.size() + 1];
    for (int g = 0; g < blocks.size(); g++) {
      starts[g + 1] = starts[g] + blocks.get(g).size();
    }
    return starts;
  }

  /** Returns the eigenvalues, block by block. */
  public List<Complex> eigenvalues() {
    return blocks.stream().flatMap(block -> block.eigenvalues().stream()).toList();
  }

  /** Returns the conjugate transpose. */
  public BlockDiagonal adjoint() {
    return new BlockDiagonal(blocks.stream().map(Schur::adjoint).toList());
  }

  /** Returns diag(f(block₁), f(block₂), …). */
  public BigMatrix assemble(Function<Schur, BigMatrix> f, int bits) {
    return BigMatrix.blockDiagonal(blocks.stream().map(f).toList(), bits);
  }

  /** Returns the Hermitian X with AX + XA* + F = 0, or AXA* − X + F = 0, for a Hermitian F. */
  public BigMatrix gramian(BigMatrix f, boolean discrete) {
    List<Schur> adjoints = adjoint().blocks;
    BigMatrix upper =
        solvePairs(
            this,
            f,
            (g, h, part) ->
                g > h
                    ? part
                    : SchurEquations.solve(
                        blocks.get(g), adjoints.get(h), part.negate(), discrete));
    return BigMatrix.of(
        f.rows(),
        f.rows(),
        f.bits(),
        (i, j) ->
            i < j
                ? upper.get(i, j)
                : i > j ? upper.get(j, i).conjugate() : Complex.of(upper.get(i, i).real()));
  }

  /** Solves for one block of the unknown, given that block of the right-hand side. */
  interface PairSolver {
    BigMatrix solve(int rowBlock, int columnBlock, BigMatrix part);
  }

  /** Cuts F into blocks, by the rows of this matrix and the columns of another, and solves each. */
  BigMatrix solvePairs(BlockDiagonal right, BigMatrix f, PairSolver solver) {
    int[] rows = starts();
    int[] columns = right.starts();
    Complex[][] x = f.toArray();
    Parallel.forEach(
        0,
        blocks.size(),
        30L * f.columns(),
        g -> {
          for (int h = 0; h < right.blocks.size(); h++) {
            BigMatrix part = f.block(rows[g], rows[g + 1], columns[h], columns[h + 1]);
            if (!part.isZero()) {
              Complex[][] solved = solver.solve(g, h, part).toArray();
              for (int i = 0; i < solved.length; i++) {
                System.arraycopy(solved[i], 0, x[rows[g] + i], columns[h], solved[i].length);
              }
            }
          }
        });
    return BigMatrix.of(f.rows(), f.columns(), f.bits(), (i, j) -> x[i][j]);
  }
}
