package org.morcheck.fast.internal.krylov;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovRequest;

/** The entry to this package. */
public record FastKrylov(Progress progress) implements KrylovOperations {
  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
