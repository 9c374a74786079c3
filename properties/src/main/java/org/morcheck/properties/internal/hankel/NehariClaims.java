package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.number.Complex;

/**
 * What a Nehari solution promises (Nehari, Ann. Math. 65, 1957): it has no stable pole, and lies at
 * the distance σ₁. With one input and output, only one system does, and its error is all-pass.
 * Poles on the boundary are compared apart, since rounding makes their difference unbounded.
 */
public final class NehariClaims {
  private NehariClaims() {}

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial) {
    return StablePart.judge(trial, Rational.ZERO, (part, tested) -> judge(trial, part, tested));
  }

  private static Judgement judge(Trial trial, StablePart part, Probes<ModalForm> tested) {
    Original original = part.original();
    List<Complex> marginal = part.kept().stream().filter(original.poles()::isOnBoundary).toList();
    KeptPart kept = new KeptPart(original, marginal, tested);
    Probes<ModalForm> rest = kept.rest();
    Poles others =
        new Poles(original.forms().map(form -> form.without(marginal)), original.frequency());
    List<Check> checks = new ArrayList<>(List.of(antistability(rest)));
    checks.addAll(kept.checks(part.scale(), part.scale()));
    Level level = new Level(trial, part, others, 0, part.value(0));
    Agreement withOriginal = new Agreement(others, rest, part.sizes(0));
    Allowance allowance = level.ofGain(withOriginal.storage());
    checks.addAll(withOriginal.growth(part.scale()));
    ModalForm error = others.forms().exact().minus(rest.exact());
    trial.standard().progress().start("Judge: the peak of the error");
    PeakGain peak = error.peakGain();
    checks.add(
        allowance.atMost(
            "error-bound", peak.gain(), level.value(), Frequencies.describe(peak.frequency())));
    checks.add(
        allowance.atLeast(
            "error-lower-bound", peak.gain(), level.value(), "no antistable system is nearer"));
    if (trial.original().inputs() * trial.original().outputs() == 1 && level.value().signum() > 0) {
      checks.add(
          allowance.zero(
              "error-all-pass",
              AllPass.gainDefect(error, level.value()),
              "as for the only solution"));
    }
    trial
        .details(HankelDetails.class)
        .ifPresent(
            details -> {
              checks.add(
                  part.reportedValues(
                      details.hankelValues().values(),
                      Figures.distance(details.level(), level.value()),
                      0));
              checks.add(
                  allowance.atMost(
                      "reported-bound",
                      peak.gain(),
                      details.errorBound(),
                      "as the engine reports it"));
              checks.addAll(
                  new DilationClaims(part, level, 0, true)
                      .judge(details, new KeptPart(original, part.kept(), tested).rest(), true));
            });
    Rational distance = level.value().round(trial.standard().digits() + 1);
    return Judgement.of(checks).withError(new ErrorBounds(distance, peak.gain(), distance));
  }

  private static Check antistability(Probes<ModalForm> rest) {
    Function<ModalForm, Integer> stable = form -> form.order() - form.unstablePoles().size();
    Check check = Checks.atMost("stability", stable.apply(rest.exact()), 0, "stable poles");
    return check.verdict() == Verdict.VIOLATED
            && !rest.movement(form -> stable.apply(form) == 0 ? Size.ONE : Size.ZERO)
                .entrywiseWidth()
                .isZero()
        ? Checks.atWorstUndecided(
            check, "rounding the model's own entries changes that; export it in modal form")
        : check;
  }
}
