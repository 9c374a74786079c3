package org.morcheck.fast.internal.hankel;

import java.util.Optional;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;

/**
 * Hankel-norm approximation in double (Glover, 1984). After balancing, all work is on the minimal
 * order r, at about 60r³ operations.
 */
public record FastHankel(Progress progress) implements HankelOperations {
  /** A dilation that fails is tried again with the values within so many floors merged. */
  private static final double WIDER = 16;

  @Override
  public Reduction reduce(LinearSystem system, HankelRequest request) {
    HankelRequest problem = request;
    if (request instanceof PolynomialApproximation polynomial) {
      HankelErrors.requireRealScalar(system);
      problem = polynomial.problem();
    }
    Optional<StateSpace> contraction =
        problem instanceof SuboptimalApproximation suboptimal
            ? Optional.of(Contraction.of(suboptimal.contractionFor(system)))
            : Optional.empty();
    Approximand approximand = new Approximand(system, request.margin(), progress);
    Level level = levelOf(approximand, problem);
    progress.start("all-pass dilation");
    if (level.value() == 0) {
      return new Approximant(approximand, level, unreduced(approximand), 0).reduction(request);
    }
    Halves halves;
    if (request instanceof PolynomialApproximation) {
      halves =
          new ClusterGuard(approximand, level).checked(PolynomialDilation.of(approximand, level));
    } else if (level.multiplicity() > 0) {
      halves = optimal(approximand, level);
    } else {
      halves = suboptimal(approximand, level, contraction.orElseThrow());
    }
    int contractionStates = contraction.map(StateSpace::states).orElse(0);
    return new Approximant(approximand, level, halves, contractionStates).reduction(request);
  }

  private static Level levelOf(Approximand approximand, HankelRequest problem) {
    if (problem instanceof HankelApproximation optimal) {
      return approximand.levelFor(optimal.target(), optimal.feedthrough().tails());
    }
    if (problem instanceof SuboptimalApproximation suboptimal) {
      return suboptimal.contraction().isPresent()
          ? levelBetweenValues(approximand, suboptimal.level())
          : approximand.levelAt(suboptimal.level());
    }
    double largest = approximand.optimalLevel(0, 0).value();
    return approximand.optimalLevel(0, Peeling.breakEvenGap(largest, approximand.noise()));
  }

  private static Level levelBetweenValues(Approximand approximand, Rational given) {
    Level level = approximand.levelAt(given);
    if (level.multiplicity() > 0) {
      throw HankelErrors.levelIsSingularValue(given, approximand.hankelValues());
    }
    return level;
  }

  private static Halves unreduced(Approximand approximand) {
    Balanced balanced = approximand.balanced();
    return new Halves(
        balanced.system(), balanced.without(0, balanced.states()).system().strictlyProper());
  }

  private static Halves optimal(Approximand approximand, Level level) {
    Level wider = approximand.optimalLevel(level.above(), WIDER * approximand.floor());
    return optimalAt(approximand, level)
        .or(() -> wider.end() > level.end() ? optimalAt(approximand, wider) : Optional.empty())
        .orElseThrow(() -> approximand.tooClose(level));
  }

  private static Optional<Halves> optimalAt(Approximand approximand, Level level) {
    Balanced balanced = approximand.balanced();
    Balanced others = balanced.without(level.above(), level.end());
    RealMatrix contraction = balanced.optimalContraction(level.above(), level.end());
    return GraphSplit.of(
            new DilationFormulas(others.values(), level.value())
                .dilation(others.system(), contraction),
            level.above())
        .map(new ClusterGuard(approximand, level)::checked);
  }

  private static Halves suboptimal(Approximand approximand, Level level, StateSpace contraction) {
    Balanced balanced = approximand.balanced();
    return GraphSplit.of(
            new DilationFormulas(balanced.values(), level.value())
                .dilation(balanced.system(), contraction),
            level.above())
        .map(new ClusterGuard(approximand, level)::checked)
        .orElseThrow(() -> approximand.tooClose(level));
  }

  @Override
  public DyadicDecomposition decompose(LinearSystem system) {
    Approximand approximand = new Approximand(system, Rational.ZERO, progress);
    if (approximand.kept().states() > 0) {
      throw HankelErrors.notStable();
    }
    return new Peeling(approximand.balanced(), approximand.floor())
        .decomposition(approximand::inOwnTime);
  }

  @Override
  public LinearSystem generator(LinearSystem system, Rational level) {
    Approximand approximand = new Approximand(system, Rational.ZERO, progress);
    Balanced balanced = approximand.balanced();
    DilationFormulas formulas =
        new DilationFormulas(balanced.values(), levelBetweenValues(approximand, level).value());
    return approximand.inOwnTime(formulas.generator(balanced.system())).toSystem();
  }
}
