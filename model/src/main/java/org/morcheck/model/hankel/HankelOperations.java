package org.morcheck.model.hankel;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;

/** Hankel-norm approximation and the constructions around it. */
public interface HankelOperations {
  /** Reduces a system. */
  Reduction reduce(LinearSystem system, HankelRequest request);
}
