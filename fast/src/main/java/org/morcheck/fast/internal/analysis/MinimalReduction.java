package org.morcheck.fast.internal.analysis;

import java.util.SplittableRandom;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.RoundingErrors;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MinimalDetails;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;

/**
 * Drops the states that rounding errors could explain. Stable and unstable poles are judged by
 * their Hankel singular values; poles on the boundary have none, and go through the orthogonal
 * staircase algorithm (Van Dooren, 1981).
 */
public final class MinimalReduction {
  /** A staircase amplifies the errors in its data, so it must allow well more than those. */
  private static final double STAIRCASE_SAFETY = 1000;

  private MinimalReduction() {}

  /** Returns a minimal realisation as a result. */
  public static Reduction reduce(
      LinearSystem system, MinimalRealization request, Progress progress) {
    LinearSystem minimal = new FastAnalysis(system, progress).minimal();
    return Reduction.of(minimal, new MinimalDetails(system.states() - minimal.states()));
  }

  /** Returns a minimal realisation; one that is minimal already keeps its states. */
  static StateSpace of(SchurSystem form, Progress progress) {
    Balancing stable = Balancing.of(form.part(form::isStable), progress);
    Balancing unstable =
        Balancing.of(
            form.part(k -> !form.isStable(k) && !form.isOnBoundary(k)).mirrored(), progress);
    Part boundary = form.part(form::isOnBoundary);
    StateSpace marginal = boundary.system().states() == 0 ? boundary.system() : staircase(boundary);
    if (stable.minimalOrder() + unstable.minimalOrder() + marginal.states()
        == form.poles().size()) {
      return form.source().system();
    }
    return stable
        .truncated(stable.minimalOrder())
        .plus(unstable.truncated(unstable.minimalOrder()).mirrored())
        .plus(marginal)
        .withD(form.triangular().d());
  }

  private static StateSpace staircase(Part part) {
    StateSpace system = part.system();
    RoundingErrors errors = part.roundingErrors(new SplittableRandom(1));
    double couplings =
        tolerance(system.a(), errors.a().apply(RealMatrix.identity(system.states())));
    StateSpace reachable = reachable(system, tolerance(system.b(), errors.b()), couplings);
    return reachable(reachable.dual(), tolerance(system.c(), errors.c()), couplings).dual();
  }

  private static double tolerance(RealMatrix data, RealMatrix error) {
    return STAIRCASE_SAFETY * (Roundoff.EPSILON * data.norm() + error.norm());
  }

  /** Projects onto the Krylov space of A and B, which grows by one orthonormal block a step. */
  private static StateSpace reachable(
      StateSpace system, double inputTolerance, double couplingTolerance) {
    int n = system.states();
    RealMatrix basis = RealMatrix.zeros(n, n);
    int size = 0;
    RealMatrix block = Qr.pivoted(system.b(), inputTolerance).q();
    while (block.columns() > 0 && size < n) {
      int count = Math.min(block.columns(), n - size);
      basis.columnRange(size, size + count).assign(block.columnRange(0, count));
      size += count;
      RealMatrix known = basis.columnRange(0, size);
      RealMatrix fresh =
          Qr.pivoted(orthogonalized(system.a().times(block), known), couplingTolerance).q();
      block = Qr.of(orthogonalized(fresh, known)).q();
    }
    return system.project(new Bases(basis.columnRange(0, size), basis.columnRange(0, size)));
  }

  private static RealMatrix orthogonalized(RealMatrix block, RealMatrix basis) {
    return block.minus(basis.times(basis.transposeTimes(block)));
  }
}
