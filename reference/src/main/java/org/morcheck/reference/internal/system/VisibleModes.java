package org.morcheck.reference.internal.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;

/** The modes that show in the transfer function, in one run: those of a minimal realisation. */
final class VisibleModes {
  /**
   * A pole must be this much nearer to its original than the nearest stable or unstable one is to
   * the boundary.
   */
  private static final int MATCH_BITS = 8;

  private final Modes whole;
  private final @Nullable Projected minimal;
  private final Modes modes;

  /** For each visible pole, the same pole of the whole system. */
  private final Map<Complex, Complex> originals = new HashMap<>();

  VisibleModes(Problem problem, Working working) {
    whole = problem.modes(working);
    minimal = problem.structure().degree() == problem.states() ? null : problem.minimal(working);
    modes = minimal == null ? whole : Modes.of(minimal.system());
    BoundaryPoles boundary = problem.boundary(working);
    double clearance = whole.part(pole -> !boundary.contains(pole)).clearance();
    for (Complex pole : modes.poles()) {
      Complex original =
          minimal == null ? pole : whole.poles().get(MultipleRoots.nearest(whole.poles(), pole));
      double room = Math.max(clearance, whole.system().depthOf(original).log2());
      if (!working.isFixed() && pole.subtract(original).log2() > room - MATCH_BITS) {
        throw new PrecisionTooLowException("the minimal realisation loses its poles");
      }
      if (!boundary.cancels(original)) {
        originals.put(pole, original);
      }
    }
  }

  /** Returns each visible pole as one of the whole system's. */
  List<Complex> poles() {
    return modes.poles().stream().filter(originals::containsKey).map(originals::get).toList();
  }

  /** Returns the visible part of some of the whole system's modes. */
  Modes part(Predicate<Complex> chosen) {
    return modes.part(pole -> originals.containsKey(pole) && chosen.test(originals.get(pole)));
  }

  /** Returns that part as a projection of the whole system, within the subspace of those modes. */
  Projected projected(Predicate<Complex> chosen) {
    Projected part = Projected.of(part(chosen));
    if (minimal == null) {
      return part;
    }
    Projected all = Projected.of(whole.part(chosen));
    return new Projected(
        part.system(),
        part.w().multiply(minimal.w()).multiply(all.v()).multiply(all.w()),
        all.v().multiply(all.w().multiply(minimal.v().multiply(part.v()))));
  }
}
