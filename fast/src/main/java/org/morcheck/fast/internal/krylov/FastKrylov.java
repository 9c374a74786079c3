package org.morcheck.fast.internal.krylov;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;

/** Moment matching in double, on a sparse LU factorisation. */
public record FastKrylov(Progress progress) implements KrylovOperations {
  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    if (request instanceof ProcessRequest process) {
      return start(system, process).reduction();
    }
    KrylovErrors.requireOrderFits(system, request);
    if (request instanceof Awe awe) {
      return new ExplicitMoments(system, Point.of(awe.pointFor(system))).reduce(awe.order());
    }
    return request instanceof Irka irka
        ? new IrkaIteration(system, irka, progress).run()
        : RationalKrylov.reduce(system, (RationalInterpolation) request, progress);
  }

  @Override
  public List<Matrix> moments(LinearSystem system, Scalar point, int count) {
    KrylovErrors.requireCount(count);
    return new ExplicitMoments(system, Point.of(point)).first(count);
  }

  @Override
  public KrylovProcess start(LinearSystem system, ProcessRequest request) {
    KrylovErrors.requireOrderFits(system, request);
    return request instanceof PadeViaLanczos lanczos
        ? LanczosProcess.start(
            Descriptor.scaledAt(system, Point.of(lanczos.pointFor(system))), lanczos, progress)
        : ArnoldiProcess.start(Descriptor.of(system), (Arnoldi) request, progress);
  }
}
