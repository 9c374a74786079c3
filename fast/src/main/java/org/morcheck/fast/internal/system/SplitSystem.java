package org.morcheck.fast.internal.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.model.Details;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;

/**
 * The first step of the dense methods. H is split into a stable part, which is reduced, and what is
 * added back unchanged: unstable poles, poles on the boundary or within a margin of it, and the
 * polynomial part.
 *
 * @param stable the poles that are stable by at least the margin, with the feedthrough
 */
public record SplitSystem(Part stable, KeptPart keptPart) {
  /** Splits a system, in O(n³) operations. */
  public static SplitSystem of(LinearSystem system, Rational margin, Progress progress) {
    SchurSystem form = SchurSystem.of(StandardForm.of(system), margin.doubleValue(), progress);
    return of(form, form.stableBy(margin.doubleValue()));
  }

  /** Splits a factored system, given the test for the poles that may be reduced. */
  public static SplitSystem of(SchurSystem form, IntPredicate reducible) {
    Part stable = form.part(reducible);
    return new SplitSystem(stable, KeptPart.of(stable.rest(), reducible.negate()));
  }

  public StandardForm source() {
    return stable.whole().source();
  }

  /** Returns the finite poles that are not reduced. */
  public StateSpace kept() {
    return keptPart.system();
  }

  /** Returns how many states were unreachable or unobservable copies of kept poles. */
  public int cancelledStates() {
    return stable.rest().system().states() - kept().states();
  }

  /**
   * Adds everything that is kept to a reduced stable part, which bases of that part may have given.
   */
  public Reduction restore(StateSpace reduced, Details details, Optional<Bases> bases) {
    return source()
        .reduction(
            reduced.plus(kept()),
            details,
            bases.map(inner -> () -> stable.lift(inner).beside(keptPart.bases())))
        .withNotices(notices());
  }

  /** Returns the poles on the boundary that do not cancel. */
  public List<Complex> keptBoundaryPoles() {
    SchurSystem whole = stable.whole();
    return Schur.eigenvaluesOf(kept().a()).stream()
        .map(
            pole ->
                IntStream.range(0, whole.poles().size())
                    .boxed()
                    .min(Comparator.comparingDouble(k -> whole.pole(k).minus(pole).abs()))
                    .orElseThrow())
        .filter(whole::isOnBoundary)
        .map(whole::pole)
        .toList();
  }

  /** Says what was kept, or dropped, unasked. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    int count = keptBoundaryPoles().size();
    if (count > 0) {
      notices.add(
          "Kept "
              + count
              + (count == 1 ? " pole" : " poles")
              + " on the stability boundary (the "
              + kept().domain().boundaryName()
              + "). The error bound is that of the stable part.");
    }
    if (cancelledStates() > 0) {
      notices.add(
          "Dropped "
              + cancelledStates()
              + " unreachable or unobservable "
              + (cancelledStates() == 1 ? "state" : "states")
              + " from the part that is kept.");
    }
    return notices;
  }
}
