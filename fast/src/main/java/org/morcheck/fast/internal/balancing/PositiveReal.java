package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Riccati;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.spi.FamilyMessages;

/**
 * Positive-real balancing (Desai and Pal, 1984). The ports are scaled to D + Dᵀ = I. Q is then the
 * least solution of AᵀQ + QA + (C − BᵀQ)ᵀ(C − BᵀQ) = 0, and P that of the transposed system. Each
 * is factored as the Lyapunov gramian that this equation makes it, so small values keep their
 * digits.
 */
public final class PositiveReal implements FamilyMember {
  /** A pivot of D + Dᵀ within so many rounding errors of its diagonal entry is zero. */
  private static final double SINGULAR = 16 * Roundoff.EPSILON;

  private final LinearSystem original;

  private PositiveReal(LinearSystem original) {
    this.original = original;
  }

  /** Reduces a strictly passive system, in O(n³) operations. */
  public static Reduction reduce(
      LinearSystem system, PositiveRealTruncation request, Progress progress) {
    FamilyMessages.requirePorts(system);
    SplitSystem split = SplitSystem.of(system, Rational.ZERO, progress);
    if (split.kept().states() + split.source().polynomial().states() > 0) {
      throw FamilyMessages.notPassiveByPoles();
    }
    return FamilyReduction.reduce(split, new PositiveReal(system), request.target(), progress);
  }

  @Override
  public Gramians gramians(StateSpace given) {
    RealMatrix ports = inverseRoot(given.d());
    StateSpace s = scaled(given, ports);
    Riccati equation = equation(s);
    if (!isStrictlyPassive(s, equation)) {
      throw FamilyMessages.notPassiveOnBoundary();
    }
    double factor = 2 * Math.pow(Svd.of(ports).norm(), 2);
    return new Gramians(
        new Bases(storage(s, equation), storage(s.dual(), equation(s.dual())).upsideDown()),
        dropped -> factor * Arrays.stream(dropped).sum());
  }

  /** Returns a T with Tᵀ(D + Dᵀ)T = I, by Gram–Schmidt in that inner product. */
  private RealMatrix inverseRoot(RealMatrix d) {
    RealMatrix r = d.plus(d.transpose());
    RealMatrix t = RealMatrix.identity(r.rows());
    for (int j = 0; j < r.rows(); j++) {
      RealMatrix column = t.column(j);
      RealMatrix done = t.columnRange(0, j);
      for (int pass = 0; pass < 2; pass++) {
        column.addScaled(-1, done.times(done.transposeTimes(r.times(column))));
      }
      double pivot = column.dot(r.times(column));
      if (!(pivot > SINGULAR * column.abs().dot(r.abs().times(column.abs())))) {
        throw FamilyMessages.notPassiveAtInfinity(original);
      }
      column.scale(1 / Math.sqrt(pivot));
    }
    return t;
  }

  private static StateSpace scaled(StateSpace s, RealMatrix ports) {
    return s.with(s.a(), s.b().times(ports), ports.transposeTimes(s.c()))
        .withD(ports.transposeTimes(s.d().times(ports)));
  }

  private static Riccati equation(StateSpace s) {
    return Riccati.ofSpectralFactor(s.a(), s.b(), s.c());
  }

  private static RealMatrix storage(StateSpace s, Riccati equation) {
    return FamilyMember.observability(s.with(s.a(), s.b(), equation.solve().gain()));
  }

  private static boolean isStrictlyPassive(StateSpace triangular, Riccati equation) {
    return AxisTest.passes(
        triangular,
        equation.eigenvalues(),
        value ->
            Schur.eigenvaluesOf(value.plus(value.transpose())).stream()
                    .mapToDouble(Complex::re)
                    .min()
                    .orElseThrow()
                / 2);
  }

  @Override
  public Optional<String> defect(StateSpace reduced) {
    StateSpace s = FamilyReduction.factored(scaled(reduced, inverseRoot(reduced.d()))).system();
    return FamilyMember.super
        .defect(reduced)
        .or(
            () ->
                isStrictlyPassive(s, equation(s))
                    ? Optional.empty()
                    : Optional.of("not strictly passive"));
  }
}
