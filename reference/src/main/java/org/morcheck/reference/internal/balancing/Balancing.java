package org.morcheck.reference.internal.balancing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The square-root method (Tombs and Postlethwaite, Int. J. Control 46, 1987, 1319–1330) at one
 * precision. With P = LL*, Q = RR* and R*L = UΣY*, the Hankel singular values are Σ, and V = LYΣ^−½
 * and W = Σ^−½U*R* balance the system.
 */
public final class Balancing {
  private final Modes stable;

  private final BigMatrix l;
  private final BigMatrix r;
  private final Svd svd;

  /** Takes the factors L and R of two gramians, which may be thin. */
  Balancing(Modes stable, BigMatrix l, BigMatrix r) {
    this.stable = stable;
    this.l = l;
    this.r = r;
    svd = Svd.of(r.adjoint().multiplyNormwise(l, l.bits()));
  }

  /** Balances the controllability and observability gramians. */
  public static Balancing ofLyapunov(Modes stable) {
    return new Balancing(
        stable,
        Cholesky.semidefinite(stable.controllability()),
        Cholesky.semidefinite(stable.observability()));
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

  /**
   * Returns the first balanced states, each turned so that the largest entry in its row of B is
   * positive.
   */
  Projected leading(int order) {
    if (order > 0 && values().get(order - 1).isZero()) {
      throw new PrecisionTooLowException("a Hankel singular value is lost in rounding errors");
    }
    List<Real> scales = values().stream().limit(order).map(Real::inverseSqrt).toList();
    BigMatrix w = r.multiply(svd.left(order)).scaleColumns(scales).adjoint();
    BigMatrix v = l.multiply(svd.right(order)).scaleColumns(scales);
    BigMatrix phases = phasesOfRows(w.multiply(stable.system().b()));
    w = phases.adjoint().multiply(w);
    v = v.multiply(phases);
    return new Projected(stable.system().project(w, v), w, v);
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
    return leading(order).system();
  }
}
