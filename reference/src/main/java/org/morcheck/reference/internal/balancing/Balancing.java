package org.morcheck.reference.internal.balancing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The square-root method (Tombs and Postlethwaite, 1987) at one precision. With P = LL*, Q = RR*
 * and R*L = UΣY*, the Hankel singular values are Σ, and V = LYΣ^−½ and W = Σ^−½U*R* balance the
 * system.
 */
public final class Balancing {
  private final Modes stable;

  private final BigMatrix l;
  private final BigMatrix r;
  private final Svd svd;

  /** Balances a stable system. */
  public Balancing(Modes stable) {
    this.stable = stable;
    l = Cholesky.semidefinite(stable.controllability());
    r = Cholesky.semidefinite(stable.observability());
    svd = Svd.of(r.adjoint().multiplyNormwise(l, l.bits()));
  }

  /** Returns the part that is balanced, which carries D. */
  public Modes stable() {
    return stable;
  }

  /** Returns the Hankel singular values, descending, one for each stable pole. */
  public List<Real> values() {
    Real zero = Real.ZERO.withBits(l.bits());
    return Stream.concat(svd.values().stream(), Stream.generate(() -> zero))
        .limit(l.rows())
        .toList();
  }

  /** Returns log₂ of the largest √(pᵢᵢqᵢᵢ), which the rounding errors of R*L are relative to. */
  double termSize() {
    return IntStream.range(0, l.rows())
        .mapToDouble(i -> l.rowRange(i, i + 1).magnitude() + r.rowRange(i, i + 1).magnitude())
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The first states of the balanced realisation, from the coordinates of the modes: WV = I. */
  record Bases(BigMatrix w, BigMatrix v) {}

  /** Each state is turned so that the largest entry in its row of B is positive. */
  Bases bases(int order) {
    if (order > 0 && values().get(order - 1).isZero()) {
      throw new PrecisionTooLowException("a Hankel singular value is lost in rounding errors");
    }
    List<Real> scales = values().stream().limit(order).map(Real::inverseSqrt).toList();
    BigMatrix w = r.multiply(svd.left(order)).scaleColumns(scales).adjoint();
    BigMatrix v = l.multiply(svd.right(order)).scaleColumns(scales);
    BigMatrix phases = phasesOfRows(w.multiply(stable.system().b()));
    return new Bases(phases.adjoint().multiply(w), v.multiply(phases));
  }

  static BigMatrix phasesOfRows(BigMatrix b) {
    Complex[][] rows = b.toArray();
    // Sizes are compared as floats, so that rounding errors do not break a tie.
    return BigMatrix.diagonal(
        rows.length,
        b.bits(),
        i ->
            Collections.max(
                    Arrays.asList(rows[i]), Comparator.comparing(entry -> (float) entry.log2()))
                .phase());
  }

  /** Returns the first states of the balanced stable part: its balanced truncation, with D. */
  public StateSpace truncated(int order) {
    return truncated(bases(order));
  }

  StateSpace truncated(Bases bases) {
    return stable.system().project(bases.w, bases.v);
  }

  /**
   * Returns the singular perturbation of the balanced stable part about s₀ = 0 or z₀ = 1. With K =
   * (A − s₀I)⁻¹, the Schur complement of the dropped states is M = (WKV)⁻¹, so the result is (M +
   * s₀I, MWKB, CKVM, H(s₀) + CKVMWKB), and the dropped states are never formed.
   */
  StateSpace perturbed(Bases bases) {
    StateSpace system = stable.system();
    Complex point = system.isDiscrete() ? Complex.ONE : Complex.ZERO;
    BigMatrix k =
        stable
            .spectrum()
            .form()
            .assemble(
                block -> Lu.of(block.a().addToDiagonal(point.negate())).inverse(), system.bits());
    BigMatrix kb = k.multiply(system.b());
    BigMatrix kv = k.multiply(bases.v);
    BigMatrix m = Lu.of(bases.w.multiply(kv)).inverse();
    BigMatrix ckv = system.c().multiply(kv);
    BigMatrix b = m.multiply(bases.w.multiply(kb));
    BigMatrix d = system.d().add(ckv.multiply(b).subtract(system.c().multiply(kb)));
    return new StateSpace(m.addToDiagonal(point), b, ckv.multiply(m), d, system.sampleTime());
  }
}
