package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/** What an engine says beside its model: the values, the bounds and the dilation. */
record AccountClaims(Trial trial, Solution exact, Sensitivity sensitivity) {
  /** Judges the account, given the peak gain of the model's error. */
  List<Check> judge(HankelDetails details, Rational error) {
    Cut cut = exact.cut();
    Rational deviation =
        Figures.max(
            Figures.distance(details.hankelValues().values(), cut.values().values()),
            Figures.distance(details.level(), cut.level()));
    List<Check> checks = new ArrayList<>();
    checks.add(
        sensitivity.ofValues(1).zero("hankel-values", deviation, "as the engine reports them"));
    Rational bound =
        Figures.min(details.errorBound(), details.refinedBound().orElse(Rational.INFINITY));
    checks.add(
        sensitivity
            .ofDilation(trial.reduced())
            .atMost("reported-bound", error, bound, "the tightest that the engine reports"));
    if (cut.level().signum() > 0) {
      dilationOf(details).ifPresent(dilation -> checks.addAll(judge(dilation)));
    }
    return checks;
  }

  /** A dilation with a pole at z = ∞ is no system, and so no part of the account. */
  private static Optional<Dilation> dilationOf(HankelDetails details) {
    try {
      return Optional.of(details.dilation());
    } catch (NoAnswerException improper) {
      return Optional.empty();
    }
  }

  private List<Check> judge(Dilation dilation) {
    Standard standard = trial.standard();
    Allowance allowance = sensitivity.ofDilation(dilation.whole());
    Analysis whole = standard.reference().analyze(dilation.whole());
    if (whole.hasBoundaryPole()) {
      return List.of(allowance.count("dilation-poles", 1, 0, "a pole lies on the boundary"));
    }
    int stable = exact.problem() instanceof Nehari ? 0 : stablePoles(exact.model());
    List<Check> checks = new ArrayList<>();
    checks.add(
        allowance.count("dilation-poles", stablePoles(dilation.whole()), stable, "stable poles"));
    LinearSystem parts =
        exact.problem() instanceof Nehari
            ? trial.reduced()
            : Systems.sum(trial.reduced(), dilation.antistable());
    checks.add(
        allowance.zero(
            "dilation-parts",
            new TwoSided(Systems.difference(dilation.whole(), parts), standard).variation(),
            "it is the model plus the antistable part"));
    checks.addAll(gainChecks(Systems.difference(trial.original(), dilation.whole()), allowance));
    checks.add(
        allowance.zero(
            "antistable-values",
            excess(new TwoSided(dilation.antistable(), standard).unstableValues()),
            "none exceeds the dropped value in its place"));
    return checks;
  }

  private int stablePoles(LinearSystem system) {
    return system.states()
        - Systems.unstableCount(
            trial.standard().reference().analyze(system).poles(), system.isDiscrete());
  }

  private List<Check> gainChecks(LinearSystem difference, Allowance allowance) {
    Rational level = exact.cut().level();
    if (exact.contraction().isPresent()) {
      PeakGain peak = trial.standard().peakGain(difference);
      return List.of(
          allowance.atMost(
              "dilation-gain", peak.gain(), level, Frequencies.describe(peak.frequency())));
    }
    TwoSided error = new TwoSided(difference, trial.standard());
    return List.of(
        allowance.zero("dilation-all-pass-gain", error.gainDefect(level), ""),
        allowance.zero("dilation-all-pass-gramians", error.gramianDefect(level), ""));
  }

  /**
   * Returns by how much σᵢ(Ĥ₋) ≤ σₖ₊₁₊ᵢ fails. A suboptimal level, and each state of a contraction,
   * moves the dropped values one place on, and puts the level in front.
   */
  private Rational excess(List<Rational> antistable) {
    Cut cut = exact.cut();
    // A given level may only be close to the value that the judge takes it for.
    boolean given = exact.problem() instanceof SuboptimalApproximation;
    int first = cut.order() + (given ? -exact.contractionStates() : 1);
    return Figures.max(
        IntStream.range(0, antistable.size())
            .mapToObj(
                index ->
                    antistable
                        .get(index)
                        .subtract(
                            first + index < cut.order() ? cut.level() : cut.value(first + index))));
  }
}
