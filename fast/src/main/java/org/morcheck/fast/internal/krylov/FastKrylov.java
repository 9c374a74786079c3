package org.morcheck.fast.internal.krylov;

import java.util.List;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;

/** Moment matching in double, on a sparse LU factorisation. */
public record FastKrylov(Engine engine, Progress progress) implements KrylovOperations {
  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    return engine.reduce(system, request);
  }

  @Override
  public List<Matrix> moments(LinearSystem system, Scalar point, int count) {
    KrylovErrors.requireCount(count);
    return new ExplicitMoments(system, Point.of(point)).first(count);
  }

  @Override
  public KrylovProcess start(LinearSystem system, ProcessRequest request) {
    return request instanceof PadeViaLanczos lanczos
        ? LanczosProcess.start(system, lanczos, progress)
        : ArnoldiProcess.start(system, (Arnoldi) request, progress);
  }
}
