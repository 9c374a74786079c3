package org.morcheck.properties.internal.balancing;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.morcheck.model.HankelValues;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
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
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.internal.system.Stability;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.number.Complex;

/**
 * The part of an original that a balancing method reduces, with its Hankel singular values. This is
 * the yardstick of those methods.
 */
public final class StablePart {
  private final Original original;
  private final List<Complex> kept;
  private final Standard standard;
  private final Poles poles;
  private final Probes<Balancing> balancing;
  private final HankelValues values;
  private final int degree;

  public StablePart(Original original, List<Complex> kept) {
    this(
        original,
        kept,
        forms -> forms.then((form, errors) -> new Balancing(form, errors, Size.ZERO)));
  }

  /** Takes the balancing of a method that has gramians of its own. */
  StablePart(
      Original original,
      List<Complex> kept,
      Function<Probes<ModalForm>, Probes<Balancing>> method) {
    this.original = original;
    this.kept = kept;
    standard = original.forms().standard();
    standard.progress().start("Judge: the Hankel singular values");
    Probes<ModalForm> forms = original.forms().map(form -> form.without(kept));
    poles = new Poles(forms, original.frequency());
    balancing = method.apply(forms);
    List<Rational> exact = balancing.exact().values();
    values =
        new HankelValues(
            exact, Size.of(Figures.orZero(exact, 0)).times(standard.valueFloor()).toRational());
    degree = values.significant().size();
  }

  /** Judges a model against the stable part of its original. */
  public static Judgement judge(
      Trial trial, Rational margin, BiFunction<StablePart, Probes<ModalForm>, Judgement> claims) {
    Original original = trial.decomposed(margin);
    Probes<ModalForm> tested = original.read(trial.reduced());
    return original.bestReading(
        kept -> {
          StablePart part = new StablePart(original, kept);
          try {
            return claims.apply(part, tested).withHankelValues(part.reported());
          } catch (NoAnswerException refusal) {
            // An unstable model is wrong at any order.
            Check stable = Stability.atMost("stability", tested, kept.size());
            if (stable.verdict() != Verdict.VIOLATED) {
              throw refusal;
            }
            return Judgement.of(List.of(stable));
          }
        },
        Optional.of(tested.exact()));
  }

  public Original original() {
    return original;
  }

  public List<Complex> kept() {
    return kept;
  }

  public Poles poles() {
    return poles;
  }

  public Probes<Balancing> balancing() {
    return balancing;
  }

  public List<Rational> values() {
    return values.values();
  }

  /** Returns the values to the digits that they have. */
  public HankelValues reported() {
    return new HankelValues(
        values.values().stream().map(value -> value.round(standard.digits() + 1)).toList(),
        values.floor());
  }

  /** Returns how many values are not zero. */
  public int degree() {
    return degree;
  }

  /** Returns σ at an index counted from zero; zero beyond the degree. */
  public Rational value(int index) {
    return index < degree ? values.values().get(index) : Rational.ZERO;
  }

  /** Returns the sum of the values from an index on. */
  public Rational tail(int from) {
    return Figures.sum(values.values().stream().skip(from).toList());
  }

  /** Returns whether a value is the one before it, exactly. */
  public boolean repeatsPrevious(int index) {
    return index > 0
        && index < degree
        && !Size.of(value(index - 1).subtract(value(index)))
            .exceeds(Size.of(value(index)).times(standard.unnoticeable()));
  }

  /** Returns σ₁, or the gain of the kept part if nothing else is there. */
  public Size scale() {
    return Size.of(value(0)).orElse(original.typicalGain());
  }

  /** Returns the smallest value that a model of some order resolves. */
  public Size feature(int order) {
    return Size.of(value(Math.max(0, order - 1))).orElse(scale());
  }

  /** Returns the sizes on which a model of some order is compared. */
  public Agreement.Sizes sizes(int order) {
    return new Agreement.Sizes(
        Movement.fixed(scale().times(standard.roundoff())), scale(), feature(order));
  }

  /** Returns how far the values move. */
  public Movement movementOfValues() {
    return balancing
        .movement(moved -> Size.of(Figures.distance(moved.values(), values.values())))
        .plus(scale().times(standard.roundoff()));
  }

  /** Judges the values that an engine reports. */
  public Check reportedValues(List<Rational> reported, Rational otherMiss, int order) {
    return Allowance.of(standard, movementOfValues(), scale(), feature(order))
        .zero(
            "hankel-values",
            Size.of(Figures.max(Figures.distance(reported, values.values()), otherMiss)),
            "as the engine reports them");
  }

  /**
   * Judges the stability of what the model has beside the kept poles. The Lyapunov equation puts a
   * pole of a balanced model at most u·(σ₁/σₖ)·‖A‖ over the boundary, so nothing further out is
   * excused.
   *
   * @param answer the poles of an exact answer; asked for only after a miss
   */
  public Check stability(Probes<ModalForm> rest, int order, Supplier<List<Complex>> answer) {
    Check check = Stability.atMost("stability", rest, 0);
    if (check.verdict() != Verdict.VIOLATED) {
      return check;
    }
    Poles all = original.poles();
    Size band =
        all.fastest()
            .times(standard.roundoff())
            .times(scale().over(feature(order)))
            .times(Constants.MULTIPLE * Constants.DOUBT);
    Predicate<Complex> marginal =
        pole ->
            !Size.of(rest.exact().boundary().depth(pole)).exceeds(band.min(all.longestDetour(pole)))
                || Size.of(pole)
                    .times(band)
                    .exceeds(
                        all.fastest()
                            .power(2)
                            .max(all.fastest().times(band).times(Constants.HORIZON)));
    return rest.exact().unstablePoles().stream().allMatch(marginal)
            && answer.get().stream().anyMatch(marginal)
        ? Stability.excuse(check)
        : check;
  }
}
