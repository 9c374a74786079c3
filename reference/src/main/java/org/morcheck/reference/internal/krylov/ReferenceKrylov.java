package org.morcheck.reference.internal.krylov;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovRequest;

/** The entry to this package. */
public record ReferenceKrylov(Precision precision, Progress progress) implements KrylovOperations {
  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
