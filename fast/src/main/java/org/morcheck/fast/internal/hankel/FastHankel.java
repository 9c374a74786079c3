package org.morcheck.fast.internal.hankel;

import java.util.Optional;
import java.util.function.Function;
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
    Optional<Halves> halves;
    if (request instanceof PolynomialApproximation) {
      halves =
          Optional.of(PolynomialDilation.of(approximand, level))
              .filter(new ClusterGuard(approximand, level)::accepts);
    } else if (level.multiplicity() > 0) {
      halves = optimal(approximand, level);
    } else {
      halves =
          dilate(
              approximand,
              level,
              formulas ->
                  formulas.dilation(approximand.balanced().system(), contraction.orElseThrow()));
    }
    int contractionStates = contraction.map(StateSpace::states).orElse(0);
    return new Approximant(
            approximand,
            level,
            halves.orElseThrow(() -> approximand.tooClose(level)),
            contractionStates)
        .reduction(request);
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

  private static Optional<Halves> optimal(Approximand approximand, Level level) {
    Level narrower = approximand.optimalLevel(level.above(), 0);
    Level wider = approximand.optimalLevel(level.above(), WIDER * approximand.floor());
    // Beside a close value, rounding errors can decide the sign of a barely reachable state, and so
    // of U.
    boolean signInDoubt = new ClusterGuard(approximand, level).isNeeded();
    return optimal(approximand, level, 1)
        .or(() -> signInDoubt ? optimal(approximand, level, -1) : Optional.empty())
        .or(
            () ->
                narrower.end() < level.end() ? optimal(approximand, narrower, 1) : Optional.empty())
        .or(() -> wider.end() > level.end() ? optimal(approximand, wider, 1) : Optional.empty());
  }

  private static Optional<Halves> optimal(Approximand approximand, Level level, int sign) {
    StateSpace others = approximand.balanced().without(level.above(), level.end()).system();
    RealMatrix contraction =
        approximand.balanced().optimalContraction(level.above(), level.end()).times(sign);
    return dilate(approximand, level, formulas -> formulas.dilation(others, contraction));
  }

  /** Returns the halves of a dilation; nothing if rounding errors have spoilt it. */
  private static Optional<Halves> dilate(
      Approximand approximand, Level level, Function<DilationFormulas, StateSpace> dilation) {
    double[] others = approximand.balanced().without(level.above(), level.end()).values();
    return GraphSplit.of(dilation.apply(new DilationFormulas(others, level.value())), level.above())
        .filter(new ClusterGuard(approximand, level)::accepts);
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
