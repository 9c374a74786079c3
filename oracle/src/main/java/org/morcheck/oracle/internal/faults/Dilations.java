package org.morcheck.oracle.internal.faults;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Hankel-norm approximation from all-pass dilations of the balanced system (Glover, 1984).
 *
 * @param faults the fault to run with
 */
record Dilations(FaultSwitch faults) {
  /** Values that are closer than this, relative to their size, count as one repeated value. */
  private static final double REPEATED = 1e-9;

  /** Returns the stable part of the optimal dilation. */
  StateSpace approximant(StateSpace system, int order) {
    if (system.isDiscrete()) {
      StateSpace model = approximant(system.bilinear(), order).bilinear();
      BigMatrix c =
          faults.has(Fault.HNA_NO_ROOT_TWO)
              ? model.c().multiply(FaultSwitch.real(2).inverseSqrt())
              : model.c();
      return new StateSpace(model.a(), model.b(), c, model.d(), model.sampleTime());
    }
    SquareRoot balancing = SquareRoot.of(faults, padded(system));
    return shapedLike(
        system,
        faults.has(Fault.HNA_TRUNCATES)
            ? balancing.truncated(order)
            : stablePart(dilation(balancing, order)));
  }

  /** Adds the constant that is left when the mirrored antistable part loses value after value. */
  StateSpace withOptimalFeedthrough(StateSpace system, int order) {
    Modes dilation = Modes.of(dilation(SquareRoot.of(faults, padded(system)), order));
    StateSpace other = dilation.unstablePart().system();
    StateSpace rest =
        new StateSpace(
            other.a().negate(), other.b(), other.c().negate(), other.d(), other.sampleTime());
    while (rest.states() > 0 && !faults.has(Fault.HNA_PLAIN_FEEDTHROUGH)) {
      SquareRoot balancing = SquareRoot.of(faults, rest);
      rest = dilation(balancing, balancing.values().size() - 1);
    }
    return shapedLike(system, dilation.stablePart().system().withD(rest.d()));
  }

  /** Returns the whole dilation of order zero. */
  StateSpace nehari(StateSpace system) {
    StateSpace model = shapedLike(system, dilation(SquareRoot.of(faults, padded(system)), 0));
    return faults.nudge(
        Fault.NEHARI_ONE_ENTRY,
        faults.has(Fault.NEHARI_NO_FEEDTHROUGH) ? model.withD(system.d()) : model);
  }

  /**
   * Returns the central solution, for which H − Ĥ = εΘ₁₂Θ₂₂⁻¹. With G = −Γ⁻¹ΣB, the part of
   * Θ₁₂Θ₂₂⁻¹ that does not cancel H/ε is (−Aᵀ − GBᵀ, G, −CΣ/ε).
   */
  StateSpace suboptimal(StateSpace system, Real level) {
    SquareRoot balancing = SquareRoot.of(faults, system);
    StateSpace full = balancing.balanced();
    List<Real> values = balancing.values();
    Real square = faults.has(Fault.HNA_SUB_LEVEL_UNSQUARED) ? level : level.square();
    BigMatrix g =
        full.b()
            .scaleRows(
                values.stream()
                    .map(value -> value.divide(value.square().subtract(square)))
                    .toList());
    BigMatrix c = full.c().scaleColumns(values);
    return stablePart(
        new StateSpace(
            full.a().transpose().add(g.multiply(full.b().transpose())).negate(),
            g,
            faults.has(Fault.HNA_SUB_NO_EPSILON) ? c.multiply(level.reciprocal()) : c,
            full.d(),
            full.sampleTime()));
  }

  /**
   * Dilates a square system at ε = values[index]. Block 1 has the states of that value, and gives
   * U; on block 2, Ĉ = (CΣ − εUBᵀ)Γ⁻¹, B̂ = εCᵀU − ΣB and Â = CᵀĈ − Aᵀ.
   */
  private StateSpace dilation(SquareRoot balancing, int index) {
    StateSpace full = balancing.balanced();
    List<Real> values = balancing.values();
    Real level = values.get(index);
    Real gap = level.multiply(FaultSwitch.real(REPEATED));
    IntPredicate atLevel =
        i ->
            faults.has(Fault.HNA_ONE_STATE_SPLIT)
                ? i == index
                : values.get(i).subtract(level).abs().isLessThan(gap);
    int[] first = IntStream.range(0, values.size()).filter(atLevel).toArray();
    int[] second =
        IntStream.range(0, values.size())
            .filter(atLevel.negate())
            .limit(faults.has(Fault.HNA_SHORT_DILATION) ? first.length : values.size())
            .toArray();
    BigMatrix d =
        unitary(full.b().selectRows(first), full.c().selectColumns(first)).multiply(level);
    List<Real> others = Arrays.stream(second).mapToObj(values::get).toList();
    BigMatrix gamma =
        BigMatrix.diagonal(
            second.length,
            FaultSwitch.BITS,
            i -> Complex.of(level.square().subtract(others.get(i).square())));
    BigMatrix b = full.b().selectRows(second);
    BigMatrix c = full.c().selectColumns(second);
    BigMatrix newC =
        Lu.of(faults.single(Fault.HNA_SINGLE_GAMMA, gamma))
            .solveFromRight(c.scaleColumns(others).subtract(d.multiply(b.transpose())));
    return new StateSpace(
        c.transpose()
            .multiply(newC)
            .subtract(full.a().selectRows(second).selectColumns(second).transpose()),
        c.transpose().multiply(d).subtract(b.scaleRows(others)),
        newC,
        full.d().add(d),
        full.sampleTime());
  }

  /** The orthogonal factor of C₁B₁ solves B₁ = C₁ᵀU. */
  private BigMatrix unitary(BigMatrix b, BigMatrix c) {
    Svd svd = Svd.of(c.multiply(b));
    BigMatrix u = svd.left(c.rows()).multiply(svd.right(c.rows()).transpose());
    if (faults.has(Fault.HNA_WRONG_SIGN)) {
      return u.negate();
    }
    return faults.has(Fault.HNA_TRANSPOSED_UNITARY) ? u.transpose() : u;
  }

  private static StateSpace stablePart(StateSpace system) {
    return Modes.of(system).stablePart().system();
  }

  private static StateSpace padded(StateSpace system) {
    int channels = Math.max(system.d().rows(), system.d().columns());
    return withChannels(system, channels, channels);
  }

  private static StateSpace shapedLike(StateSpace original, StateSpace model) {
    return withChannels(model, original.d().rows(), original.d().columns());
  }

  /** Cuts the last inputs and outputs off, or adds some that are zero. */
  private static StateSpace withChannels(StateSpace system, int outputs, int inputs) {
    int n = system.states();
    return new StateSpace(
        system.a(),
        resized(system.b(), n, inputs),
        resized(system.c(), outputs, n),
        resized(system.d(), outputs, inputs),
        system.sampleTime());
  }

  private static BigMatrix resized(BigMatrix matrix, int rows, int columns) {
    return BigMatrix.of(
        rows,
        columns,
        FaultSwitch.BITS,
        (i, j) -> i < matrix.rows() && j < matrix.columns() ? matrix.get(i, j) : Complex.ZERO);
  }
}
