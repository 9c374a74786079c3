package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.hankel.Dilation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * What an engine says of the dilation behind its approximant.
 *
 * @param shift how many places a given level and a contraction move the dropped values on
 * @param allPass whether the error has the gain ε everywhere; under a contraction, ε only bounds it
 */
record DilationClaims(StablePart part, Level level, int shift, boolean allPass) {
  private static final int FEW_STATES = 60;

  /**
   * Judges the dilation. One with a pole at z = ∞ is no system, and so it is not reported.
   *
   * @param model the model without the kept poles
   * @param isWhole whether it is the dilation itself, as a Nehari solution is
   */
  List<Check> judge(HankelDetails details, Probes<ModalForm> model, boolean isWhole) {
    Dilation dilation;
    try {
      dilation = details.dilation();
    } catch (NoAnswerException improper) {
      return List.of();
    }
    if (level.value().signum() == 0) {
      return List.of();
    }
    Original original = part.original();
    Probes<ModalForm> whole =
        new KeptPart(original, part.kept(), original.read(dilation.whole())).rest();
    ModalForm antistable = original.read(dilation.antistable()).exact();
    Allowance allowance =
        level.ofDilation(new Agreement(part.poles(), whole, part.sizes(level.order())).storage());
    List<Check> checks = new ArrayList<>();
    Check poles =
        Check.count(
            "dilation-poles",
            whole.exact().order() - whole.exact().unstablePoles().size(),
            level.order(),
            "stable poles");
    checks.add(poles);
    ModalForm surplus = whole.exact().minus(model.exact());
    checks.add(
        allowance.zero(
            "dilation-parts",
            variation(isWhole ? surplus : surplus.minus(antistable)),
            "it is the model plus the antistable part"));
    ModalForm error = part.poles().forms().exact().minus(whole.exact());
    if (allPass) {
      Size defect = AllPass.gainDefect(error, level.value());
      checks.add(allowance.zero("dilation-all-pass-gain", defect, ""));
      // No Hankel norm exceeds the peak, which spares a large model its dearest step.
      String property = "dilation-all-pass-gramians";
      Check bounded = allowance.zero(property, defect.times(2), "at most twice the gain's defect");
      checks.add(
          error.order() > FEW_STATES && bounded.verdict() == Verdict.HOLDS
              ? bounded
              : allowance.zero(property, AllPass.gramianDefect(error, level.value()), ""));
    } else {
      PeakGain peak = error.peakGain();
      checks.add(
          allowance.atMost(
              "dilation-gain", peak.gain(), level.value(), Frequencies.describe(peak.frequency())));
    }
    checks.add(
        allowance.zero(
            "antistable-values",
            excess(antistable),
            "none exceeds the dropped value in its place"));
    return checks;
  }

  /** Returns how far a system is from a constant. */
  private static Size variation(ModalForm system) {
    List<Complex> points = Contour.of(system).points();
    system.prepare(points);
    BigMatrix last = system.value(points.get(points.size() - 1));
    return Size.largest(points.stream().map(point -> Size.between(system.value(point), last)));
  }

  /** Returns by how much σᵢ(Ĥ₋) ≤ σₖ₊₁₊ᵢ fails. */
  private Size excess(ModalForm antistable) {
    List<Rational> values =
        Balancing.valuesOf(AllPass.mirroredUnstablePart(antistable), part.scale());
    int first = level.order() + 1 - shift;
    return Size.of(
        Figures.max(
            IntStream.range(0, values.size())
                .mapToObj(
                    i ->
                        values
                            .get(i)
                            .subtract(
                                first + i < level.order()
                                    ? level.value()
                                    : part.value(first + i)))));
  }
}
