package org.morcheck.fast.internal.system;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.DoubleDouble;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Svd;

/**
 * Resolves poles that lie within rounding errors of s = 0 and that zeros nearly cancel, as where a
 * design has cancelled an integrator. Such a system has moderate norms, but they depend on digits
 * that a Schur form loses. Poles that do not cancel stay on the boundary.
 *
 * <p>With invariant bases W and V that err by ε, WᵀAV errs by only ε² if it is summed in twice the
 * precision, and so do WᵀB and CV after one correction from the other poles.
 */
record SlowPoles(StandardForm source, Bases slow, Bases rest) {
  /** Poles and residues this small, relative to the data, are the work of cancellation. */
  private static final double CANCELLED = 1e-12;

  /** The slow block must be known to this relative accuracy. */
  private static final double SETTLED = 1e-6;

  /** Separates the poles that seem to lie on the boundary, if they all are of this kind. */
  static Optional<SlowPoles> of(SchurSystem form) {
    StateSpace whole = form.triangular();
    int[] doubtful = IntStream.range(0, whole.states()).filter(form::isNearBoundary).toArray();
    if (doubtful.length == 0 || whole.isDiscrete() || form.source().errorGrowth() > 0) {
      return Optional.empty();
    }
    double slowRate = CANCELLED * whole.a().norm();
    if (IntStream.range(0, whole.states())
        .anyMatch(k -> form.isNearBoundary(k) != (form.poles().get(k).abs() <= slowRate))) {
      return Optional.empty();
    }
    Part part = form.part(form::isNearBoundary);
    StateSpace term = part.system();
    boolean cancels =
        term.a().norm() <= slowRate
            && term.b().norm() / whole.b().norm() * (term.c().norm() / whole.c().norm())
                <= CANCELLED;
    return cancels
        ? Optional.of(new SlowPoles(form.source(), part.bases(), part.rest().bases()))
            .filter(SlowPoles::isSettled)
        : Optional.empty();
  }

  /** A pole at exactly zero comes out as noise, which changes with the errors in the bases. */
  private boolean isSettled() {
    int k = slow.right().columns();
    RealMatrix block = system().a().block(0, 0, k, k);
    RealMatrix moved = perturbed(new SplittableRandom(1)).a().block(0, 0, k, k);
    return moved.minus(block).norm() < SETTLED * Svd.of(block).values()[k - 1];
  }

  /** Returns the bases that lead from the source's states to those of {@link #form}. */
  Bases bases() {
    return slow.beside(rest);
  }

  /** Returns the system with its slow poles in a diagonal block of their own. */
  StandardForm form() {
    return StandardForm.derived(this::system, this::perturbed, 1);
  }

  private StateSpace perturbed(SplittableRandom random) {
    UnaryOperator<Bases> move =
        bases ->
            new Bases(
                StandardForm.perturbed(bases.left(), random),
                StandardForm.perturbed(bases.right(), random));
    return new SlowPoles(source, move.apply(slow), move.apply(rest)).system();
  }

  private StateSpace system() {
    StateSpace data = source.system();
    StateSpace others = data.project(rest);
    EquilibratedLu othersA = EquilibratedLu.of(others.a());
    RealMatrix rightResidual = accurateProduct(data.a().transpose(), slow.right());
    RealMatrix leftResidual = accurateProduct(slow.left(), data.a());
    RealMatrix b = accurateProduct(slow.left(), data.b());
    RealMatrix c = accurateProduct(data.c().transpose(), slow.right());
    b.addProduct(-1, leftResidual, rest.right().times(othersA.solve(others.b())));
    c.addProduct(-1, others.c(), othersA.solve(rest.left().transposeTimes(rightResidual)));
    return data.with(slow.left().transposeTimes(rightResidual), b, c).strictlyProper().plus(others);
  }

  /** Returns XᵀY summed in twice the precision. */
  private static RealMatrix accurateProduct(RealMatrix x, RealMatrix y) {
    return RealMatrix.of(
        x.columns(),
        y.columns(),
        (i, j) -> {
          DoubleDouble sum = DoubleDouble.ZERO;
          for (int k = 0; k < x.rows(); k++) {
            sum = sum.plus(DoubleDouble.of(x.get(k, i)).times(y.get(k, j)));
          }
          return sum.high();
        });
  }
}
