package org.morcheck.prover.internal;

import java.util.function.Predicate;
import org.morcheck.model.LinearSystem;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Scaling;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * A real system at one precision, beside a well scaled standard form of it: with W·E·V = I, that is
 * (WAV, WB, CV, D). Equations are solved there, and checked here.
 *
 * @param left W
 * @param right V
 * @param spectrum that of WAV
 */
record Pencil(
    Quadruple system,
    BigMatrix e,
    boolean discrete,
    BigMatrix left,
    BigMatrix right,
    Spectrum spectrum) {

  /** A long companion form takes several rounds to even out. */
  private static final int SCALING_ROUNDS = 6;

  /** The matrices A, B, C and D. */
  record Quadruple(BigMatrix a, BigMatrix b, BigMatrix c, BigMatrix d) {
    static Quadruple of(LinearSystem system, int bits) {
      return new Quadruple(
          BigMatrix.of(system.a(), bits),
          BigMatrix.of(system.b(), bits),
          BigMatrix.of(system.c(), bits),
          BigMatrix.of(system.d(), bits));
    }

    LinearSystem toSystem() {
      return LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix(), d.toMatrix());
    }
  }

  static Pencil of(LinearSystem exact, int bits) {
    Quadruple system = Quadruple.of(exact, bits);
    BigMatrix e = BigMatrix.of(ExactSystems.e(exact), bits);
    BigMatrix left = Lu.of(e).inverse();
    BigMatrix right = BigMatrix.identity(exact.states(), bits);
    BigMatrix a = left.multiply(system.a);
    for (int round = 0; round < SCALING_ROUNDS; round++) {
      Scaling scaling = Scaling.of(a, left.multiply(system.b), system.c.multiply(right));
      a = scaling.similar(a);
      left = scaling.rows(left, -1);
      right = scaling.rows(right, 1);
    }
    return new Pencil(system, e, exact.isDiscrete(), left, right, Spectrum.of(a));
  }

  int bits() {
    return e.bits();
  }

  int states() {
    return e.rows();
  }

  Quadruple standard() {
    return new Quadruple(
        left.multiply(system.a).multiply(right),
        left.multiply(system.b),
        system.c.multiply(right),
        system.d);
  }

  Pencil dual() {
    return new Pencil(
        new Quadruple(
            system.a.transpose(), system.c.transpose(), system.b.transpose(), system.d.transpose()),
        e.transpose(),
        discrete,
        right.transpose(),
        left.transpose(),
        new Spectrum(
            spectrum.left().transpose(), spectrum.right().transpose(), spectrum.form().adjoint()));
  }

  /** Returns the part of the spectrum on one side of the boundary. */
  Spectrum part(boolean stable) {
    Predicate<Complex> inside =
        pole -> discrete ? pole.absSquared().isLessThan(Real.ONE) : pole.real().signum() < 0;
    return spectrum.restrict(stable ? inside : inside.negate());
  }

  /** Returns −(FXGᵀ + GXFᵀ), or in discrete time GXGᵀ − FXFᵀ. */
  BigMatrix decay(BigMatrix f, BigMatrix g, BigMatrix x) {
    BigMatrix half = f.multiply(x).multiply((discrete ? f : g).transpose());
    return discrete
        ? g.multiply(x).multiply(g.transpose()).subtract(half)
        : half.add(half.transpose()).negate();
  }

  BigMatrix decay(BigMatrix x) {
    return decay(system.a, e, x);
  }

  /** Returns a diagonal F for which FFᵀ weighs every state alike in the standard form. */
  BigMatrix evenInput() {
    BigMatrix sizes = e.multiply(right);
    return BigMatrix.diagonal(states(), bits(), i -> Complex.of(sizes.rowRange(i, i + 1).norm()));
  }

  /** Returns, in the basis of a part of the spectrum, that part of the X with decay(X) = FFᵀ. */
  BigMatrix modalGramian(Spectrum part, BigMatrix f) {
    BigMatrix modal = part.left().multiply(left.multiply(f));
    return part.form().gramian(modal.multiply(modal.transpose()), discrete).realPart();
  }

  /** Takes such a matrix back to the system's own basis. */
  BigMatrix lift(Spectrum part, BigMatrix modal) {
    return Dominance.congruent(right.multiply(part.right()).transpose(), modal).hermitianPart();
  }

  /** Returns the X with decay(X) = FFᵀ, for a stable system. */
  BigMatrix gramian(BigMatrix f) {
    return lift(spectrum, modalGramian(spectrum, f));
  }
}
