package org.morcheck.properties.internal.truncation;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.spi.Checks;

/**
 * What a minimal realisation promises (Kalman, 1963): the same transfer function, in no more states
 * than it has poles.
 */
public final class MinimalClaims {
  private MinimalClaims() {}

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial) {
    return Judgement.of(
        checks(
            new Original(trial.original(), Rational.ZERO, trial.standard()),
            trial.original(),
            trial.reduced()));
  }

  /**
   * The degree is the reference's exact count. A model may have fewer states where rounding hides a
   * pole.
   */
  public static List<Check> checks(Original original, LinearSystem system, LinearSystem model) {
    Standard standard = original.forms().standard();
    int degree = standard.reference().analyze(system).minimal().states();
    return List.of(
        original.sameSystem("minimal-realization", original.forms(), model),
        Checks.atMost("minimal-order", Math.max(0, model.states() - degree), 0, "states too many"));
  }
}
