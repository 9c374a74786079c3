package org.morcheck.fast.internal.system;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.morcheck.fast.internal.dense.RealMatrix;

/** The term of a transfer function that belongs to some of its poles, with a quasi-triangular A. */
public final class Part {

  private final SchurSystem whole;
  private final Decoupling.Term own;
  private final Decoupling.Term other;
  private final boolean isMirrored;
  private final StateSpace system;

  private Part(SchurSystem whole, Decoupling.Term own, Decoupling.Term other, boolean isMirrored) {
    this.whole = whole;
    this.own = own;
    this.other = other;
    this.isMirrored = isMirrored;
    this.system = isMirrored ? own.system().mirrored() : own.system();
  }

  static Part split(SchurSystem whole, IntPredicate chosen) {
    Decoupling terms = Decoupling.of(whole.triangular(), whole.z(), chosen);
    return new Part(whole, terms.own(), terms.other(), false);
  }

  /** Returns the system that this is a part of. */
  public SchurSystem whole() {
    return whole;
  }

  public StateSpace system() {
    return system;
  }

  /** Returns this part for forming results, from the original matrices if it is the whole. */
  public FactoredSystem factored() {
    return isWhole()
        ? whole.factored()
        : new FactoredSystem(system, system.a(), RealMatrix.identity(system.states()));
  }

  private boolean isWhole() {
    return other.system().states() == 0 && !isMirrored;
  }

  /** Returns the term of all other poles. */
  public Part rest() {
    return new Part(whole, /* own= */ other, /* other= */ own, false);
  }

  /** Returns this part {@linkplain StateSpace#mirrored mirrored}, in the same states. */
  public Part mirrored() {
    return new Part(whole, own, other, !isMirrored);
  }

  /** Turns bases in this part's states into bases in the states of the whole's standard form. */
  public Bases lift(Bases inner) {
    return whole.unscale(
        own.bases().left().times(inner.left()), own.bases().right().times(inner.right()));
  }

  /** Returns the bases that project the whole's standard form to this part. */
  public Bases bases() {
    return whole.unscale(own.bases().left().copy(), own.bases().right().copy());
  }

  /** Estimates by what factor rounding errors grow in this part; infinite if it was split off. */
  public double amplification() {
    return isWhole() ? whole.amplification() : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns a sample of the errors in A, B and C: the measured residuals of every step so far,
   * against data that have moved by random rounding errors.
   */
  public RoundingErrors roundingErrors(SplittableRandom random) {
    StateSpace data = whole.perturbed(random);
    StateSpace mine = own.system();
    StateSpace theirs = other.system();
    RealMatrix left = own.bases().left();
    RealMatrix b =
        left.transposeTimes(
            data.b()
                .minus(own.bases().right().times(mine.b()))
                .minus(other.bases().right().times(theirs.b())));
    RealMatrix c = data.c().times(own.bases().right()).minus(mine.c());
    if (theirs.states() > 0) {
      RealMatrix fromRest = other.residualTransposeTimes(data, left).transpose();
      RealMatrix toRest = own.residualTransposeTimes(data, other.bases().left()).transpose();
      Decoupling terms = new Decoupling(own, other);
      b.addScaled(1, terms.inputLeak(fromRest));
      c.addScaled(1, terms.outputLeak(toRest));
    }
    RoundingErrors errors =
        new RoundingErrors(
            x -> left.transposeTimes(own.residualTimes(data, x)),
            x -> own.residualTransposeTimes(data, left.times(x)),
            b,
            c);
    return isMirrored ? errors.mirrored(system) : errors;
  }
}
