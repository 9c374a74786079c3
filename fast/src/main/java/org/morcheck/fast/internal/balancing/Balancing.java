package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;

/**
 * The square-root method (Tombs and Postlethwaite, 1987): with gramians P = RRᵀ and Q = LLᵀ, the
 * Hankel singular values are those of LᵀR = UΣVᵀ, and LUΣ^−½ and RVΣ^−½ are the balancing bases. A
 * pivoted QR factorisation first drops what lies far below rounding level.
 */
public final class Balancing {

  /** Gramians within this factor of balanced ones hide no cancellation. */
  private static final double NEARLY_BALANCED = 10;

  private final Part part;
  private final GramianFactor reach;

  /** That of the dual system, whose states run backwards. */
  private final GramianFactor sight;

  private final double roundingLevel;
  private final Qr compression;
  private final Svd svd;
  private final double[] values;
  private @Nullable Resolution resolution;

  private Balancing(Part part, Progress progress) {
    this.part = part;
    StateSpace system = part.system();
    int n = system.states();
    progress.start("gramians");
    List<GramianFactor> factors =
        Workers.both(
            Math.pow(n, 3), () -> GramianFactor.of(system), () -> GramianFactor.of(system.dual()));
    reach = factors.get(0);
    sight = factors.get(1);
    progress.start("Hankel singular values");
    roundingLevel = Roundoff.EPSILON * rowNorms(reach.l()).dot(rowNorms(sight.l()).upsideDown());
    RealMatrix product = sight.l().upsideDown().transposeTimes(reach.l());
    product.requireFinite();
    compression = Qr.pivoted(product, roundingLevel / (4 * Math.sqrt(n + 1)));
    svd = Svd.of(compression.unpermutedR());
    values = Arrays.copyOf(svd.values(), n);
  }

  /** Balances a part whose poles are all stable. */
  public static Balancing of(Part stable, Progress progress) {
    return new Balancing(stable, progress);
  }

  /** Balances an intermediate result; a pole that is not clearly stable is bad input. */
  public static Balancing of(StateSpace stable) {
    SchurSystem form = SchurSystem.of(stable);
    Part part = form.stablePart(0);
    if (!form.isStable()) {
      throw new BadInputException(
          "The system is unstable, so it cannot be balanced. Split off its unstable part first.");
    }
    return of(part, Progress.NONE);
  }

  private static RealMatrix rowNorms(RealMatrix factor) {
    double scale = Roundoff.normalizer(factor.maxAbs());
    double[] squares = new double[factor.rows()];
    for (int j = 0; j < factor.columns(); j++) {
      for (int i = 0; i < squares.length; i++) {
        double entry = scale * factor.get(i, j);
        squares[i] += entry * entry;
      }
    }
    return RealMatrix.of(squares.length, 1, (i, j) -> Math.sqrt(squares[i]) / scale);
  }

  public Part part() {
    return part;
  }

  /** Returns the Hankel singular values, one for each state, in descending order. */
  public double[] values() {
    return values.clone();
  }

  /** Returns what rounding errors leave of the values. The first call measures that. */
  public Resolution resolution() {
    if (resolution == null) {
      resolution = new Resolution(this);
    }
    return resolution;
  }

  /** Returns the values with their floor. */
  public HankelValues hankelValues() {
    return new HankelValues(
        Arrays.stream(values).mapToObj(Rational::of).toList(), Rational.of(resolution().floor()));
  }

  /** Returns the order of a minimal realisation: the number of values above the floor. */
  public int minimalOrder() {
    return countAbove(resolution().floor());
  }

  /** Returns the number of values above a level. */
  public int countAbove(double level) {
    return (int) Arrays.stream(values).filter(value -> value > level).count();
  }

  /** Returns the size of the rounding errors in LᵀR, which is ε·Σ√(PᵢᵢQᵢᵢ). */
  public double roundingLevel() {
    return roundingLevel;
  }

  /** Returns L and R, in the part's states. */
  public Bases factors() {
    return new Bases(sight.l().upsideDown(), reach.l());
  }

  GramianFactor reach() {
    return reach;
  }

  GramianFactor sight() {
    return sight;
  }

  /** Returns the leading columns of U and V. */
  Bases singularVectors(int count) {
    return new Bases(compression.qTimes(svd.u(count)), svd.v(count));
  }

  /** Returns the bases of the leading balanced states, in the part's states. */
  public Bases bases(int order) {
    Bases vectors = singularVectors(order);
    double[] weights = Arrays.stream(values, 0, order).map(value -> 1 / Math.sqrt(value)).toArray();
    RealMatrix left = sight.l().times(vectors.left()).upsideDown();
    RealMatrix right = reach.l().times(vectors.right());
    left.scaleColumns(weights);
    right.scaleColumns(weights);
    // WᵀV misses I by ε·σ₁/σₖ, which would move the poles that belong to small values.
    return new Bases(left.timesTranspose(Lu.of(left.transposeTimes(right)).inverse()), right);
  }

  /** Returns a realisation free of cancellation, and of the states that lie at rounding level. */
  public StateSpace wellScaled() {
    int order = countAbove(Resolution.LEAST * roundingLevel);
    boolean isAlready =
        order == values.length
            && reach.l().norm() * sight.l().norm() <= NEARLY_BALANCED * Arrays.stream(values).sum();
    return isAlready ? part.system() : truncated(order);
  }

  /** Returns the leading states of the balanced realisation, up to the minimal order. */
  public StateSpace truncated(int order) {
    return part.factored().project(bases(order));
  }
}
