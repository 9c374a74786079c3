package org.morcheck.fast.internal.hankel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.DiagonalScaling;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.dense.Sylvester;
import org.morcheck.fast.internal.system.StateSpace;

/**
 * Splits a dilation without leaving its states. Its stable invariant subspace is the range of [I;
 * X] for a contraction X, so Ĥ₊ has the matrix A₁₁ + A₁₂X. A Schur form gives X, and Newton's
 * method on A₂₁ + A₂₂X − X(A₁₁ + A₁₂X) = 0 refines it.
 *
 * <p>Schur coordinates would add ε‖Â‖ to every entry. That ruins the slow poles, which carry the
 * largest values, and ‖Â‖ grows without bound as a value nears the level.
 */
final class RiccatiSplit {
  private static final int MAX_STEPS = 12;

  /** A last correction above this share of the solution means that the iteration failed. */
  private static final double SETTLED = 1e-6;

  /** With fewer antistable states a new Schur form costs next to nothing. */
  private static final int WORTH_REUSING = 64;

  private final RealMatrix a11;
  private final RealMatrix a12;
  private final RealMatrix a21;
  private final RealMatrix a22;
  private final RealMatrix t11;
  private final RealMatrix t22;
  private final RealMatrix z11;
  private final RealMatrix z21;
  private final RealMatrix z22;
  private final Lu leading;
  private final Lu trailing;

  private RiccatiSplit(RealMatrix a, RealMatrix t, RealMatrix z, int k) {
    int rest = a.rows() - k;
    a11 = a.block(0, 0, k, k);
    a12 = a.block(0, k, k, rest);
    a21 = a.block(k, 0, rest, k);
    a22 = a.block(k, k, rest, rest);
    t11 = t.block(0, 0, k, k);
    t22 = t.block(k, k, rest, rest);
    z11 = z.block(0, 0, k, k);
    z21 = z.block(k, 0, rest, k);
    z22 = z.block(k, k, rest, rest);
    leading = Lu.of(z11);
    trailing = Lu.of(z22);
  }

  /** Returns both parts; nothing if rounding errors have changed the number of stable poles. */
  static Optional<DilationParts> of(StateSpace dilation, int stable) {
    RealMatrix a = dilation.a();
    int n = a.rows();
    return (stable == 0 || stable == n
            ? Optional.of(parts(dilation, stable))
            : separated(dilation, stable))
        .filter(
            parts ->
                liesLeft(parts.stable().a()) && liesLeft(parts.antistableForm().a().times(-1)));
  }

  private static boolean liesLeft(RealMatrix a) {
    int[] order = graded(a);
    return Schur.eigenvaluesOf(a.selectColumns(order).selectRows(order)).stream()
        .allMatch(pole -> pole.re() < 0);
  }

  /** The QR iteration keeps small eigenvalues best when the large entries come first. */
  private static int[] graded(RealMatrix a) {
    return Svd.descending(
        IntStream.range(0, a.rows())
            .mapToDouble(i -> a.column(i).maxAbs() + a.rowRange(i, i + 1).maxAbs())
            .toArray());
  }

  private static DilationParts parts(StateSpace system, int k) {
    int n = system.states();
    return new DilationParts(
        system.with(
            system.a().block(0, 0, k, k), system.b().rowRange(0, k), system.c().columnRange(0, k)),
        system
            .with(
                system.a().block(k, k, n - k, n - k),
                system.b().rowRange(k, n),
                system.c().columnRange(k, n))
            .strictlyProper());
  }

  private static Optional<DilationParts> separated(StateSpace dilation, int k) {
    RealMatrix a = dilation.a();
    int[] order = graded(a);
    Schur form = Schur.of(a.selectColumns(order).selectRows(order));
    List<Complex> poles = form.eigenvalues();
    if (form.moveToFront(pole -> poles.get(pole).re() < 0) != k) {
      return Optional.empty();
    }
    int[] back = new int[order.length];
    IntStream.range(0, order.length).forEach(place -> back[order[place]] = place);
    return new RiccatiSplit(a, form.t(), form.z().selectRows(back), k).parts(dilation);
  }

  private Optional<DilationParts> parts(StateSpace dilation) {
    RealMatrix x = overLeading(z21);
    if (!refine(x, () -> graphCorrection(x))) {
      return Optional.empty();
    }
    RealMatrix stable = a11.plus(a12.times(x));
    RealMatrix antistable = a22.minus(x.times(a12));
    RealMatrix y = RealMatrix.zeros(a12.rows(), a12.columns());
    if (!refine(
        y, () -> couplingCorrection(y.times(antistable).minus(stable.times(y)).minus(a12)))) {
      return Optional.empty();
    }
    DilationParts given = parts(dilation, a11.rows());
    RealMatrix inputs = given.antistable().b().minus(x.times(given.stable().b()));
    RealMatrix outputs = given.stable().c().plus(given.antistable().c().times(x));
    StateSpace rest =
        given.antistable().with(antistable, inputs, given.antistable().c().plus(outputs.times(y)));
    return Optional.of(
        new DilationParts(
            given.stable().with(stable, given.stable().b().minus(y.times(inputs)), outputs),
            rest,
            hasSchurForm(antistable)
                ? rest.with(
                    t22,
                    z22.transposeTimes(inputs),
                    trailing.solve(rest.c().transpose()).transpose())
                : rest));
  }

  /**
   * Returns whether T₂₂ is as good a Schur form of A₋ = Z₂₂⁻ᵀT₂₂Z₂₂ᵀ as a new one would be. It is
   * not if it has inherited the errors of a much larger Â, or if a pole is so near the axis that
   * only the grading of A₋ preserves it.
   */
  private boolean hasSchurForm(RealMatrix antistable) {
    if (antistable.rows() < WORTH_REUSING) {
      return false;
    }
    RealMatrix scaled = antistable.copy();
    DiagonalScaling.balance(scaled);
    double size = scaled.norm();
    RealMatrix residual = z22.transposeTimes(antistable);
    residual.addTimesTranspose(-1, t22, z22);
    // A new form leaves a residual of about 2√n·ε of this size.
    return residual.norm() <= 3 * Math.sqrt(t22.rows()) * Roundoff.EPSILON * size
        && QuasiTriangular.eigenvalues(t22).stream()
            .allMatch(pole -> pole.re() > Math.sqrt(Roundoff.EPSILON) * size);
  }

  /** Adds corrections until they stop shrinking, and returns whether they became small. */
  private static boolean refine(RealMatrix solution, Supplier<RealMatrix> correction) {
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      RealMatrix change = correction.get();
      solution.addScaled(1, change);
      double size = change.norm();
      boolean shrinks = size < last / 2 && size > Roundoff.EPSILON * solution.norm();
      last = size;
      if (!shrinks) {
        break;
      }
    }
    return Double.isFinite(last) && last <= SETTLED * Math.max(1, solution.norm());
  }

  /** Newton's step, from A₁₁ + A₁₂X = Z₁₁T₁₁Z₁₁⁻¹ and A₂₂ − XA₁₂ = Z₂₂⁻ᵀT₂₂Z₂₂ᵀ. */
  private RealMatrix graphCorrection(RealMatrix x) {
    RealMatrix residual = x.times(a11.plus(a12.times(x))).minus(a22.times(x)).minus(a21);
    RealMatrix step = z22.transposeTimes(residual).times(z11);
    Sylvester.solveTriangular(t22, t11.times(-1), step);
    return overLeading(trailing.solveTransposed(step));
  }

  /** Returns the Y with A₊Y − YA₋ = residual. */
  private RealMatrix couplingCorrection(RealMatrix residual) {
    RealMatrix step = trailing.solve(leading.solve(residual).transpose()).transpose();
    Sylvester.solveTriangular(t11, t22.times(-1), step);
    return z11.times(step).timesTranspose(z22);
  }

  /** Returns M·Z₁₁⁻¹. */
  private RealMatrix overLeading(RealMatrix m) {
    return leading.solveTransposed(m.transpose()).transpose();
  }
}
