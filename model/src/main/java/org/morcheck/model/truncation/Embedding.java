package org.morcheck.model.truncation;

import java.util.List;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;

/**
 * A reduced SISO model, shown to be a truncation of the original.
 *
 * @param projection Z and V, for the realisations that were given
 * @param zeros all roots of the error's numerator, by real and then imaginary part
 * @param split the roots that Z and V were built from, as many on each side as the order; a shared
 *     pole among them stands for an invariant subspace
 * @param condition the 2-norm of the projector onto V along Z, at least 1 unless the order is 0:
 *     the factor by which it can magnify an error in the state
 */
public record Embedding(
    Projection projection,
    List<ErrorZero> zeros,
    InterpolationSet.Split split,
    Rational condition) {
  /** Copies the list. */
  public Embedding {
    zeros = List.copyOf(zeros);
  }

  /** Returns all the points at which the two systems interpolate each other. */
  public InterpolationSet points() {
    return ErrorZero.interpolationPoints(zeros);
  }
}
