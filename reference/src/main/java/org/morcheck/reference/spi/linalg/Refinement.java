package org.morcheck.reference.spi.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.reference.internal.seed.BlockBasis;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * Newton's iteration for AV = VΛ and WV = I. With F = W(AV − VΛ), a step adds the diagonal blocks
 * of F to Λ, solves ΛX − XΛ = −F off them, and sets V ← V(I + X) and W ← (2I − WV − X)W. It doubles
 * the correct bits in five products, three of them short.
 *
 * <p>The residuals after a step are products of two of X and the old residuals, plus the step's own
 * rounding errors, which are relative to X. Where all those are negligible, the two long products
 * that would measure them are left out.
 */
final class Refinement {
  private static final int GUARD_BITS = 12;

  /** A step divides by gaps between blocks, which the seed keeps above 2⁻⁴²‖A‖. */
  private static final int GAP_BITS = 42;

  /** X may exceed the residuals by so many bits before a last step needs another. */
  private static final int SMALL_GAP_BITS = 8;

  /**
   * Beside a small gap the first X is far larger than the residuals, and its square sets them back
   * before they fall.
   */
  private static final int SETBACKS = 2;

  private final BigMatrix a;
  private final int target;
  private final int guard;
  private final int bits;
  private BigMatrix v;
  private BigMatrix w;
  private List<BigMatrix> blocks = new ArrayList<>();

  private Refinement(BigMatrix matrix, BlockBasis seed) {
    target = matrix.bits();
    guard = GUARD_BITS + (int) Math.max(0, seed.left().magnitude());
    bits = target + guard;
    a = matrix.withBits(bits);
    v = seed.right().withBits(bits);
    w = seed.left().withBits(bits);
  }

  /** Refines a basis found in double; gives nothing if there is none, or no block to split off. */
  static Optional<Spectrum> fromDoubles(BigMatrix a) {
    return a.rows() <= 2 ? Optional.empty() : BlockBasis.estimate(a).flatMap(seed -> from(a, seed));
  }

  /** Gives nothing unless the residuals fall to the precision of A. */
  static Optional<Spectrum> from(BigMatrix a, BlockBasis seed) {
    return new Refinement(a, seed).iterate(seed);
  }

  private Optional<Spectrum> iterate(BlockBasis seed) {
    double correct = Double.NEGATIVE_INFINITY;
    int precision = Math.min(bits, 2 * seed.right().bits() + guard);
    int setbacks = 0;
    while (true) {
      BigMatrix image = a.multiplyNormwise(v, precision);
      if (blocks.isEmpty()) {
        startBlocks(image, seed.sizes());
      }
      BigMatrix residual = image.subtract(v.multiply(BigMatrix.blockDiagonal(blocks, bits)));
      BigMatrix excess = w.multiplyNormwise(v, precision).addToDiagonal(Complex.ONE.negate());
      double reached =
          -Math.max(residual.magnitude() + w.magnitude() - a.magnitude(), excess.magnitude());
      if (precision == bits && reached >= target) {
        return Optional.of(result());
      }
      reached = Math.min(reached, precision - guard);
      if (reached < 2 || (reached < correct + 2 && ++setbacks > SETBACKS)) {
        return Optional.empty();
      }
      correct = reached;
      int stepBits =
          (int) Math.min(correct, target - correct)
              + (precision == bits ? 2 : 1) * guard
              + SMALL_GAP_BITS;
      double smallness = Math.min(correct, -step(residual, excess, stepBits));
      if (precision == bits && smallness + Math.min(smallness, stepBits) >= bits) {
        return Optional.of(result());
      }
      precision = (int) Math.min(bits, 4 * correct + guard);
    }
  }

  private Spectrum result() {
    return new Spectrum(v.withBits(target), w.withBits(target), form(target));
  }

  private void startBlocks(BigMatrix image, List<Integer> sizes) {
    int start = 0;
    for (int size : sizes) {
      blocks.add(w.rowRange(start, start + size).multiply(image.columnRange(start, start + size)));
      start += size;
    }
  }

  /** Returns log₂ of the size of X. */
  private double step(BigMatrix residual, BigMatrix excess, int precision) {
    BigMatrix f = w.multiplyNormwise(residual, precision);
    List<BigMatrix> updated = new ArrayList<>();
    int start = 0;
    for (BigMatrix block : blocks) {
      int end = start + block.rows();
      updated.add(block.add(f.block(start, end, start, end)));
      start = end;
    }
    blocks = updated;
    BlockDiagonal form = form(precision + GAP_BITS);
    List<Schur> negated = form.blocks().stream().map(Schur::negate).toList();
    BigMatrix x =
        form.solvePairs(
            form,
            f,
            (g, h, part) ->
                g == h
                    ? BigMatrix.zeros(part.rows(), part.rows(), precision)
                    : SchurEquations.solve(negated.get(g), form.blocks().get(h), part, false));
    v = v.add(v.multiplyNormwise(x, precision));
    w = w.subtract(excess.add(x).multiplyNormwise(w, precision));
    v = v.withBits(bits);
    w = w.withBits(bits);
    return x.magnitude();
  }

  private BlockDiagonal form(int precision) {
    return new BlockDiagonal(
        blocks.stream().map(block -> Schur.of(block.withBits(precision))).toList());
  }
}
