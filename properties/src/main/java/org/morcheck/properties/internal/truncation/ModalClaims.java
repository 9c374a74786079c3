package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.properties.Check;
import org.morcheck.properties.ErrorBounds;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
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
 * What modal truncation promises (Davison, 1966). The model's poles say which modes were kept, so a
 * tool may choose them as it likes; given those, the answer is unique. A request that names a
 * choice adds a claim.
 */
public final class ModalClaims {
  private final Trial trial;
  private final Standard standard;
  private final Original original;
  private final Probes<ModalForm> tested;
  private final List<Complex> apart;
  private final List<Complex> kept;
  private final List<Complex> dropped = new ArrayList<>();
  private final Modes modes;

  /** Takes the poles that have been judged apart, and the model without them. */
  private ModalClaims(
      Trial trial, Original original, List<Complex> apart, Probes<ModalForm> tested) {
    this.trial = trial;
    this.original = original;
    this.apart = apart;
    this.tested = tested;
    standard = trial.standard();
    List<Complex> poles =
        original.poles().list().stream().filter(pole -> !apart.contains(pole)).toList();
    Collection<Integer> matched =
        Poles.match(tested.exact().poles(), poles, place -> Size.INFINITE).values();
    kept = matched.stream().map(poles::get).toList();
    IntStream.range(0, poles.size())
        .filter(i -> !matched.contains(i))
        .forEach(i -> dropped.add(poles.get(i)));
    modes = new Modes(original);
  }

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, ModalTruncation request) {
    Original original = trial.decomposed(Rational.ZERO);
    Probes<ModalForm> tested = original.read(trial.reduced());
    Check fits =
        Checks.atMost(
            "order",
            tested.exact().order(),
            original.poles().list().size(),
            "more states than the original");
    if (fits.verdict() != Verdict.HOLDS) {
      return Judgement.of(List.of(fits));
    }
    // A pole that is not stable may be missing if it cancels, which the sum of their terms shows.
    List<Complex> unstable =
        original.poles().list().stream().filter(original.poles()::isNotStable).toList();
    KeptPart part = new KeptPart(original, unstable, tested);
    List<Check> same =
        part.isWhole() ? List.of() : part.checks(original.typicalGain(), original.typicalGain());
    int order = tested.exact().order();
    boolean named =
        request.selection() instanceof PoleSelection.Inside
            || request.selection() instanceof PoleSelection.Nearest;
    return named || same.isEmpty() || Checks.verdict(same) != Verdict.HOLDS
        ? new ModalClaims(trial, original, List.of(), tested).judge(request.selection(), order)
        : new ModalClaims(trial, original, unstable, part.rest())
            .judge(request.selection(), order)
            .and(same);
  }

  private Judgement judge(PoleSelection selection, int order) {
    Probes<ModalForm> answer = original.forms().map(form -> form.withOnly(kept));
    Poles poles = new Poles(answer, original.poles().slowest());
    Size gain = original.typicalGain();
    // A mode that cancels is noise, and need be right only on the scale of the others.
    Size least =
        gain.times(
            kept.isEmpty()
                ? Size.ONE
                : standard.roundoff().power(1 - Constants.DIGITS_KEPT).times(Constants.MULTIPLE));
    Agreement agreement =
        new Agreement(
            poles,
            tested,
            new Agreement.Sizes(
                Movement.fixed(kept.isEmpty() ? gain.times(standard.roundoff()) : Size.ZERO),
                least,
                Size.ZERO),
            original.portUnits());
    Check places = agreement.characteristicPolynomial("poles-kept");
    if (places.verdict() == Verdict.VIOLATED && !splitsCluster(poles)) {
      return Judgement.of(List.of(places));
    }
    if (answer.exact().order() != kept.size()
        || kept.stream()
            .anyMatch(pole -> dropped.stream().anyMatch(other -> modes.areOne(pole, other)))) {
      throw new NoAnswerException(
          "The model keeps only some of a group of conjugate, equal or clustered poles. Keep it whole, or drop it whole.");
    }
    List<Modes.Ranked> gone = modes.of(dropped);
    List<Check> checks =
        new ArrayList<>(
            new ChoiceClaims(trial, original, gain, order, modes.of(kept), gone).judge(selection));
    checks.add(places);
    checks.add(poles.stability("stability", tested, poles.notStable()));
    checks.addAll(agreement.atInfinity("feedthrough-kept"));
    checks.add(agreement.response("matches-reference"));
    Rational bound = gone.stream().map(Modes.Ranked::bound).reduce(Rational.ZERO, Figures::plus);
    return bound.isInfinite() ? Judgement.of(checks) : withError(checks, selection, bound, gone);
  }

  /**
   * The answer has every copy of a pole that the model has once; the model's own poles may still be
   * right.
   */
  private boolean splitsCluster(Poles answer) {
    return answer.list().size() != kept.size()
        && tested.exact().poles().stream()
            .allMatch(
                pole ->
                    !Poles.distance(pole, kept)
                        .exceeds(original.poles().longestDetour(pole).times(Constants.RESOLUTION)));
  }

  /**
   * Poles on the boundary are left out of the error, since rounding makes their difference
   * unbounded.
   */
  private Judgement withError(
      List<Check> checks, PoleSelection selection, Rational bound, List<Modes.Ranked> gone) {
    List<Complex> marginal = kept.stream().filter(original.poles()::isOnBoundary).toList();
    Probes<ModalForm> rest = new KeptPart(original, marginal, tested).rest();
    Poles others =
        new Poles(
            original.forms().map(form -> form.without(marginal).without(apart)),
            original.frequency());
    PeakGain error = others.forms().exact().minus(rest.exact()).peakGain();
    Agreement withOriginal = new Agreement(others, rest, Agreement.Sizes.OF_ANSWER);
    Movement movement =
        gone.stream()
            .map(mode -> mode.movement().times(mode.copies()))
            .reduce(Agreement.movementOnBoundary(others), Movement::plus);
    Size scale = withOriginal.peak().orElse(original.typicalGain());
    Allowance allowance =
        Allowance.of(standard, movement, scale).excusingStorage(withOriginal.storage());
    checks.add(
        allowance.atMost(
            "error-bound", error.gain(), bound, Frequencies.describe(error.frequency())));
    if (selection instanceof PoleSelection.Unranked any
        && any.target() instanceof Target.Tolerance tolerance) {
      checks.add(allowance.atMost("tolerance", error.gain(), tolerance.errorBound(), ""));
    }
    trial
        .details(ModalDetails.class)
        .ifPresent(
            reported ->
                checks.add(
                    allowance.atMost(
                        "reported-bound",
                        error.gain(),
                        reported.errorBound(),
                        "as the engine reports it")));
    return Judgement.of(checks)
        .withError(
            new ErrorBounds(Rational.ZERO, error.gain(), bound.round(standard.digits() + 1)));
  }
}
