package org.morcheck.reference.internal.krylov;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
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
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.Limits;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;

/**
 * Moment matching at any precision, on a sparse LU factorisation.
 *
 * @param noise errors to add on purpose, for a judge that measures what they do
 */
public record ReferenceKrylov(Accuracy accuracy, Noise noise) implements KrylovOperations {
  /** Works without added errors. */
  public ReferenceKrylov(Accuracy accuracy) {
    this(accuracy, Noise.none());
  }

  /** Works to a precision, without added errors. */
  public ReferenceKrylov(Precision precision, Progress progress) {
    this(Accuracy.of(precision, progress), Noise.none());
  }

  @Override
  public Reduction reduce(LinearSystem system, KrylovRequest request) {
    if (request instanceof ProcessRequest process) {
      return start(system, process).reduction();
    }
    KrylovErrors.requireOrderFits(system, request);
    return request instanceof Irka irka ? irka(system, irka) : run(system, request);
  }

  /**
   * IRKA takes the strictly proper part of a system with a singular E, if that can be split off.
   */
  private Reduction irka(LinearSystem system, Irka request) {
    if (system.e().isEmpty()
        || system.states() > Limits.MAX_STATES
        || accuracy
            .seeing(system)
            .earn(
                "the rank of E",
                working -> new Pencil(system, working).tryAt(Scalar.INFINITY).isPresent(),
                Agreement::ofEquals)) {
      return run(system, request);
    }
    Problem problem = new Problem(system, accuracy);
    if (request.order() > problem.states()) {
      throw new BadInputException(
          "Cannot keep "
              + request.order()
              + " states: E is singular, and leaves the model "
              + problem.states()
              + " finite poles. Choose a lower order.");
    }
    LinearSystem proper = new ReferenceAnalysis(problem).split().stable();
    if (!problem.isStable()) {
      throw KrylovErrors.unstableForIrka(
          Collections.max(
              new ReferenceAnalysis(problem).poles(),
              Comparator.comparing(pole -> system.isDiscrete() ? pole.absSquared() : pole.real())));
    }
    Reduction result = run(proper, request);
    return problem.annotate(
        Reduction.of(problem.withPolynomial(result.model()), result.details()), 0);
  }

  private Reduction run(LinearSystem system, KrylovRequest request) {
    return accuracy
        .inAnyUnitsOf(system)
        .earn(
            "the reduced model",
            method(request).compose(working -> new Pencil(system, working, noise)),
            Outcome::agreement)
        .toReduction(system, accuracy.digits());
  }

  private Function<Pencil, Outcome> method(KrylovRequest request) {
    if (request instanceof Awe awe) {
      return pencil -> new HankelPade(pencil, awe.pointFor(pencil.system)).reduce(awe.order());
    }
    if (request instanceof Irka irka) {
      return new FixedPointSearch(irka, accuracy.progress())::run;
    }
    return pencil -> Interpolation.reduce(pencil, (RationalInterpolation) request);
  }

  @Override
  public List<Matrix> moments(LinearSystem system, Scalar point, int count) {
    KrylovErrors.requireCount(count);
    return accuracy
        .seeing(system)
        .earn(
            "the moments",
            working -> new Pencil(system, working, noise).at(point).moments(count),
            Agreement.ofLists(Agreement::ofMatrices))
        .stream()
        .map(moment -> moment.toDecimal(accuracy.outputDigits()))
        .toList();
  }

  @Override
  public KrylovProcess start(LinearSystem system, ProcessRequest request) {
    KrylovErrors.requireOrderFits(system, request);
    Accuracy own = accuracy.inAnyUnitsOf(system);
    return new Recipe(
        system,
        request.filter().map(own::inAnyUnitsOf).orElse(own),
        working -> ProcessRun.start(new Pencil(system, working, noise), request));
  }
}
