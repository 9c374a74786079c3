package org.morcheck.oracle.internal.faults;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The routines that match moments about one finite point. With K = s₀I − A and M = K⁻¹, moment i is
 * C(−M)ⁱMB.
 *
 * @param faults the fault to run with
 * @param system the system
 * @param point s₀
 */
record Expansion(FaultSwitch faults, StateSpace system, Complex point) {
  private static final double DEFLATION = 1e-13;
  private static final double EARLY_DEFLATION = 1e-2;

  /**
   * AWE for one input and output (Pillage and Rohrer, 1990). The Hankel matrices H₀ and H₁ of the
   * moments realise the Padé approximant as c(H₀ − (s − s₀)H₁)⁻¹b, with b and c from the edges of
   * H₀.
   */
  LinearSystem awe(int order) {
    BigMatrix m = resolvent();
    BigMatrix step = faults.has(Fault.AWE_WRONG_SIGN) ? m : m.negate();
    List<Complex> moments =
        Stream.iterate(m.multiply(system.b()), step::multiply)
            .limit(2L * order)
            .map(
                vector ->
                    faults.single(Fault.AWE_SINGLE_MOMENTS, system.c().multiply(vector)).get(0, 0))
            .toList();
    BigMatrix first = BigMatrix.of(order, order, FaultSwitch.BITS, (i, j) -> moments.get(i + j));
    BigMatrix e =
        BigMatrix.of(order, order, FaultSwitch.BITS, (i, j) -> moments.get(i + j + 1).negate());
    BigMatrix a =
        e.multiply(faults.has(Fault.AWE_NOT_SHIFTED_BACK) ? Complex.ZERO : point).subtract(first);
    return write(
        e,
        new StateSpace(
            a, first.columnRange(0, 1), first.rowRange(0, 1), system.d(), system.sampleTime()));
  }

  /**
   * The model of Padé via Lanczos (Feldmann and Freund, 1995): K⁻¹ times the system, projected on
   * the Krylov spaces of (M, MB) and (Mᵀ, Cᵀ). Orthonormal bases of these need no look-ahead.
   */
  LinearSystem pade(int order) {
    BigMatrix m = faults.single(Fault.PVL_SINGLE_SOLVE, resolvent());
    BigMatrix right = basis(m, m.multiply(system.b()), order);
    BigMatrix left =
        basis(faults.transpose(Fault.PVL_UNTRANSPOSED, m), system.c().transpose(), order)
            .transpose();
    return project(faults.has(Fault.PVL_SECOND_MODEL) ? left : left.multiply(m), right);
  }

  /** Block Arnoldi (Odabasioglu, Celik and Pileggi, 1998), which relies on VᵀV = I. */
  StateSpace arnoldi(int order) {
    BigMatrix m = resolvent();
    BigMatrix right =
        basis(
            faults.has(Fault.ARNOLDI_WRONG_OPERATOR) ? m.multiply(system.a()) : m,
            m.multiply(system.b()),
            order);
    return system.project(right.transpose(), right);
  }

  /** Rational interpolation (Grimme, 1997), on the Krylov spaces of (M, MB) and (Mᵀ, MᵀCᵀ). */
  LinearSystem interpolant(int order) {
    BigMatrix m = resolvent();
    BigMatrix right =
        faults.nudge(Fault.RATIONAL_ONE_ENTRY, basis(m, m.multiply(system.b()), order));
    BigMatrix left =
        (faults.has(Fault.RATIONAL_ONE_SIDED)
                ? right
                : basis(m.transpose(), system.c().multiply(m).transpose(), order))
            .transpose();
    return project(faults.has(Fault.RATIONAL_FIRST_MODEL) ? left.multiply(m) : left, right);
  }

  private BigMatrix resolvent() {
    return Lu.of(
            system
                .a()
                .negate()
                .addToDiagonal(faults.has(Fault.ARNOLDI_POINT_IGNORED) ? Complex.ZERO : point))
        .inverse();
  }

  /** Returns an orthonormal Krylov basis, which is shorter than asked if the space runs out. */
  private BigMatrix basis(BigMatrix operator, BigMatrix start, int size) {
    Deque<BigMatrix> candidates = new ArrayDeque<>();
    IntStream.range(0, start.columns())
        .forEach(column -> candidates.add(start.selectColumns(column)));
    int passes = faults.has(Fault.ARNOLDI_NO_REORTHOGONALISATION) ? 1 : 2;
    Real deflation =
        FaultSwitch.real(faults.has(Fault.ARNOLDI_EARLY_DEFLATION) ? EARLY_DEFLATION : DEFLATION);
    BigMatrix basis = start.columnRange(0, 0);
    while (basis.columns() < size && !candidates.isEmpty()) {
      BigMatrix vector = candidates.remove();
      Real floor = vector.norm().multiply(deflation);
      for (int pass = 0; pass < passes; pass++) {
        vector = vector.subtract(basis.multiply(basis.transpose().multiply(vector)));
      }
      if (floor.isLessThan(vector.norm())) {
        BigMatrix unit = vector.multiply(vector.norm().reciprocal());
        basis = basis.beside(unit);
        candidates.add(operator.multiply(unit));
      }
    }
    return basis;
  }

  private LinearSystem project(BigMatrix left, BigMatrix right) {
    int size = Math.min(left.rows(), right.columns());
    BigMatrix w = left.rowRange(0, size);
    BigMatrix v = right.columnRange(0, size);
    return write(w.multiply(v), system.project(w, v));
  }

  private static LinearSystem write(BigMatrix e, StateSpace model) {
    return Doubles.round(Routine.write(model).withE(e.toMatrix()));
  }
}
