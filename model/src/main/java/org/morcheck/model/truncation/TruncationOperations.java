package org.morcheck.model.truncation;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;

/** Modal truncation, and the projection behind any reduced model. */
public interface TruncationOperations {
  /** Reduces a system. */
  Reduction reduce(LinearSystem system, TruncationRequest request);
}
