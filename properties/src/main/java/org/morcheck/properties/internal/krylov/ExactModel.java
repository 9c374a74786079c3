package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.hankel.AllPass;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.internal.system.ProperPart;
import org.morcheck.properties.internal.system.Tested;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * An exact answer of a moment-matching method, to compare transfer functions with.
 *
 * @param frequency one that is typical of the original
 * @param units those of its ports
 */
record ExactModel(Poles poles, Size frequency, UnaryOperator<BigMatrix> units) {
  static final String AGREES = "agrees-with-reference";

  /**
   * Decomposes an answer.
   *
   * @param careful its runs decide which poles are at infinity
   * @param actual its runs have the errors that the method makes
   */
  static ExactModel of(
      Probes<Descriptor> careful,
      Probes<Descriptor> actual,
      Size frequency,
      UnaryOperator<BigMatrix> units) {
    Standard standard = careful.standard();
    int finite = finitePoles(careful, frequency);
    Probes<ModalForm> forms =
        actual.then(
            (model, errors) ->
                ModalForm.of(
                    ProperPart.of(model, finite, frequency, standard).balanced(),
                    errors,
                    standard));
    return new ExactModel(new Poles(forms, frequency), frequency, units);
  }

  /** Runs with errors are dear. None is needed if all poles are finite however far they move. */
  private static int finitePoles(Probes<Descriptor> models, Size frequency) {
    Probes<Descriptor> unbounded =
        Probes.of(
            models.standard(),
            errors -> {
              if (errors.isNone()) {
                return models.exact();
              }
              throw new NoAnswerException(
                  "A run without an answer moves every pole without bound.");
            });
    int least = ProperPart.finitePoles(unbounded, RoundingErrors.Kind.NORMWISE, frequency);
    return least == models.exact().states()
        ? least
        : ProperPart.finitePoles(models, RoundingErrors.Kind.NORMWISE, frequency);
  }

  /** Returns the answer with its unstable poles reflected: all, or those that an output sees. */
  ExactModel stabilized(boolean all) {
    ModalForm exact = poles.forms().exact();
    Size least =
        Size.of(exact.system().c()).times(exact.standard().roundoff()).times(Constants.MULTIPLE);
    List<Complex> unseen =
        exact.unstablePoles().stream()
            .filter(pole -> !all && !Size.of(exact.part(List.of(pole)).system().c()).exceeds(least))
            .toList();
    Probes<ModalForm> seen = poles.forms().map(form -> form.without(unseen));
    return new ExactModel(
        new Poles(seen.then(AllPassFactor::stabilize), frequency), frequency, units);
  }

  Probes<ModalForm> read(LinearSystem model) {
    Size fastest = poles.forms().exact().hasPoleAtInfinity() ? poles.fastest() : Size.INFINITE;
    return Tested.read(model, fastest, frequency, poles.forms().standard());
  }

  Comparison compare(LinearSystem model) {
    Probes<ModalForm> tested = read(model);
    Agreement agreement = new Agreement(poles, tested, Agreement.Sizes.OF_ANSWER, units);
    return new Comparison(
        poles.forms().exact(),
        tested.exact(),
        poles.stability("unstable-poles", tested, poles.notStable()),
        agreement.atInfinity("feedthrough"),
        List.of(agreement.response(AGREES, Allowance::oblique)));
  }

  /**
   * Compares as far as the data determine the answer. Far from the point, that may be to no digit
   * at all.
   *
   * @param share the largest relative miss
   */
  Comparison compareAsFarAsDetermined(LinearSystem model, Size share) {
    Size factor = share.over(Allowance.relativeCeiling(poles.forms().standard()));
    Probes<ModalForm> tested = read(model);
    Agreement agreement = new Agreement(poles, tested, Agreement.Sizes.OF_ANSWER, units);
    ModalForm exact = poles.forms().exact();
    Check response =
        agreement.response(AGREES, allowance -> allowance.asFarAsDetermined(factor).oblique());
    return new Comparison(
        exact,
        tested.exact(),
        poles.stability("unstable-poles", tested, poles.notStable()),
        agreement.atInfinity("feedthrough", allowance -> allowance.asFarAsDetermined(factor)),
        List.of(
            Checks.amend(
                response,
                agreement.contour().points().stream()
                        .allMatch(s -> isRightAtEveryPort(tested.exact(), s))
                    ? response.verdict()
                    : Verdict.UNDECIDED,
                "at some frequencies the data leave the exact answer under six digits")));
  }

  /**
   * Takes each output and each input by itself, so that no strong channel vouches for a weak one.
   * Each must be roughly right, or as near as the data fix it.
   */
  private boolean isRightAtEveryPort(ModalForm tested, Complex point) {
    BigMatrix exact = poles.forms().exact().value(point);
    return Stream.concat(
            IntStream.range(0, exact.rows())
                .<UnaryOperator<BigMatrix>>mapToObj(i -> h -> h.selectRows(i)),
            IntStream.range(0, exact.columns())
                .<UnaryOperator<BigMatrix>>mapToObj(j -> h -> h.selectColumns(j)))
        .allMatch(
            port -> {
              Function<ModalForm, Size> miss =
                  form -> Size.between(port.apply(form.value(point)), port.apply(exact));
              Size found = miss.apply(tested);
              return !found.exceeds(Size.of(port.apply(exact)).times(Constants.ROUGHLY))
                  || !found.exceeds(
                      poles
                          .forms()
                          .movement(miss)
                          .of(RoundingErrors.Kind.ENTRYWISE, 2)
                          .times(Constants.FEW));
            });
  }

  Comparison compareStabilized(LinearSystem model) {
    Probes<ModalForm> tested = read(model);
    Agreement agreement = new Agreement(poles, tested, Agreement.Sizes.OF_ANSWER);
    Check response = agreement.response(AGREES, Allowance::oblique);
    boolean open = tested.exact().system().isDiscrete() && response.verdict() == Verdict.UNDECIDED;
    String why = "in discrete time the reflected poles scale D, and they are undecided";
    return new Comparison(
        poles.forms().exact(),
        tested.exact(),
        poles.stability("stable", tested, 0),
        agreement.atInfinity("feedthrough").stream()
            .map(check -> open ? Checks.atWorstUndecided(check, why) : check)
            .toList(),
        List.of(agreement.singularValues("gain-kept", Allowance::oblique), response));
  }

  /** The rows that compare a model with one exact answer. */
  record Comparison(
      ModalForm exact,
      ModalForm tested,
      Check stability,
      List<Check> atInfinity,
      List<Check> onBoundary) {
    List<Check> checks() {
      return Stream.of(List.of(stability), atInfinity, onBoundary).flatMap(List::stream).toList();
    }

    Verdict verdict() {
      return Checks.verdict(checks());
    }

    Check response() {
      return onBoundary.get(onBoundary.size() - 1);
    }

    /**
     * Excuses what storing T = (s₀E − A)⁻¹E does to a sharp resonance far from the point, as
     * Lanczos and Arnoldi do: an error u‖T‖ moves the pole λ by u‖T‖·|λ − s₀|².
     */
    Comparison excusingOperatorForm(Scalar location) {
      Check check = response();
      if (check.verdict() != Verdict.VIOLATED || location.isInfinite()) {
        return this;
      }
      Complex point = exact.standard().lift(location);
      Size error =
          exact
              .standard()
              .roundoff()
              .times(Constants.DOUBT)
              .over(Poles.distance(point, exact.poles()));
      Size loss = Size.ZERO;
      for (Complex pole : exact.poles()) {
        Size depth = Size.of(exact.boundary().depth(pole));
        Size share = error.times(Size.of(pole.subtract(point)).power(2)).over(depth);
        if (Size.ONE.exceeds(share)) {
          StateSpace mode = exact.part(List.of(pole)).system();
          loss = loss.max(Size.of(mode.b()).times(Size.of(mode.c())).over(depth).times(share));
        }
      }
      String why =
          "a tridiagonal or Hessenberg model loses this much at a sharp resonance far from the point; move the point towards it";
      return Size.of(check.measured().orElseThrow()).exceeds(loss)
          ? this
          : new Comparison(
              exact, tested, stability, atInfinity, List.of(Checks.atWorstUndecided(check, why)));
    }

    /** Every form keeps D and is proper, unless it has a pole at infinity. */
    List<Check> atInfinityOfAnyForm() {
      return exact.hasPoleAtInfinity()
          ? atInfinity.stream()
              .map(
                  check ->
                      Checks.atWorstUndecided(
                          check,
                          "another form of the answer may differ at infinity; choose another order"))
              .toList()
          : atInfinity;
    }

    /**
     * Judges that no state is idle or missing, as in a model of lower order that happens to have
     * the moments.
     */
    Check minimal(boolean mayBeShorter) {
      Size resolved = Allowance.relativeCeiling(exact.standard());
      int due = Math.min(degree(exact, resolved), mayBeShorter ? tested.order() : exact.order());
      Check check =
          Check.count(
              "minimal",
              Math.min(due, degree(tested, resolved.times(Constants.RESOLUTION))),
              due,
              "states that do something");
      return degree(tested, exact.standard().roundoff().times(Constants.MULTIPLE)) < due
          ? check
          : Checks.atWorstUndecided(check, "a state does almost nothing; lower the order");
    }

    /**
     * Counts the Hankel singular values of both sides above a share of the largest, and the poles
     * on the boundary.
     */
    private static int degree(ModalForm form, Size share) {
      ModalForm mirrored = AllPass.mirroredUnstablePart(form);
      List<Rational> values =
          Stream.of(form.stablePart(), mirrored)
              .flatMap(side -> Balancing.valuesOf(side, Size.ZERO).stream())
              .toList();
      Size least = Size.of(Figures.max(values.stream())).times(share);
      return form.order()
          - (int) values.stream().filter(value -> !Size.of(value).exceeds(least)).count();
    }
  }
}
