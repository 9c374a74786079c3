package org.morcheck.fast.internal.hankel;

import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.HankelRequest;

/** The constructions around Hankel-norm approximation. */
public record FastHankel(Engine engine, Progress progress) implements HankelOperations {
  @Override
  public Reduction reduce(LinearSystem system, HankelRequest request) {
    return engine.reduce(system, request);
  }

  @Override
  public DyadicDecomposition decompose(LinearSystem system) {
    HankelProblem problem = new HankelProblem(system, Rational.ZERO, progress);
    if (problem.split().kept().states() + problem.split().source().polynomial().states() > 0) {
      throw HankelErrors.notStable();
    }
    return new AllPassDecomposition(problem.balanced(), problem.floor())
        .decomposition(problem::inOwnTime);
  }

  @Override
  public LinearSystem generator(LinearSystem system, Rational level) {
    HankelProblem problem = new HankelProblem(system, Rational.ZERO, progress);
    Balanced balanced = problem.balanced();
    DilationFormulas formulas =
        new DilationFormulas(balanced.values(), problem.levelBetweenValues(level).value());
    return problem.inOwnTime(formulas.generator(balanced.system())).toSystem();
  }
}
