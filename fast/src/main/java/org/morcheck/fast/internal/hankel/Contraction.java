package org.morcheck.fast.internal.hankel;

import org.morcheck.fast.internal.analysis.FastAnalysis;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.HankelErrors;

/** Checks the parameter that selects a suboptimal solution. */
final class Contraction {
  private Contraction() {}

  /** Returns it in continuous time, balanced and with a gain of at most 1. */
  static StateSpace of(LinearSystem given) {
    Analysis analysis = new FastAnalysis(given, Progress.NONE);
    if (analysis.hasBoundaryPole() || analysis.split().stable().states() > 0) {
      throw HankelErrors.notAntistable();
    }
    Rational gain = analysis.peakGain().gain();
    HankelErrors.requireContraction(gain);
    StateSpace standard = StandardForm.inOwnStates(given).system();
    StateSpace continuous = standard.isDiscrete() ? standard.bilinear() : standard;
    StateSpace minimal = AntistablePart.of(continuous, 0).minimal();
    double scale = 1 / Math.max(1, gain.doubleValue());
    return minimal
        .with(minimal.a(), minimal.b(), minimal.c().times(scale))
        .withD(minimal.d().times(scale));
  }
}
