package org.morcheck.fast.internal.krylov;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.ProcessRequest;

/** The entry to this package. */
public record FastKrylov(Progress progress) implements KrylovOperations {
  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    throw new UnsupportedOperationException(request.method());
  }

  @Override
  public List<Matrix> moments(LinearSystem system, Scalar point, int count) {
    throw new UnsupportedOperationException("moments");
  }

  @Override
  public KrylovProcess start(LinearSystem system, ProcessRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
