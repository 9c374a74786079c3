package org.morcheck.reference.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.sparse.FillOrder;

/** A system at one working precision, with E and A sparse. */
public final class Pencil {
  /** A pencil that is singular at all of these is taken to be singular everywhere. */
  private static final List<Scalar> UNLIKELY_POLES =
      List.of(Scalar.parse("7919/10007"), Scalar.parse("-104729/313"));

  final LinearSystem system;
  final Working working;
  final BigMatrix b;
  final BigMatrix c;
  final BigMatrix d;

  private final BigSparse e;
  private final BigSparse a;
  private final int[] order;

  public Pencil(LinearSystem system, Working working) {

    this.system = system;
    this.working = working;

    a = BigSparse.of(system.a(), working.bits(), entry -> entry);
    e =
        BigSparse.of(
            system.e().orElseGet(() -> Matrix.identity(system.states())),
            working.bits(),
            entry -> entry);
    b = working.matrix(system.b());
    c = working.matrix(system.c());
    d = working.matrix(system.d());
    order = FillOrder.of(a, e);
  }

  /** Factors K at a point, or returns nothing if it is singular there. */
  public Optional<Expansion> tryAt(Scalar point) {
    Complex one = working.complex(Scalar.ONE);
    Optional<BigSparseLu> factors =
        point.isInfinite()
            ? BigSparseLu.of(one, e, Complex.ZERO, a, order, working)
            : BigSparseLu.of(working.complex(point), e, one.negate(), a, order, working);
    return factors.map(k -> new Expansion(point, k));
  }

  /** Factors K at a point. A pole and a singular pencil are bad input. */
  public Expansion at(Scalar point) {
    return tryAt(point)
        .orElseThrow(
            () ->
                UNLIKELY_POLES.stream().allMatch(other -> tryAt(other).isEmpty())
                    ? KrylovErrors.singularPencil()
                    : KrylovErrors.pole("system", point));
  }

  /** Returns the plain projection (WᵀEV, WᵀAV, WᵀB, CV, D). */
  Model project(BigMatrix w, BigMatrix v) {
    BigMatrix rows = w.transpose();
    return new Model(
        rows.multiply(e.times(v)), rows.multiply(a.times(v)), rows.multiply(b), c.multiply(v), d);
  }

  Region region() {
    return new Region(system.isDiscrete(), working);
  }

  /** Returns |A|/|E|; 1 if either is zero. */
  double typicalFrequency() {
    return a.norm().isZero() || e.norm().isZero() ? 1 : a.norm().divide(e.norm()).doubleValue();
  }

  /** Returns [EV, AV], or the same with the transposes. */
  BigMatrix images(BigMatrix v, boolean transposed) {
    return transposed
        ? e.transposeTimes(v).beside(a.transposeTimes(v))
        : e.times(v).beside(a.times(v));
  }

  /**
   * Returns the least singular value of WᵀKV over the norm of KV, or zero if that is negligible.
   */
  Real pivot(BigMatrix w, BigMatrix v, Scalar point) {
    BigMatrix kv =
        point.isInfinite()
            ? e.times(v)
            : e.times(v).multiply(working.complex(point)).subtract(a.times(v));
    return Ranks.pivot(w.transpose().multiply(kv), kv.norm(), working);
  }

  /** The system about one point: N = −K⁻¹E with K = s₀E − A, or N = K⁻¹A with K = E at infinity. */
  public final class Expansion {
    final Scalar point;
    private final BigSparseLu k;

    private Expansion(Scalar point, BigSparseLu k) {
      this.point = point;
      this.k = k;
    }

    public BigMatrix solve(BigMatrix right) {
      return k.solve(right);
    }

    public BigMatrix solveTransposed(BigMatrix right) {
      return k.solveTransposed(right);
    }

    /** Returns KN times a block. */
    private BigMatrix times(BigMatrix x) {
      return point.isInfinite() ? a.times(x) : e.times(x).negate();
    }

    /** Returns (KN)ᵀ times a block. */
    public BigMatrix transposeTimes(BigMatrix x) {
      return point.isInfinite() ? a.transposeTimes(x) : e.transposeTimes(x).negate();
    }

    /** Returns the sequence of N and K⁻¹B. */
    public Sequence right() {
      return new Sequence(x -> solve(times(x)), solve(b));
    }

    /** Returns the sequence of Nᵀ and Cᵀ. */
    public Sequence left() {
      return new Sequence(y -> transposeTimes(solveTransposed(y)), c.transpose());
    }

    /** Returns K⁻ᵀ times the left sequence, which is the right one of the dual system. */
    Sequence dual() {
      return new Sequence(z -> solveTransposed(transposeTimes(z)), solveTransposed(c.transpose()));
    }

    /** Returns CNⁱK⁻¹B for i below a count. */
    public List<BigMatrix> moments(int count) {
      List<BigMatrix> moments = new ArrayList<>();
      BigMatrix x = solve(b);
      for (int i = 0; i < count; i++) {
        x = i == 0 ? x : solve(times(x));
        moments.add(BigSparse.productWithoutNoise(c, x));
      }
      return moments;
    }
  }
}
