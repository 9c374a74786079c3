package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.RoundingWarning;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Progress;

/**
 * Lyapunov balancing (Moore, 1981): the {@link SquareRoot} method on the controllability and
 * observability gramians, whose values are the Hankel singular values.
 */
public final class Balancing implements RankedValues {

  /** Gramians within this factor of balanced ones hide no cancellation. */
  private static final double NEARLY_BALANCED = 10;

  private final Part part;
  private final GramianFactor controllability;

  /** That of the dual system, whose states run backwards. */
  private final GramianFactor observability;

  private final SquareRoot squareRoot;
  private final double[] values;
  private @Nullable HankelValueErrors errors;

  private Balancing(Part part, Progress progress) {
    this.part = part;
    StateSpace system = part.system();
    int n = system.states();
    progress.start("gramians");
    List<GramianFactor> factors =
        Workers.both(
            Math.pow(n, 3), () -> GramianFactor.of(system), () -> GramianFactor.of(system.dual()));
    controllability = factors.get(0);
    observability = factors.get(1);
    progress.start("Hankel singular values");
    squareRoot = SquareRoot.of(observability.l().upsideDown(), controllability.l());
    values = Arrays.copyOf(squareRoot.svd().values(), n);
  }

  /** Balances a part whose poles are all stable. */
  public static Balancing of(Part stable, Progress progress) {
    return new Balancing(stable, progress);
  }

  public Part part() {
    return part;
  }

  /** Returns the Hankel singular values, one for each state, in descending order. */
  @Override
  public double[] values() {
    return values.clone();
  }

  /** Returns what rounding errors leave of the values. The first call measures that. */
  public HankelValueErrors errors() {
    if (errors == null) {
      errors = new HankelValueErrors(this);
    }
    return errors;
  }

  @Override
  public double floor() {
    return errors().floor();
  }

  @Override
  public boolean splits(int order) {
    return errors().splits(order);
  }

  @Override
  public boolean hasOwnStates() {
    return part.whole().source().hasOwnStates();
  }

  /** Returns the number of values above a level. */
  public int countAbove(double level) {
    return (int) Arrays.stream(values).filter(value -> value > level).count();
  }

  /** Returns the size of the rounding errors in LᵀR, which is ε·Σ√(PᵢᵢQᵢᵢ). */
  public double roundingLevel() {
    return squareRoot.roundingLevel();
  }

  /** Returns the factors L and R, in the part's states, with their singular value decomposition. */
  public SquareRoot squareRoot() {
    return squareRoot;
  }

  GramianFactor controllability() {
    return controllability;
  }

  GramianFactor observability() {
    return observability;
  }

  /** Returns the bases of the leading balanced states, in the part's states. */
  public Bases bases(int order) {
    return squareRoot.bases(order);
  }

  /** Returns a realisation free of cancellation, and of the states that lie at rounding level. */
  public StateSpace wellScaled() {
    int order = countAbove(HankelValueErrors.LEAST * roundingLevel());
    boolean isAlready =
        order == values.length
            && controllability.l().norm() * observability.l().norm()
                <= NEARLY_BALANCED * Arrays.stream(values).sum();
    return isAlready ? part.system() : truncated(order);
  }

  /** Returns the leading states of the balanced realisation, up to the minimal order. */
  public StateSpace truncated(int order) {
    return part.factored().project(bases(order));
  }

  /** Returns the warning, if rounding errors in a reduction of this part exceed its bound. */
  public List<String> roundingWarning(StateSpace reduced, double bound) {
    return RoundingWarning.of(
        part, reduced, bound, controllability.l().norm() * observability.l().norm());
  }
}
