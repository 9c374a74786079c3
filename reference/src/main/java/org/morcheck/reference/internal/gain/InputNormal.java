package org.morcheck.reference.internal.gain;

import org.morcheck.reference.internal.system.Resolvent;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The realisation whose controllability gramian is I, by Hammarling's recursion (1982) in O(n²). In
 * it the states are orthonormal on the axis, so they cannot cancel: C is as small as the gain, even
 * for a difference of two systems that are nearly equal.
 */
final class InputNormal {
  private InputNormal() {}

  /**
   * Takes a continuous system with a triangular A that does not couple stable and unstable states.
   * With P = UU*, returns (U⁻¹AU, U⁻¹B, CU, D), whose A follows from A + A* ± BB* = 0.
   */
  static StateSpace of(StateSpace system, int bits) {
    int n = system.states();
    Resolvent resolvent = new Resolvent(system);
    BigMatrix rest = system.b();
    BigMatrix[] rowsOfB = new BigMatrix[n];
    BigMatrix[] columnsOfC = new BigMatrix[n];
    int[] sides =
        system.a().diagonalEntries().stream().mapToInt(pole -> -pole.real().signum()).toArray();
    for (int j = n - 1; j >= 0; j--) {
      Complex pole = system.a().get(j, j);
      BigMatrix last = rest.rowRange(j, j + 1);
      Real diagonal = last.norm().divide(pole.real().abs().timesPowerOfTwo(1).sqrt());
      rowsOfB[j] = diagonal.isZero() ? last : last.multiply(diagonal.reciprocal());
      BigMatrix pull = rest.rowRange(0, j).multiply(rowsOfB[j].adjoint());
      int side = sides[j];
      BigMatrix sameSide =
          BigMatrix.of(
              j,
              1,
              system.bits(),
              (i, k) ->
                  sides[i] != side
                      ? Complex.ZERO
                      : side > 0 ? pull.get(i, 0) : pull.get(i, 0).negate());
      BigMatrix u =
          resolvent.solve(
              pole.conjugate().negate(),
              system.a().block(0, j, j, j + 1).multiply(diagonal).add(sameSide));
      rest = rest.rowRange(0, j).subtract(u.multiply(rowsOfB[j]));
      columnsOfC[j] =
          system
              .c()
              .columnRange(0, j)
              .multiply(u)
              .add(system.c().columnRange(j, j + 1).multiply(diagonal));
    }
    BigMatrix b = BigMatrix.of(n, system.b().columns(), bits, (i, k) -> rowsOfB[i].get(0, k));
    BigMatrix c = BigMatrix.of(system.c().rows(), n, bits, (k, j) -> columnsOfC[j].get(k, 0));
    BigMatrix gram = b.multiply(b.adjoint());
    BigMatrix a =
        BigMatrix.of(
            n,
            n,
            bits,
            (i, j) -> {
              if (i >= j || sides[i] != sides[j]) {
                return i == j ? system.a().get(i, i) : Complex.ZERO;
              }
              return sides[i] > 0 ? gram.get(i, j).negate() : gram.get(i, j);
            });
    return new StateSpace(a, b, c, system.d().withBits(bits), system.sampleTime());
  }
}
