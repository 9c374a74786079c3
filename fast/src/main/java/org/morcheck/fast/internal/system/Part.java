package org.morcheck.fast.internal.system;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Sylvester;

/**
 * The term of a transfer function that belongs to some of its poles, with a quasi-triangular A. The
 * poles are moved to the front of the Schur form, and a Sylvester equation decouples them.
 */
public final class Part {
  /** A term, with its bases in the scaled states of the whole. */
  private record Term(StateSpace system, Bases bases) {
    /** Returns (AV − VT)X. */
    RealMatrix residualTimes(StateSpace data, RealMatrix x) {
      RealMatrix residual = data.a().times(bases.right().times(x));
      residual.addProduct(-1, bases.right(), system.a().times(x));
      return residual;
    }

    /** Returns (AV − VT)ᵀX. */
    RealMatrix residualTransposeTimes(StateSpace data, RealMatrix x) {
      RealMatrix residual = bases.right().transposeTimes(data.a().transposeTimes(x));
      residual.addTransposeTimes(-1, system.a(), bases.right().transposeTimes(x));
      return residual;
    }
  }

  private final SchurSystem whole;
  private final Term own;
  private final Term other;
  private final boolean isMirrored;
  private final StateSpace system;

  private Part(SchurSystem whole, Term own, Term other, boolean isMirrored) {
    this.whole = whole;
    this.own = own;
    this.other = other;
    this.isMirrored = isMirrored;
    this.system = isMirrored ? own.system.mirrored() : own.system;
  }

  static Part split(SchurSystem whole, IntPredicate chosen) {
    StateSpace all = whole.triangular();
    int n = all.states();
    RealMatrix t = all.a();
    RealMatrix z = whole.z();
    int k = (int) IntStream.range(0, n).filter(chosen).count();
    if (!IntStream.range(0, k).allMatch(chosen)) {
      Schur form = new Schur(t.copy(), RealMatrix.identity(n));
      form.moveToFront(chosen);
      all = all.with(form.t(), form.z().transposeTimes(all.b()), all.c().times(form.z()));
      t = form.t();
      z = z.times(form.z());
    }
    RealMatrix leading = t.block(0, 0, k, k);
    RealMatrix trailing = t.block(k, k, n - k, n - k);
    RealMatrix x = decoupling(leading, trailing, t.block(0, k, k, n - k));
    x.requireFinite();
    RealMatrix front = z.columnRange(0, k);
    RealMatrix back = z.columnRange(k, n);
    RealMatrix b = all.b().rowRange(k, n);
    RealMatrix c = all.c().columnRange(0, k);
    Term first =
        new Term(
            all.with(leading, all.b().rowRange(0, k).minus(x.times(b)), c),
            new Bases(k == n ? front : front.minus(back.timesTranspose(x)), front));
    Term second =
        new Term(
            all.with(trailing, b, all.c().columnRange(k, n).plus(c.times(x))).strictlyProper(),
            new Bases(back, back.plus(front.times(x))));
    return new Part(whole, first, second, false);
  }

  /** Returns the X with T₁X − XT₂ = −coupling. */
  private static RealMatrix decoupling(RealMatrix first, RealMatrix second, RealMatrix coupling) {
    RealMatrix x = coupling.times(-1);
    Sylvester.solveTriangular(first, second.times(-1), x);
    return x;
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
    return other.system.states() == 0 && !isMirrored;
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
        own.bases.left().times(inner.left()), own.bases.right().times(inner.right()));
  }

  /** Returns the bases that project the whole's standard form to this part. */
  public Bases bases() {
    return whole.unscale(own.bases.left().copy(), own.bases.right().copy());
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
    StateSpace mine = own.system;
    StateSpace theirs = other.system;
    RealMatrix left = own.bases.left();
    RealMatrix b =
        left.transposeTimes(
            data.b()
                .minus(own.bases.right().times(mine.b()))
                .minus(other.bases.right().times(theirs.b())));
    RealMatrix c = data.c().times(own.bases.right()).minus(mine.c());
    if (theirs.states() > 0) {
      RealMatrix fromRest =
          left.transposeTimes(other.residualTimes(data, RealMatrix.identity(theirs.states())));
      RealMatrix toRest = own.residualTransposeTimes(data, other.bases.left()).transpose();
      b.addProduct(-1, decoupling(mine.a(), theirs.a(), fromRest), theirs.b());
      c.addProduct(1, theirs.c(), decoupling(theirs.a(), mine.a(), toRest));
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
