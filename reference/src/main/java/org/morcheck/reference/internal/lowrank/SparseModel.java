package org.morcheck.reference.internal.lowrank;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.spi.LowRankErrors;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.sparse.FillOrder;

/**
 * A scaled sparse system, whose gramian solves FPGᵀ + GPFᵀ + κB̂B̂ᵀ = 0. Here (F, G, κ) is (A, E,
 * 1) in continuous time, and (A − E, A + E, 2) in discrete time. The other gramian solves the
 * transposed equation, which the argument {@code dual} selects.
 *
 * <p>Where E has zero rows and columns, X = A₂₂⁻¹B₂ is the direct response of the algebraic states.
 * Then B̂ = B − AX drives no constraint, and D̂ = D − CX.
 */
final class SparseModel {
  final Working working;
  final Equilibration scaling;
  final LinearSystem system;
  final BigMatrix feedthrough;

  private final BigSparse a;
  private final BigSparse e;
  private final int[] order;

  /** Each of these has the inputs' side first, and the outputs' second. */
  private final List<BitSet> dynamic = List.of(new BitSet(), new BitSet());

  private final List<BigMatrix> direct = new ArrayList<>();
  private final List<BigMatrix> ports = new ArrayList<>();

  /** Throws BadInputException unless E is invertible or semi-explicit of index 1. */
  SparseModel(LinearSystem system, Working working) {
    this.system = system;
    this.working = working;
    int n = system.states();
    BigSparse givenA = BigSparse.of(system.a(), working.bits(), x -> x);
    BigSparse givenE = BigSparse.of(system.e().orElse(Matrix.identity(n)), working.bits(), x -> x);
    Equilibration powers = new Equilibration(givenA, givenE);
    scaling = powers;
    a = givenA.map((i, j, x) -> x.timesPowerOfTwo(powers.rows[i] + powers.columns[j]));
    e =
        givenE.map(
            (i, j, x) -> {
              dynamic.get(0).set(i);
              dynamic.get(1).set(j);
              return x.timesPowerOfTwo(powers.rows[i] + powers.columns[j]);
            });
    order = FillOrder.of(a, e);
    BigMatrix b = scaled(working.matrix(system.b()), powers.rows);
    BigMatrix c = scaled(working.matrix(system.c()).transpose(), powers.columns);
    // [E₁₁ A₁₂; 0 A₂₂] is invertible just if both blocks on its diagonal are.
    BigSparse algebraic = a.map((i, j, x) -> dynamic.get(1).get(j) ? Complex.ZERO : x);
    BigSparseLu blocks =
        BigSparseLu.of(one(), e, one(), algebraic, order, working)
            .filter(unused -> dynamic.get(0).cardinality() == dynamic.get(1).cardinality())
            .orElseThrow(LowRankErrors::notIndexOne);
    direct.add(only(false, true, blocks.solve(only(false, false, b))));
    direct.add(only(false, false, blocks.solveTransposed(only(false, true, c))));
    ports.add(only(true, false, b.subtract(a.times(direct.get(0)))));
    ports.add(only(true, true, c.subtract(a.transposeTimes(direct.get(1)))));
    feedthrough =
        BigSparse.productWithoutNoise(
            working.matrix(system.d()).beside(c.transpose()),
            working.identity(b.columns()).above(direct.get(0).negate()));
  }

  /** Returns the rows times powers of two. */
  static BigMatrix scaled(BigMatrix x, int[] exponents) {
    return BigMatrix.of(
        x.rows(), x.columns(), x.bits(), (i, j) -> x.get(i, j).timesPowerOfTwo(exponents[i]));
  }

  Complex one() {
    return Complex.ONE.withBits(working.bits());
  }

  /** Keeps the rows of a side's differential equations, or those of its constraints. */
  BigMatrix only(boolean differential, boolean dual, BigMatrix x) {
    BitSet rows = dynamic.get(dual ? 1 : 0);
    return BigMatrix.of(
        x.rows(),
        x.columns(),
        x.bits(),
        (i, j) -> rows.get(i) == differential ? x.get(i, j) : Complex.ZERO);
  }

  /** Returns B̂ or Ĉᵀ. */
  BigMatrix ports(boolean dual) {
    return ports.get(dual ? 1 : 0);
  }

  /** Returns X, or its counterpart for the outputs. */
  BigMatrix direct(boolean dual) {
    return direct.get(dual ? 1 : 0);
  }

  BigMatrix timesA(BigMatrix x, boolean dual) {
    return dual ? a.transposeTimes(x) : a.times(x);
  }

  BigMatrix timesE(BigMatrix x, boolean dual) {
    return dual ? e.transposeTimes(x) : e.times(x);
  }

  BigMatrix timesF(BigMatrix x, boolean dual) {
    return system.isDiscrete() ? timesA(x, dual).subtract(timesE(x, dual)) : timesA(x, dual);
  }

  BigMatrix timesG(BigMatrix x, boolean dual) {
    return system.isDiscrete() ? timesA(x, dual).add(timesE(x, dual)) : timesE(x, dual);
  }

  /** Factors F + pG. If that is singular, −p is an eigenvalue, and the system is not stable. */
  BigSparseLu factor(Complex p) {
    boolean discrete = system.isDiscrete();
    return BigSparseLu.of(
            discrete ? p.subtract(one()) : p, e, discrete ? p.add(one()) : one(), a, order, working)
        .orElseThrow(() -> unstable(p.negate(), p.real().isZero()));
  }

  /** Reports an eigenvalue of (F, G) that is not in the open left half-plane. */
  BadInputException unstable(Complex value, boolean onBoundary) {
    Complex pole = system.isDiscrete() ? one().add(value).divide(one().subtract(value)) : value;
    Complex shown =
        onBoundary && !system.isDiscrete() ? new Complex(Real.ZERO, pole.imaginary()) : pole;
    return LowRankErrors.unstable(shown.toDecimal(8), onBoundary);
  }

  /** Returns the size of most eigenvalues of (F, G). */
  Real rate() {
    return one().real().timesPowerOfTwo(system.isDiscrete() ? 0 : (int) scaling.rate);
  }
}
