package org.morcheck.properties.internal.balancing;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.ModalBases;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.reference.spi.linalg.BlockDiagonal;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The square-root method (Tombs and Postlethwaite, Int. J. Control 46, 1987), as the judge runs it
 * for itself. With P = LL*, Q = RR* and R*L = UΣY*, the Hankel singular values are Σ, and V =
 * LYΣ^−½ and W = Σ^−½U*R* balance the system. An exact run is accepted on the residuals of those
 * equations.
 */
public final class Balancing {
  private final ModalForm stable;
  private final Standard standard;
  private final boolean exact;
  private final BigMatrix l;
  private final BigMatrix r;
  private final BigMatrix product;
  private final Svd svd;

  /**
   * Balances a stable system.
   *
   * @param errors are added to R*L, where every algorithm makes them
   * @param scale the values need be right only relative to this, or to σ₁
   */
  public Balancing(ModalForm stable, RoundingErrors errors, Size scale) {
    this(stable, factor(stable, false, errors), factor(stable, true, errors), errors, scale);
  }

  /** Balances any two gramians P = LL* and Q = RR*, given in the states of the form. */
  Balancing(ModalForm stable, BigMatrix l, BigMatrix r, RoundingErrors errors, Size scale) {
    this.stable = stable;
    standard = stable.standard();
    exact = errors.isNone();
    this.l = l;
    this.r = r;
    product = errors.move(r.adjoint().multiply(l));
    // Beside errors relative to its norm, the product needs no more digits than a verdict can
    // notice.
    svd =
        Svd.of(
            errors.kind() == RoundingErrors.Kind.NORMWISE
                ? product.withBits((int) -standard.unnoticeable().log2())
                : product);
    Size terms =
        Size.largest(
            IntStream.range(0, l.rows())
                .mapToObj(i -> Size.of(l.selectRows(i)).times(Size.of(r.selectRows(i)))));
    if (exact) {
      Standard.require(
          terms.times(standard.noise().power(0.5)),
          Size.of(product).max(scale).times(standard.valueFloor()),
          "the modes cancel");
      Real squares = svd.values().stream().map(Real::square).reduce(Real.ZERO, Real::add);
      confirm(Size.of(squares.subtract(product.norm().square())), Size.of(squares));
    }
  }

  /** Returns the Hankel singular values of a stable system. */
  public static List<Rational> valuesOf(ModalForm stable, Size scale) {
    return new Balancing(stable, RoundingErrors.none(), scale).values();
  }

  /** Factors the solution of AX + XA* + BB* = 0, or of AXA* − X + BB* = 0; or that of the dual. */
  static BigMatrix factor(ModalForm stable, boolean dual, RoundingErrors errors) {
    if (!stable.unstablePoles().isEmpty()) {
      throw new NoAnswerException("An unstable system has no gramians.");
    }
    BlockDiagonal blocks = dual ? stable.spectrum().form().adjoint() : stable.spectrum().form();
    BigMatrix a = dual ? stable.system().a().adjoint() : stable.system().a();
    BigMatrix b = dual ? stable.system().c().adjoint() : stable.system().b();
    boolean discrete = stable.system().isDiscrete();
    BigMatrix factor = Cholesky.semidefinite(blocks.gramian(b.multiply(b.adjoint()), discrete));
    if (errors.isNone()) {
      BigMatrix x = ModalBases.anyVector(a.rows(), a.bits());
      UnaryOperator<BigMatrix> gramian = y -> factor.multiply(factor.adjoint().multiply(y));
      BigMatrix turned = gramian.apply(a.adjoint().multiply(x));
      BigMatrix left =
          discrete
              ? a.multiply(turned).subtract(gramian.apply(x))
              : a.multiply(gramian.apply(x)).add(turned);
      Size reach = discrete ? Size.of(a).power(2).plus(Size.ONE) : Size.of(a);
      Standard.require(
          Size.of(left.add(b.multiply(b.adjoint().multiply(x)))),
          reach.times(Size.of(factor).power(2)).times(stable.standard().unnoticeable()),
          "a gramian misses its equation");
    }
    return factor;
  }

  private void confirm(Size residual, Size terms) {
    Standard.require(
        residual, terms.times(standard.unnoticeable()), "the balancing misses its own equations");
  }

  /** Returns the values, descending, one for each state. */
  public List<Rational> values() {
    return Stream.concat(
            svd.values().stream().map(Real::toRational), Stream.generate(() -> Rational.ZERO))
        .limit(stable.order())
        .toList();
  }

  private record Bases(BigMatrix w, BigMatrix v) {}

  private Bases bases(int order) {
    if (order > svd.values().size() || (order > 0 && svd.values().get(order - 1).isZero())) {
      throw new NoAnswerException("The order is above the minimal one.");
    }
    List<Real> scales = svd.values().stream().limit(order).map(Real::inverseSqrt).toList();
    BigMatrix u = svd.left(order);
    BigMatrix y = svd.right(order);
    if (exact) {
      confirm(
          Size.between(product.multiply(y), u.scaleColumns(svd.values().subList(0, order))),
          Size.of(product));
      confirm(
          Size.between(
              product.adjoint().multiply(u), y.scaleColumns(svd.values().subList(0, order))),
          Size.of(product));
    }
    BigMatrix w = r.multiply(u).scaleColumns(scales).adjoint();
    BigMatrix v = l.multiply(y).scaleColumns(scales);
    return new Bases(exact ? w : Lu.of(w.multiply(v)).solve(w), v);
  }

  /** Returns the balanced truncation (WAV, WB, CV, D). */
  public StateSpace truncated(int order) {
    return truncated(stable.system(), order);
  }

  /** Truncates another system that has the same states. */
  StateSpace truncated(StateSpace system, int order) {
    Bases bases = bases(order);
    return system.project(bases.w, bases.v);
  }

  /**
   * Returns the singular perturbation: the truncation of H(s₀ + 1/w), at the steady state s₀, taken
   * back.
   */
  StateSpace perturbed(int order) {
    Bases bases = bases(order);
    Complex point = stable.boundary().steadyState(standard.bits());
    StateSpace s = stable.system();
    BigMatrix k =
        stable
            .spectrum()
            .form()
            .assemble(block -> Lu.of(block.a().addToDiagonal(point.negate())).inverse(), s.bits());
    BigMatrix kb = k.multiply(s.b());
    StateSpace back =
        new StateSpace(
                k,
                kb,
                s.c().multiply(k).negate(),
                s.d().subtract(s.c().multiply(kb)),
                s.sampleTime())
            .project(bases.w, bases.v)
            .invertedAbout(Complex.of(0, 0, s.bits()));
    return new StateSpace(
        back.a().addToDiagonal(point), back.b(), back.c(), back.d(), s.sampleTime());
  }
}
