package org.morcheck.fast.internal.truncation;

import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;

/**
 * Theorem 23 without its cases. Let (A, B, C) realise H − Ĥ with the states of both systems, and
 * let P and Q be orthonormal with PᵀB = 0 and CQ = 0. The eigenvalues of PᵀAQ − λPᵀQ are the roots
 * of the error's numerator, infinity and shared poles included. In an ordered generalised Schur
 * form, k leading columns [X; X̂] and k trailing rows [Y, −Ŷ] have
 *
 * <pre>CX = ĈX̂,  YB = ŶB̂,  YX = ŶX̂,  YAX = ŶÂX̂,</pre>
 *
 * <p>so V = XX̂⁻¹ and Zᵀ = Ŷ⁻¹Y. No multiplicity has to be decided, and the identities err by a
 * modest multiple of ε‖Z‖‖V‖ even where the roots have no correct digit.
 */
final class Embedder {
  /** Dropping imaginary parts may cost this factor in the residual. */
  private static final double PRICE_OF_REAL = 10;

  private final LinearSystem reducedAsGiven;
  private final ScaledSchurForm original;
  private final ScaledSchurForm reduced;
  private final StateSpace error;
  private final int order;

  /** The pencil's eigenvalues are in this unit, which brings A to norm 1. */
  private final double unit;

  private final Pencil pencil;

  Embedder(LinearSystem originalAsGiven, LinearSystem reducedAsGiven, Progress progress) {
    Embeddability.require(originalAsGiven, reducedAsGiven, Precision.DOUBLE);
    this.reducedAsGiven = reducedAsGiven;
    original = ScaledSchurForm.of(originalAsGiven);
    reduced = ScaledSchurForm.of(reducedAsGiven);
    order = reducedAsGiven.states();

    error = original.triangular().minus(reduced.triangular()).withD(original.triangular().d());
    unit = 1 / Roundoff.normalizer(error.a().maxAbs());
    RealMatrix right = complement(error.c().transpose());
    RealMatrix left = complement(error.b());
    Qr factors = Qr.of(left.transposeTimes(right));
    left = left.times(factors.q());
    pencil =
        new Pencil(
            left.transposeTimes(error.a().times(1 / unit)).times(right), factors.r(), left, right);
    Qz.reduce(pencil, progress);
  }

  private static RealMatrix complement(RealMatrix vector) {
    return Qr.of(vector).q(vector.rows()).columnRange(1, vector.rows()).copy();
  }

  List<ErrorZero> zeros() {
    return roots().zeros();
  }

  private Roots roots() {
    return new Roots(
        eigenvalues(),
        QuasiTriangular.eigenvalues(original.triangular().a()),
        QuasiTriangular.eigenvalues(reduced.triangular().a()),
        error,
        unit);
  }

  private List<Complex> eigenvalues() {
    return pencil.eigenvalues().stream().map(value -> value.times(unit)).toList();
  }

  Embedding embed() {
    Projectors found = projectors(/* real= */ true);
    if (residual(found) > Interpolation.HALF_THE_DIGITS && order % 2 == 1) {
      found = projectors(/* real= */ false);
    }
    double residual = residual(found);
    Projectors lifted = found.lift(original.bases(), reduced.bases());
    if (residual > Interpolation.HALF_THE_DIGITS) {
      throw new UndecidedException(
          "Double precision cannot embed this model: the projectors "
              + (residual < 1
                  ? "have condition "
                      + Rational.of(lifted.condition()).toString(2)
                      + ", and meet the identities only to "
                      + Rational.of(residual).toString(2)
                  : "are singular in double")
              + ". Use --engine reference.");
    }
    Roots roots = roots();
    int size = pencil.size();
    return new Embedding(
        lifted.toProjection(original.source(), reducedAsGiven),
        roots.zeros(),
        new InterpolationSet.Split(roots.between(size - order, size), roots.between(0, order)),
        Rational.of(lifted.condition()));
  }

  private double residual(Projectors projectors) {
    return projectors.residual(original.triangular(), reduced.triangular());
  }

  private Projectors projectors(boolean real) {
    arrange(new RootChoice(eigenvalues(), original.triangular(), reduced.triangular()).ranks(real));
    int states = original.triangular().states();
    ComplexMatrix x = pencil.leading(order);
    ComplexMatrix y = pencil.trailing(order);
    Projectors found =
        new Projectors(
            Projectors.divide(y.block(0, 0, states, order), y.block(states, 0, order, order))
                .times(Complex.of(-1)),
            Projectors.divide(x.block(0, 0, states, order), x.block(states, 0, order, order)));
    // Rounding can turn a double real root into a pair. The identities are bilinear, so imaginary
    // parts of size √ε can be dropped.
    double affordable =
        Math.min(
            Interpolation.HALF_THE_DIGITS,
            PRICE_OF_REAL * Math.max(residual(found), Roundoff.EPSILON));
    return residual(found.realPart()) <= affordable ? found.realPart() : found;
  }

  /** Sorts the blocks by rank. Two that cannot be swapped are as good as each other. */
  private void arrange(int[] ranks) {
    for (int sorted = 0; sorted < ranks.length; ) {
      int k = sorted;
      sorted += pencil.blockFrom(k);
      while (k > 0 && ranks[k - 1] > ranks[k]) {
        int start = k - QuasiTriangular.blockBefore(pencil.s(), k);
        int stop = k + pencil.blockFrom(k);
        int moving = ranks[k];
        int passed = ranks[start];
        int boundary = pencil.swap(start) ? start + stop - k : k;
        Arrays.fill(ranks, start, boundary, moving);
        Arrays.fill(ranks, boundary, stop, passed);
        k = start;
      }
    }
  }
}
