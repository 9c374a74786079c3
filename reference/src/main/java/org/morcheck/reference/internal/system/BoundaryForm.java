package org.morcheck.reference.internal.system;

import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Realises poles that lie exactly on the boundary so that rounding the entries leaves them there. A
 * becomes block triangular, by deflating one eigenvector after another. A real pole is a diagonal
 * entry, and a conjugate pair of a real system the block [0 −ω; ω 0], or in discrete time [0 −1; 1
 * 2 cos θ].
 */
final class BoundaryForm {
  private static final int OUTWARD_BITS = 32;

  private BoundaryForm() {}

  /**
   * Takes a part with so many poles that equal one point, or its conjugate too if it is real. Its
   * other poles come last. A coupling that is negligible beside the scale of A becomes zero.
   */
  static Projected of(
      Projected part, Complex point, int exact, boolean real, Real scale, Working working) {
    int size = part.system().states();
    int bits = part.system().bits();
    BigMatrix block =
        real && !point.isReal()
            ? pair(point, part.system().isDiscrete(), bits)
            : BigMatrix.diagonal(1, bits, i -> single(point, part.system().isDiscrete(), working));
    int width = block.rows();
    Projected form = part;
    for (int done = 0; done + width <= exact; done += width) {
      BigMatrix rest = form.system().a().block(done, size, done, size);
      BigMatrix x =
          Svd.of(rest.addToDiagonal(point.negate()))
              .right(size - done)
              .columnRange(size - done - 1, size - done);
      if (width == 2) {
        x = x.realPart().beside(rest.multiply(x.realPart()).multiply(block.get(1, 0).reciprocal()));
      }
      BigMatrix change =
          BigMatrix.blockDiagonal(BigMatrix.identity(done, bits), x.beside(Qr.of(x).complement()));
      form = form.project(Lu.of(change).inverse(), change);
    }
    StateSpace near = form.system();
    BigMatrix a =
        BigMatrix.of(
            size,
            size,
            bits,
            (i, j) ->
                j >= exact && i >= exact
                    ? near.a().get(i, j)
                    : i / width < j / width
                        ? (working.isNegligible(near.a().get(i, j).abs(), scale)
                            ? Complex.ZERO
                            : near.a().get(i, j))
                        : i / width == j / width ? block.get(i % width, j % width) : Complex.ZERO);
    return new Projected(
        new StateSpace(a, near.b(), near.c(), near.d(), near.sampleTime()), form.w(), form.v());
  }

  /**
   * Few points of the unit circle are decimals. The others move just outside, so they stay kept.
   */
  private static Complex single(Complex point, boolean discrete, Working working) {
    return discrete && !point.isReal()
        ? point.add(point.timesPowerOfTwo(-working.targetBits() - OUTWARD_BITS))
        : point;
  }

  private static BigMatrix pair(Complex point, boolean discrete, int bits) {
    Complex below = discrete ? Complex.ONE : Complex.of(point.imaginary());
    Complex[][] block = {
      {Complex.ZERO, below.negate()}, {below, Complex.of(point.real().timesPowerOfTwo(1))}
    };
    return BigMatrix.of(2, 2, bits, (i, j) -> block[i][j]);
  }
}
