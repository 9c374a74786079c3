package org.morcheck.reference.internal.system;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;

/**
 * The step that all dense methods share. What they cannot reduce is split off first, and added back
 * last: the poles that are unstable, on the boundary or within a margin of it, in a minimal
 * realisation, and the polynomial part of a singular E. An instance belongs to one thread.
 */
public final class SplitOff {
  private final Problem problem;
  private final Rational margin;
  private final boolean keepsNothing;
  private @Nullable Kept kept;

  /** The kept part, with how many of its poles are on the boundary and how many copies it lacks. */
  private record Kept(Projected part, int onBoundary, int hidden) {
    Transfer transfer() {
      return onBoundary > 0 ? Transfer.OFF_BOUNDARY : Transfer.ON_BOUNDARY;
    }
  }

  /** Computes nothing yet. A pole that is stable by exactly the margin is not kept. */
  public SplitOff(Problem problem, Rational margin) {
    this(problem, margin, false);
  }

  private SplitOff(Problem problem, Rational margin, boolean keepsNothing) {
    this.problem = problem;
    this.margin = margin;
    this.keepsNothing = keepsNothing;
  }

  /** Keeps no pole: the part to be reduced is a minimal realisation of them all. */
  public static SplitOff ofNoPoles(Problem problem) {
    return new SplitOff(problem, Rational.ZERO, true);
  }

  /** Returns the part to be reduced, which carries the feedthrough. */
  public Modes stablePart(Working working) {
    if (keepsNothing && !problem.structure().hasDegreeAtLeast(problem.states())) {
      return Modes.of(problem.minimal(working).system());
    }
    return problem.modes(working).part(isStable(working));
  }

  /** Returns the number of states of a minimal realisation of that part. */
  public int stableDegree() {
    int degree = problem.structure().degree();
    return degree == 0 || (margin.signum() == 0 && problem.isStable())
        ? degree
        : degree - keptStates();
  }

  private Predicate<Complex> isStable(Working working) {
    if (keepsNothing) {
      return pole -> true;
    }
    Modes modes = margin.signum() == 0 ? problem.offBoundary(working) : problem.modes(working);
    BoundaryPoles boundary = problem.boundary(working);
    Real line = working.real(margin);
    if (!line.isZero()) {
      working.requireSpare(modes.dynamicsSize() - line.log2(), "the margin is very small");
    }
    return pole -> {
      Real excess = modes.system().depthOf(pole).subtract(line);
      return !boundary.contains(pole)
          && ((!line.isZero() && working.isNegligible(excess, line)) || excess.signum() > 0);
    };
  }

  private Kept kept() {
    if (kept == null) {
      kept =
          problem
              .resuming()
              .converge(
                  "the poles that are kept",
                  this::kept,
                  (coarse, fine) ->
                      coarse.onBoundary != fine.onBoundary
                          ? Agreement.NONE
                          : fine.transfer().bits(coarse.part.system(), fine.part.system()));
    }
    return kept;
  }

  private Kept kept(Working working) {
    Predicate<Complex> chosen = isStable(working).negate();
    Projected part = problem.minimalPart(chosen, working);
    int all = (int) problem.modes(working).poles().stream().filter(chosen).count();
    int onBoundary =
        all == 0
            ? 0
            : (int)
                problem.visiblePoles(working).stream()
                    .filter(problem.boundary(working)::contains)
                    .count();
    return new Kept(part, onBoundary, all - part.system().states());
  }

  /** Returns the number of finite poles that are kept. */
  public int keptStates() {
    return kept().part.system().states();
  }

  /** Returns the kept poles' part of H, as a projection of the standard form. */
  public Projected keptPart() {
    return kept().part;
  }

  /** Returns a model followed by the kept states, and then by those of the polynomial part. */
  public LinearSystem addBack(LinearSystem model) {
    return problem.withPolynomial(
        Problem.join(model, kept().transfer().write(keptPart().system(), problem.accuracy())));
  }

  /** Adds to a result what a user should be told of the parts that were kept. */
  public Reduction annotate(Reduction result) {
    Reduction annotated = problem.annotate(result, kept().onBoundary);
    return kept().hidden == 0
        ? annotated
        : annotated.withNotices(
            List.of(
                "Of the states that would be kept as they are, dropped "
                    + kept().hidden
                    + " that the inputs cannot reach or the outputs cannot see."));
  }
}
