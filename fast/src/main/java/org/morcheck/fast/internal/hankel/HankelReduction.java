package org.morcheck.fast.internal.hankel;

import java.util.Optional;
import java.util.function.Function;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;

/**
 * Hankel-norm approximation in double (Glover, 1984). After balancing, all work is on the minimal
 * order r, at about 60r³ operations.
 */
public final class HankelReduction {
  /** A dilation that fails is tried again with the values within so many floors merged. */
  private static final double WIDER = 16;

  private HankelReduction() {}

  /** Returns the optimal approximant. */
  public static Reduction optimal(
      LinearSystem system, HankelApproximation request, Progress progress) {
    HankelProblem problem = new HankelProblem(system, request.margin(), progress);
    Level level = problem.levelFor(request.target(), request.feedthrough().tails());
    return new Approximant(problem, level, optimal(problem, level), 0)
        .stablePart(request.feedthrough());
  }

  /** Returns the suboptimal approximant that the contraction selects. */
  public static Reduction suboptimal(
      LinearSystem system, SuboptimalApproximation request, Progress progress) {
    StateSpace contraction = Contraction.of(request.contractionFor(system));
    HankelProblem problem = new HankelProblem(system, request.margin(), progress);
    Level level =
        request.contraction().isPresent()
            ? problem.levelBetweenValues(request.level())
            : problem.levelAt(request.level());
    DilationParts parts =
        level.multiplicity() > 0
            ? optimal(problem, level)
            : dilate(
                    problem,
                    level,
                    formulas -> formulas.dilation(problem.balanced().system(), contraction))
                .orElseThrow(() -> problem.tooClose(level));
    return new Approximant(problem, level, parts, contraction.states())
        .stablePart(request.feedthrough());
  }

  /** Returns either approximant of a SISO system, from the polynomial equation. */
  public static Reduction polynomial(
      LinearSystem system, PolynomialApproximation request, Progress progress) {
    HankelErrors.requireRealScalar(system);
    HankelProblem problem = new HankelProblem(system, request.margin(), progress);
    Level level =
        request.problem() instanceof HankelApproximation optimal
            ? problem.levelFor(optimal.target(), optimal.feedthrough().tails())
            : problem.levelAt(((SuboptimalApproximation) request.problem()).level());
    DilationParts parts =
        level.value() == 0
            ? unreduced(problem)
            : Optional.of(PolynomialDilation.of(problem, level))
                .filter(new AllPassCheck(problem, level)::accepts)
                .orElseThrow(() -> problem.tooClose(level));
    return new Approximant(problem, level, parts, 0).stablePart(request.feedthrough());
  }

  /** Returns the nearest system without stable poles. */
  public static Reduction nehari(LinearSystem system, Nehari request, Progress progress) {
    HankelProblem problem = new HankelProblem(system, request.margin(), progress);
    double largest = problem.optimalLevel(0, 0).value();
    Level level =
        problem.optimalLevel(0, AllPassDecomposition.breakEvenGap(largest, problem.noise()));
    return new Approximant(problem, level, optimal(problem, level), 0).whole();
  }

  private static DilationParts unreduced(HankelProblem problem) {
    Balanced balanced = problem.balanced();
    return new DilationParts(
        balanced.system(), balanced.without(0, balanced.states()).system().strictlyProper());
  }

  private static DilationParts optimal(HankelProblem problem, Level level) {
    if (level.value() == 0) {
      return unreduced(problem);
    }
    Level narrower = problem.optimalLevel(level.above(), 0);
    Level wider = problem.optimalLevel(level.above(), WIDER * problem.floor());
    // Beside a close value, rounding errors can decide the sign of a barely reachable state, and so
    // of U.
    boolean signInDoubt = new AllPassCheck(problem, level).isNeeded();
    return optimal(problem, level, 1)
        .or(() -> signInDoubt ? optimal(problem, level, -1) : Optional.empty())
        .or(() -> narrower.end() < level.end() ? optimal(problem, narrower, 1) : Optional.empty())
        .or(() -> wider.end() > level.end() ? optimal(problem, wider, 1) : Optional.empty())
        .orElseThrow(() -> problem.tooClose(level));
  }

  private static Optional<DilationParts> optimal(HankelProblem problem, Level level, int sign) {
    StateSpace others = problem.balanced().without(level.above(), level.end()).system();
    RealMatrix contraction =
        problem.balanced().optimalContraction(level.above(), level.end()).times(sign);
    return dilate(problem, level, formulas -> formulas.dilation(others, contraction));
  }

  /** Returns the parts of a dilation; nothing if rounding errors have spoilt it. */
  private static Optional<DilationParts> dilate(
      HankelProblem problem, Level level, Function<DilationFormulas, StateSpace> dilation) {
    double[] others = problem.balanced().without(level.above(), level.end()).values();
    return RiccatiSplit.of(
            dilation.apply(new DilationFormulas(others, level.value())), level.above())
        .filter(new AllPassCheck(problem, level)::accepts);
  }
}
