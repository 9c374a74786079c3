package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balance;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.KeptPart;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** What a program may say of one system: its poles, norms and Hankel singular values. */
public final class FigureClaims {
  private final Original original;
  private final Standard standard;
  private final List<Complex> kept;
  private @Nullable StablePart stable;

  /** Takes one reading of which poles are not stable. */
  private FigureClaims(Original original, List<Complex> kept) {
    this.original = original;
    this.kept = kept;
    standard = original.forms().standard();
  }

  /**
   * Judges claims about a system. Where rounding errors leave open which poles are stable, the best
   * reading counts.
   */
  public static Judgement judge(
      LinearSystem system, Standard standard, Function<FigureClaims, List<Check>> claims) {
    Original original = new Original(system, Rational.ZERO, standard);
    return original.bestReading(
        kept -> new FigureClaims(original, kept).judge(claims), Optional.empty());
  }

  /** Nothing holds on a reading that puts a plainly stable pole on the boundary. */
  private Judgement judge(Function<FigureClaims, List<Check>> claims) {
    ModalForm exact = original.forms().exact();
    Size near =
        (exact.system().isDiscrete() ? Size.ONE : original.poles().fastest())
            .times(Constants.NEAR_BOUNDARY);
    List<Check> checks = claims.apply(this);
    Optional<String> doubt =
        kept.stream()
            .filter(
                pole ->
                    exact.boundary().isStable(pole)
                        && Size.of(exact.boundary().depth(pole)).exceeds(near))
            .findFirst()
            .map(
                pole ->
                    "the pole at %s is stable, but rounding errors could make it unstable; use more digits or a better conditioned realisation"
                        .formatted(Poles.describe(pole)));
    Judgement judgement =
        Judgement.of(
            checks.stream()
                .map(
                    check ->
                        check.verdict() != Verdict.VIOLATED && doubt.isPresent()
                            ? Checks.amend(check, Verdict.UNDECIDED, doubt.get())
                            : check)
                .toList());
    return stable == null ? judgement : judgement.withHankelValues(stable.reported());
  }

  Original original() {
    return original;
  }

  StablePart stable() {
    if (stable == null) {
      stable = new StablePart(original, kept);
    }
    return stable;
  }

  boolean isStable() {
    return kept.isEmpty() && !original.forms().exact().hasPoleAtInfinity();
  }

  /**
   * Judges the finite poles by their characteristic polynomial, so that a multiple one may scatter,
   * but no further than rounding errors in the matrices would scatter it.
   */
  public Check poles(List<Scalar> claimed) {
    List<Complex> found =
        claimed.stream().filter(pole -> !pole.isInfinite()).map(standard::lift).toList();
    if (found.size() != original.poles().list().size()) {
      return Check.count("poles", found.size(), original.poles().list().size(), "finite poles");
    }
    ModalForm exact = original.forms().exact();
    BigMatrix b = BigMatrix.zeros(found.size(), 1, standard.bits());
    StateSpace diagonal =
        new StateSpace(
            BigMatrix.diagonal(found.size(), standard.bits(), found::get),
            b,
            b.transpose(),
            b.transpose().multiply(b),
            exact.system().sampleTime());
    Probes<ModalForm> tested =
        Probes.of(
            standard,
            errors ->
                ModalForm.of(
                    new Descriptor(Optional.empty(), diagonal).byEntry(errors).matrices(),
                    standard));
    Movement scatter =
        original
            .forms()
            .movement(form -> hausdorff(form.poles(), exact.poles()))
            .plus(original.poles().fastest().times(standard.roundoff()));
    return Checks.worst(
        List.of(
            new Agreement(original.poles(), tested, Agreement.Sizes.OF_ANSWER)
                .characteristicPolynomial("poles"),
            Allowance.of(standard, scatter, Size.INFINITE)
                .zero("poles", hausdorff(found, exact.poles()), "the largest error of a pole")));
  }

  private static Size hausdorff(List<Complex> first, List<Complex> second) {
    return Size.largest(
        Stream.concat(
            first.stream().map(pole -> Poles.distance(pole, second)),
            second.stream().map(pole -> Poles.distance(pole, first))));
  }

  /**
   * Judges the values of the stable part, in the order given. Missing ones count as zero, and
   * infinite ones as unstable poles.
   */
  public Check hankelValues(List<Scalar> claimed) {
    List<Scalar> finite = claimed.stream().filter(value -> !value.isInfinite()).toList();
    List<Rational> exact = stable().values();
    if (claimed.size() - finite.size() > kept.size() || claimed.size() > original.states()) {
      return Check.count("hankel-values", finite.size(), exact.size(), "finite values");
    }
    Probes<List<Rational>> values = stable().balancing().map(Balancing::values);
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < Math.max(1, Math.max(finite.size(), exact.size())); i++) {
      int index = i;
      Rational value = Figures.orZero(exact, i);
      Movement movement =
          values
              .movement(moved -> Size.of(Figures.distance(Figures.orZero(moved, index), value)))
              .plus(stable().scale().times(standard.roundoff()));
      Size miss =
          new Size(
              Figures.log2(
                  (i < finite.size() ? finite.get(i) : Scalar.ZERO).subtract(Scalar.of(value))));
      checks.add(
          Allowance.of(standard, movement, stable().scale())
              .zero("hankel-values", miss, "value " + (i + 1)));
    }
    return Checks.worst(checks);
  }

  /** Judges the H2 norm; empty stands for infinity. */
  public Check h2(Optional<Rational> claimed) {
    return norm("h2-norm", claimed, stable().poles().forms(), FigureClaims::l2Norm, kept);
  }

  /** Judges the H∞ norm; empty stands for infinity. */
  public Check hinf(Optional<Rational> claimed) {
    return norm(
        "hinf-norm", claimed, stable().poles().forms(), peakGain(stable().poles().forms()), kept);
  }

  /** Judges the L2 or the L∞ norm, which only poles on the boundary make infinite. */
  Check onBoundary(String property, Rational claimed, boolean peak) {
    List<Complex> marginal = kept.stream().filter(original.poles()::isOnBoundary).toList();
    Probes<ModalForm> forms = original.forms().map(form -> form.without(marginal));
    return norm(
        property,
        Optional.of(claimed).filter(value -> !value.isInfinite()),
        forms,
        peak ? peakGain(forms) : FigureClaims::l2Norm,
        marginal);
  }

  /** To first order, the peak moves as the gain at its frequency does. */
  private static Function<ModalForm, Rational> peakGain(Probes<ModalForm> forms) {
    PeakGain peak = forms.exact().peakGain();
    return form ->
        peak.gain().isInfinite() ? peak.gain() : form.gainAt(peak.frequency()).toRational();
  }

  /**
   * The square is the sum of trace(CPC*) over both sides; in continuous time D makes it infinite.
   */
  private static Rational l2Norm(ModalForm form) {
    StateSpace s = form.system();
    Standard standard = form.standard();
    if (!s.isDiscrete()
        && Size.of(s.d())
            .exceeds(
                form.hasPoleAtInfinity()
                    ? form.envelope(Complex.of(Size.of(s.a()).times(2).toReal(s.bits())))
                        .times(standard.roundoff().power(0.5))
                    : Size.ZERO)) {
      return Rational.INFINITY;
    }
    Real square = Real.of(0, s.bits());
    BigMatrix constant = s.d();
    for (StateSpace side :
        List.of(form.stablePart().system(), form.part(form.unstablePoles()).system())) {
      square =
          square.add(
              side.c()
                  .multiply(Balance.gramian(side.a(), side.b(), s.isDiscrete()))
                  .multiply(side.c().adjoint())
                  .trace()
                  .real()
                  .abs());
    }
    if (s.isDiscrete() && !form.unstablePoles().isEmpty()) {
      // The antistable part has its own constant term, at z = 0, and that is counted with D.
      BigMatrix atZero = form.part(form.unstablePoles()).value(Complex.of(0, 0, s.bits()));
      square = square.subtract(atZero.norm().square());
      constant = constant.add(atZero);
    }
    return (s.isDiscrete() ? square.add(constant.norm().square()) : square)
        .abs()
        .sqrt()
        .toRational();
  }

  /**
   * Some poles make a norm infinite unless they cancel. If they do so to rounding, both answers are
   * right.
   *
   * @param rest the system without those poles
   */
  private Check norm(
      String property,
      Optional<Rational> claimed,
      Probes<ModalForm> rest,
      Function<ModalForm, Rational> norm,
      List<Complex> unbounded) {
    Rational exact = original.isImproper() ? Rational.INFINITY : norm.apply(rest.exact());
    Rational found = claimed.orElse(Rational.INFINITY);
    if (!unbounded.isEmpty() && !exact.isInfinite()) {
      KeptPart part = new KeptPart(original, unbounded, rest);
      Check cancels = part.checks(stable().scale(), stable().scale()).get(0);
      if (found.isInfinite()
          && !standard.isZero(Size.of(cancels.measured().orElseThrow()), stable().scale())) {
        return Check.of(property, Verdict.HOLDS, found, found, "a pole is not stable");
      }
      if (cancels.verdict() != Verdict.HOLDS) {
        return Check.of(
            property,
            cancels.verdict(),
            found,
            Rational.INFINITY,
            "a pole that is not stable makes it infinite, unless it cancels");
      }
    }
    if (exact.isInfinite() || found.isInfinite()) {
      return Check.of(
          property, exact.equals(found) ? Verdict.HOLDS : Verdict.VIOLATED, found, exact, "");
    }
    Movement movement =
        rest.movement(form -> Size.of(Figures.distance(norm.apply(form), exact)))
            .plus(Size.of(exact).times(standard.roundoff()));
    return Allowance.of(standard, movement, Size.of(exact).orElse(Size.ONE))
        .zero(
            property,
            Size.of(Figures.distance(found, exact)),
            "it is " + exact.toString(standard.digits()));
  }
}
