package org.morcheck.reference.internal.hankel;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The parameter that selects a suboptimal solution.
 *
 * @param divisor its gain, where rounding has put that just above 1; else 1
 */
record Contraction(Problem problem, Rational divisor) {
  /** Refuses a system with a stable pole, or a gain above 1. */
  static Contraction of(LinearSystem system, Accuracy accuracy) {
    Problem problem = new Problem(system, accuracy);
    if (problem.hasBoundaryPole()
        || problem.stablePoles() > 0
        || problem.finitePart().isImproper()) {
      throw HankelErrors.notAntistable();
    }
    Rational gain = new ReferenceAnalysis(system, accuracy).peakGain().gain();
    HankelErrors.requireContraction(gain);
    return new Contraction(problem, gain.compareTo(Rational.ONE) > 0 ? gain : Rational.ONE);
  }

  /** Returns Δ in continuous time. */
  StateSpace at(Working working) {
    StateSpace standard = problem.standardForm(working);
    return Shapes.times(
        standard.isDiscrete() ? standard.bilinear() : standard, working.real(divisor).reciprocal());
  }
}
