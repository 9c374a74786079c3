package org.morcheck.reference.internal.hankel;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.HankelRequest;

/** The entry to this package. */
public record ReferenceHankel(Precision precision, Progress progress) implements HankelOperations {
  @Override
  public Reduction reduce(LinearSystem system, HankelRequest request) {
    throw new UnsupportedOperationException(request.method());
  }

  @Override
  public DyadicDecomposition decompose(LinearSystem system) {
    throw new UnsupportedOperationException("decompose");
  }

  @Override
  public LinearSystem generator(LinearSystem system, Rational level) {
    throw new UnsupportedOperationException("generator");
  }
}
