package org.morcheck.fast.internal.balancing;

import java.util.Optional;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.spi.FamilyMessages;

/**
 * Frequency-weighted balancing (Enns, 1984). P is the block for H's states of the controllability
 * gramian of H·Wᵢ, and Q that of the observability gramian of Wₒ·H. A cascade of quasi-triangular
 * systems is quasi-triangular, so the factors are rows of Hammarling's, and no gramian is formed.
 */
public final class Weighted implements FamilyMember {
  private final Optional<StateSpace> input;
  private final Optional<StateSpace> output;

  private Weighted(WeightedTruncation request) {
    input = request.inputWeight().map(weight -> stable(weight, "input"));
    output = request.outputWeight().map(weight -> stable(weight, "output"));
  }

  /** Reduces the stable part, in O(n³) operations, and keeps the rest. */
  public static Reduction reduce(
      LinearSystem system, WeightedTruncation request, Progress progress) {
    FamilyMessages.requireFit(system, request);
    Weighted member = new Weighted(request);
    return FamilyReduction.reduce(
        SplitSystem.of(system, request.margin(), progress), member, request.target(), progress);
  }

  private static StateSpace stable(LinearSystem weight, String side) {
    SplitSystem split = SplitSystem.of(weight, Rational.ZERO, Progress.NONE);
    if (split.source().polynomial().states() > 0) {
      throw FamilyMessages.improperWeight(side);
    }
    if (split.kept().states() > 0) {
      throw FamilyMessages.unstableWeight(side);
    }
    return split.stable().system();
  }

  @Override
  public Gramians gramians(StateSpace h) {
    return new Gramians(
        new Bases(factor(h.dual(), output.map(StateSpace::dual)).upsideDown(), factor(h, input)),
        dropped -> Double.POSITIVE_INFINITY);
  }

  private static RealMatrix factor(StateSpace h, Optional<StateSpace> weight) {
    return FamilyMember.controllability(weight.map(w -> cascade(h, w)).orElse(h))
        .rowRange(0, h.states());
  }

  /** Returns the states of H·W, which W drives; they need no outputs. */
  private static StateSpace cascade(StateSpace h, StateSpace w) {
    RealMatrix a = h.a().blockDiagonal(w.a());
    a.block(0, h.states(), h.states(), w.states()).assign(h.b().times(w.c()));
    RealMatrix b = h.b().times(w.d()).above(w.b());
    return new StateSpace(
        a, b, RealMatrix.zeros(0, a.rows()), RealMatrix.zeros(0, b.columns()), h.sampleTime());
  }

  @Override
  public boolean needsContinuousTime() {
    return false;
  }

  @Override
  public Optional<String> defect(StateSpace reduced) {
    return input.isPresent() && output.isPresent()
        ? Optional.empty()
        : FamilyMember.super.defect(reduced);
  }

  @Override
  public int lostStability(StateSpace reduced) {
    return FamilyMember.unstablePoles(reduced);
  }
}
