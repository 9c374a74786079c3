package org.morcheck.model.krylov;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;

/** Moment matching and the constructions around it. Sparse input stays sparse. */
public interface KrylovOperations {
  /** Reduces a system. The details are {@link KrylovDetails}. */
  Reduction reduce(LinearSystem system, KrylovRequest request);

  /**
   * Returns the first moments of H − D at a point: its Taylor coefficients, or at infinity its
   * Markov parameters. A point that is a pole is bad input.
   */
  List<Matrix> moments(LinearSystem system, Scalar point, int count);

  /** Runs the process behind a request, which can then be filtered, restarted or continued. */
  KrylovProcess start(LinearSystem system, ProcessRequest request);
}
