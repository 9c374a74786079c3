package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.Limits;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;

/** Moment matching at any precision, on a sparse LU factorisation. */
public record ReferenceKrylov(Accuracy accuracy) implements KrylovOperations {

  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    return Methods.reduce(system, request, accuracy);
  }

  /** Runs asymptotic waveform evaluation. */
  public Reduction awe(LinearSystem system, Awe request) {
    return run(
        system,
        request,
        pencil -> new ExplicitPade(pencil, request.pointFor(system)).reduce(request.order()));
  }

  /** Runs rational interpolation. */
  public Reduction rational(LinearSystem system, RationalInterpolation request) {
    return run(system, request, pencil -> Interpolation.reduce(pencil, request));
  }

  /** Runs IRKA; with a singular E, on the strictly proper part, if that can be split off. */
  public Reduction irka(LinearSystem system, Irka request) {
    Function<Pencil, Outcome> iteration = new IrkaIteration(request, accuracy)::run;
    Problem problem = new Problem(system, accuracy);
    if (!hasSingularE(problem)) {
      return run(system, request, iteration);
    }
    if (request.order() > problem.states()) {
      throw new BadInputException(
          "Cannot keep "
              + request.order()
              + " states: E is singular, and leaves the model "
              + problem.states()
              + " finite poles. Choose a lower order.");
    }

    if (!problem.isStable()) {
      throw IrkaIteration.unstable(problem);
    }
    Reduction result = run(new ReferenceAnalysis(problem).split().stable(), request, iteration);
    return problem.annotate(
        Reduction.of(problem.withPolynomial(result.model()), result.details()), 0);
  }

  /** A large E gets the sparse test only, which misses one that is singular but for rounding. */
  private boolean hasSingularE(Problem problem) {
    LinearSystem system = problem.system();
    if (system.e().isEmpty() || system.states() > Limits.MAX_STATES) {
      return false;
    }
    return system.states() <= IrkaIteration.DENSE_TEST_LIMIT
        ? problem.finitePart().hasSingularE()
        : accuracy
            .resolving(system)
            .converge(
                "the rank of E",
                working -> new Pencil(system, working).tryAt(Scalar.INFINITY).isEmpty(),
                Agreement::ofEquals);
  }

  private Reduction run(
      LinearSystem system, KrylovRequest request, Function<Pencil, Outcome> method) {
    request.requireFit(system);
    return accuracy
        .inAnyUnitsOf(system)
        .converge(
            "the reduced model",
            method.compose(working -> new Pencil(system, working)),
            Outcome::agreement)
        .toReduction(system, accuracy.digits());
  }

  @Override
  public List<Matrix> moments(LinearSystem system, Scalar point, int count) {
    KrylovErrors.requireCount(count);
    return accuracy
        .resolving(system)
        .converge(
            "the moments",
            working -> new Pencil(system, working).at(point).moments(count),
            Agreement.ofLists(Agreement::ofMatrices))
        .stream()
        .map(moment -> moment.toDecimal(accuracy.outputDigits()))
        .toList();
  }

  @Override
  public KrylovProcess start(LinearSystem system, ProcessRequest request) {
    request.requireFit(system);
    Accuracy own = accuracy.inAnyUnitsOf(system);
    return new ReplayedProcess(
        system,
        request.filter().map(own::inAnyUnitsOf).orElse(own),
        working -> ProcessRun.start(new Pencil(system, working), request));
  }
}
