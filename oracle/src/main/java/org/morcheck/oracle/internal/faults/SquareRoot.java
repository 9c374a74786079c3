package org.morcheck.oracle.internal.faults;

import java.util.List;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Square-root balancing (Tombs and Postlethwaite, 1987): with P = RRᵀ, Q = LLᵀ and LᵀR = UΣVᵀ, the
 * bases are Σ^(−1/2) UᵀLᵀ and RVΣ^(−1/2).
 *
 * @param system a stable system
 * @param values its Hankel singular values, without those that are noise
 * @param left the rows that lead to the balanced states
 * @param right the columns that lead back
 */
record SquareRoot(StateSpace system, List<Real> values, BigMatrix left, BigMatrix right) {
  private static final double NOISE = 1e-15;
  private static final double REGULARISATION = 1e-10;

  static SquareRoot of(FaultSwitch faults, StateSpace system) {
    BigMatrix p =
        faults.single(
            Fault.BT_SINGLE_GRAMIAN, gramian(system.a(), system.b(), system.isDiscrete()));
    if (faults.has(Fault.BT_REGULARISED_GRAMIAN)) {
      p = p.addToDiagonal(Complex.of(p.norm().multiply(FaultSwitch.real(REGULARISATION))));
    }
    BigMatrix q =
        gramian(
            faults.transpose(Fault.BT_TRANSPOSED_GRAMIAN, system.a()),
            system.c().transpose(),
            system.isDiscrete());
    return of(faults, system, p, q);
  }

  static SquareRoot of(FaultSwitch faults, StateSpace system, BigMatrix p, BigMatrix q) {
    BigMatrix r = faults.has(Fault.BT_TRANSPOSED_FACTOR) ? factor(p).transpose() : factor(p);
    BigMatrix l = factor(q);
    Svd svd = Svd.of(l.transpose().multiply(r));
    Real floor = svd.values().get(0).multiply(FaultSwitch.real(NOISE));
    List<Real> values = svd.values().stream().filter(floor::isLessThan).toList();
    List<Real> scales = values.stream().map(Real::inverseSqrt).toList();
    return new SquareRoot(
        system,
        values,
        l.multiply(svd.left(values.size())).scaleColumns(scales).transpose(),
        r.multiply(svd.right(values.size())).scaleColumns(scales));
  }

  /**
   * The solvers diagonalise A, so they need spare digits to be as good as Bartels and Stewart's.
   */
  static BigMatrix gramian(BigMatrix a, BigMatrix b, boolean discrete) {
    BigMatrix wide = a.withBits(FaultSwitch.WIDE_BITS);
    BigMatrix source = b.multiply(b.transpose()).withBits(FaultSwitch.WIDE_BITS);
    return (discrete ? MatrixEquations.stein(wide, source) : MatrixEquations.lyapunov(wide, source))
        .withBits(a.bits());
  }

  /** Unlike Cholesky's, this factor exists when rounding has made the gramian indefinite. */
  private static BigMatrix factor(BigMatrix gramian) {
    Svd svd = Svd.of(gramian);
    return svd.left(gramian.rows()).scaleColumns(svd.values().stream().map(Real::sqrt).toList());
  }

  /** Returns the leading balanced states. */
  StateSpace truncated(int order) {
    return system.project(left.rowRange(0, order), right.columnRange(0, order));
  }

  StateSpace balanced() {
    return truncated(values.size());
  }
}
