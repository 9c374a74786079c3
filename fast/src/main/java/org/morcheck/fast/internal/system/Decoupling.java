package org.morcheck.fast.internal.system;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Sylvester;

/**
 * H as the sum of two terms. Some poles are moved to the front of a Schur form, and a Sylvester
 * equation decouples them from the others (Bavely and Stewart, 1979).
 */
record Decoupling(Term own, Term other) {
  /** A term, with its bases in the states that the Schur vectors start from. */
  record Term(StateSpace system, Bases bases) {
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

  /**
   * Splits a quasi-triangular system with given Schur vectors. The chosen poles get the
   * feedthrough.
   */
  static Decoupling of(StateSpace triangular, RealMatrix vectors, IntPredicate chosen) {
    StateSpace all = triangular;
    int n = all.states();
    RealMatrix t = all.a();
    RealMatrix z = vectors;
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
    return new Decoupling(first, second);
  }

  /** Returns the X with T₁X − XT₂ = −coupling. */
  private static RealMatrix decoupling(RealMatrix first, RealMatrix second, RealMatrix coupling) {
    RealMatrix x = coupling.times(-1);
    Sylvester.solveTriangular(first, second.times(-1), x);
    return x;
  }

  /**
   * Returns how the own B changes, to first order, if an error in A lets the other states drive the
   * own ones.
   */
  RealMatrix inputLeak(RealMatrix fromOther) {
    return decoupling(own.system.a(), other.system.a(), fromOther)
        .times(other.system.b())
        .times(-1);
  }

  /** Returns how the own C changes, if an error lets the own states drive the others. */
  RealMatrix outputLeak(RealMatrix toOther) {
    return other.system.c().times(decoupling(other.system.a(), own.system.a(), toOther));
  }
}
