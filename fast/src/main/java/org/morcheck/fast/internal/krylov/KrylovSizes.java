package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.system.StateScaling;

/**
 * Measures how large each entry of the first Krylov vectors NᵏR and (Nᵀ)ᵏCᵀ gets, for {@link
 * StateScaling#evening}. Powers and ports are weighed by the products Σ|xᵢ||yᵢ| of right and left
 * vectors, which no change of the states' units alters. So the units that come out do not depend on
 * those of the states, of time or of the ports.
 */
final class KrylovSizes {
  /**
   * The entries that one side may compute. A large model gets two powers of one mixture of its
   * ports.
   */
  private static final int BUDGET = 30_000;

  private static final int MAX_VECTORS = 64;
  private static final int SWEEPS = 16;

  /** Evening out weaker states than this would magnify entries that are only rounding errors. */
  private static final double WEAKEST = 0x1p-30;

  /** The moduli of one side's vectors, in the space of states and in that of equations. */
  private record Moduli(RealMatrix states, RealMatrix equations) {}

  private final Moduli right;
  private final Moduli left;

  KrylovSizes(Descriptor system, ShiftedExpansion expansion) {
    int n = system.states();
    int ports = Math.max(system.source().inputs(), system.source().outputs());
    int affordable = Math.min(MAX_VECTORS, BUDGET / n) / ports;
    int count = Math.max(2, Math.min(n, affordable));
    UnaryOperator<ComplexMatrix> start = all -> affordable > 0 ? all : mixture(all);
    right = powers(expansion, Side.RIGHT, start.apply(system.ports(Side.RIGHT)), count);
    left = powers(expansion, Side.LEFT, start.apply(system.ports(Side.LEFT)), count);
  }

  private static ComplexMatrix mixture(ComplexMatrix ports) {
    return ports
        .withEvenColumns()
        .times(
            ComplexMatrix.of(
                RealMatrix.of(ports.columns(), 1, (i, j) -> 1 / Math.sqrt(i + Math.E))));
  }

  private static Moduli powers(
      ShiftedExpansion expansion, Side side, ComplexMatrix start, int count) {
    List<ComplexMatrix> given = new ArrayList<>();
    List<ComplexMatrix> solved = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      given.add((k == 0 ? start : expansion.multiply(side, solved.get(k - 1))).withEvenColumns());
      solved.add(expansion.solve(side, given.get(k)).withEvenColumns());
    }
    return new Moduli(
        ComplexMatrix.join(start.rows(), side.pick(solved, given)).moduli(),
        ComplexMatrix.join(start.rows(), side.pick(given, solved)).moduli());
  }

  /** Returns better units for the states, if there are much better ones. */
  Optional<double[]> stateUnits() {
    return units(Moduli::states);
  }

  /**
   * Returns better units for the equations, on which a plain projection and the pivots of K depend.
   */
  Optional<double[]> equationUnits() {
    return units(Moduli::equations);
  }

  private Optional<double[]> units(Function<Moduli, RealMatrix> space) {
    RealMatrix controllability = space.apply(right);
    RealMatrix observability = space.apply(left);
    RealMatrix overlaps = controllability.transposeTimes(observability);
    if (!(overlaps.maxAbs() > 0 && Double.isFinite(overlaps.maxAbs()))) {
      return Optional.empty();
    }
    // Sinkhorn's iteration gives every vector the same say.
    RealMatrix inputs = RealMatrix.of(controllability.columns(), 1, (i, j) -> 1);
    RealMatrix outputs = reciprocals(overlaps.transposeTimes(inputs));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      inputs = reciprocals(overlaps.times(outputs));
      outputs = reciprocals(overlaps.transposeTimes(inputs));
    }
    return StateScaling.evening(
        controllability.times(inputs).normalized().toArray(),
        observability.times(outputs).normalized().toArray(),
        WEAKEST);
  }

  private static RealMatrix reciprocals(RealMatrix sums) {
    return RealMatrix.of(
        sums.rows(), 1, (i, j) -> sums.get(i, 0) > Roundoff.TINY ? 1 / sums.get(i, 0) : 0);
  }
}
