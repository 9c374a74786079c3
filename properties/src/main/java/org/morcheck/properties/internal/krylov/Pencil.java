package org.morcheck.properties.internal.krylov;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Entry;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.sparse.FillOrder;

/** A sparse system with its factorisations, each made once. */
final class Pencil {
  private final SparseSystem system;
  private final Standard standard;
  private final BigSparse e;
  private final BigSparse a;
  private final int[] order;
  private final int knownBits;
  private final Map<Scalar, Expansion> expansions = new HashMap<>();

  Pencil(SparseSystem system, Standard standard) {
    this(system, standard, Optional.empty());
  }

  private Pencil(SparseSystem system, Standard standard, Optional<Pencil> exact) {
    this.system = system;
    this.standard = standard;
    e = Entry.toSparse(system.e(), system.states(), standard.bits());
    a = Entry.toSparse(system.a(), system.states(), standard.bits());
    order = exact.isPresent() ? exact.get().order : FillOrder.of(a, e);
    knownBits = exact.isPresent() ? (int) -standard.unnoticeable().log2() : standard.bits();
  }

  /** Returns this pencil with rounding errors in its entries, which dwarf those of its solves. */
  Pencil moved(SparseSystem moved) {
    return new Pencil(moved, standard, Optional.of(this));
  }

  SparseSystem system() {
    return system;
  }

  UnaryOperator<BigMatrix> portUnits() {
    return Agreement.portUnits(system.b(), system.c());
  }

  Standard standard() {
    return standard;
  }

  /** Factors αE + βA, unless it is singular. */
  Optional<BigSparseLu> factor(Complex alpha, Complex beta) {
    standard.progress().start("Judge: a sparse factorisation");
    return BigSparseLu.of(
        alpha, e, beta, a, order, new Working(standard.bits(), standard.digits()), knownBits);
  }

  /** Expands about a point. A pole is bad input. */
  Expansion at(Scalar point) {
    Complex one = standard.lift(Scalar.ONE);
    return expansions.computeIfAbsent(
        point,
        key ->
            new Expansion(
                point,
                (point.isInfinite()
                        ? factor(one, Complex.ZERO)
                        : factor(standard.lift(point), one.negate()))
                    .orElseThrow(() -> KrylovErrors.pole("system", point))));
  }

  /** Returns ZᵀX. */
  BigMatrix innerProducts(Columns z, Columns x) {
    return z.transposeTimes(x, knownBits);
  }

  /** Returns B, or Cᵀ. */
  Columns ports(boolean transposed) {
    return Columns.of(transposed ? system.c().transpose() : system.b());
  }

  Columns timesE(Columns x, boolean transposed) {
    return e.times(x, transposed);
  }

  Columns timesA(Columns x, boolean transposed) {
    return a.times(x, transposed);
  }

  /** The system about one point: K = s₀E − A and L = −E, or K = E and L = A at infinity. */
  final class Expansion {
    private final Scalar point;
    private final BigSparseLu k;

    private final Map<Boolean, Columns> starts = new HashMap<>();

    private Expansion(Scalar point, BigSparseLu k) {
      this.point = point;
      this.k = k;
    }

    /** Returns K⁻¹x, or K⁻ᵀx. */
    Columns solve(Columns x, boolean transposed) {
      return k.solve(x, transposed);
    }

    /** Returns Lx, or Lᵀx. */
    Columns times(Columns x, boolean transposed) {
      return point.isInfinite() ? timesA(x, transposed) : timesE(x, transposed).negate();
    }

    /** Returns K⁻¹B, or K⁻ᵀCᵀ. */
    Columns start(boolean transposed) {
      return starts.computeIfAbsent(transposed, side -> solve(ports(side), side));
    }

    /** Returns K⁻¹Lx, or K⁻ᵀLᵀx. */
    Columns step(Columns x, boolean transposed) {
      return solve(times(x, transposed), transposed);
    }
  }
}
