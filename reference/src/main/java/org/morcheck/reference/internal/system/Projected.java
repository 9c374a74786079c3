package org.morcheck.reference.internal.system;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/** A system (WAV, WB, CV, D), with the bases that lead to it from a larger one. WV = I. */
public record Projected(StateSpace system, BigMatrix w, BigMatrix v) {
  static Projected whole(StateSpace system) {
    BigMatrix identity = BigMatrix.identity(system.states(), system.bits());
    return new Projected(system, identity, identity);
  }

  /** Returns some modes, as a strictly proper projection of their system. */
  public static Projected of(Modes part) {
    return new Projected(
        part.system().strictlyProper(), part.spectrum().left(), part.spectrum().right());
  }

  /** Projects further. */
  public Projected project(BigMatrix left, BigMatrix right) {
    return new Projected(system.project(left, right), left.multiply(w), v.multiply(right));
  }

  /** Returns the sum with a projection on a complementary subspace. */
  public Projected add(Projected other) {
    return new Projected(system.add(other.system), w.above(other.w), v.beside(other.v));
  }

  /** Returns the bases for the matrices of an original with an invertible E: Zᵀ = WE⁻¹, and V. */
  public Projection toProjection(LinearSystem original) {
    int digits = Accuracy.digitsOf(v.bits());
    BigMatrix rows =
        original.e().map(e -> Lu.of(BigMatrix.of(e, w.bits())).solveFromRight(w)).orElse(w);
    return new Projection(rows.transpose().toDecimal(digits), v.toDecimal(digits));
  }
}
