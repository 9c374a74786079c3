package org.morcheck.fast.internal.truncation;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.model.truncation.TruncationRequest;

/** The entry to this package. */
public record FastTruncation(Progress progress) implements TruncationOperations {
  @Override
  public Reduction reduce(LinearSystem system, TruncationRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
