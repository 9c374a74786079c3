package org.morcheck.model.krylov;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;

/** Moment matching and the constructions around it. */
public interface KrylovOperations {
  /** Reduces a system. */
  Reduction reduce(LinearSystem system, KrylovRequest request);
}
