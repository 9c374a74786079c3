package org.morcheck.properties.internal.truncation;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * What a minimal realisation promises (Kalman, 1963): the same transfer function, in no more states
 * than it has poles.
 */
public final class MinimalClaims {
  private MinimalClaims() {}

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial) {
    return Judgement.of(checks(trial.decomposed(Rational.ZERO), trial.original(), trial.reduced()));
  }

  /**
   * The degrees are the reference's exact counts. A model may have fewer states than the original's
   * where rounding hides a pole, and is undecided if it keeps such a pole.
   */
  public static List<Check> checks(Original original, LinearSystem system, LinearSystem model) {
    Engine reference = original.forms().standard().reference();
    int degree =
        Math.min(
            reference.analyze(system).minimal().states(),
            reference.analyze(model).minimal().states());
    Check order = Checks.atMost("minimal-order", model.states() - degree, 0, "states too many");
    Probes<ModalForm> tested = original.read(model);
    return List.of(
        original.sameSystem("minimal-realization", original.forms(), model),
        tested.exact().poles().stream()
            .filter(pole -> order.verdict() == Verdict.HOLDS && cancels(tested, pole))
            .findFirst()
            .map(
                pole ->
                    Checks.amend(
                        order,
                        Verdict.UNDECIDED,
                        "the pole "
                            + Poles.describe(pole)
                            + " cancels but for rounding errors; raise the tool's tolerance"))
            .orElse(order));
  }

  private static boolean cancels(Probes<ModalForm> model, Complex pole) {
    Function<ModalForm, Size> strength =
        form -> {
          StateSpace part = form.part(List.of(pole)).system();
          return Size.of(part.b()).times(Size.of(part.c()));
        };
    StateSpace all = model.exact().system();
    Size own = strength.apply(model.exact());
    Function<ModalForm, Size> change =
        form -> Size.of(strength.apply(form).toReal(all.bits()).subtract(own.toReal(all.bits())));
    return Size.of(all.b())
            .times(Size.of(all.c()))
            .times(Allowance.relativeCeiling(model.standard()))
            .exceeds(own)
        && model
            .movement(change)
            .of(RoundingErrors.Kind.ENTRYWISE, 2)
            .times(Constants.DOUBT)
            .exceeds(own);
  }
}
