package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** What an {@link Analysis} promises of poles, norms, gramians and realisations. */
public final class AnalysisClaims {
  private final LinearSystem system;
  private final Analysis tested;
  private final FigureClaims figures;
  private final Original original;
  private final Standard standard;
  private final Agreement itself;

  private AnalysisClaims(LinearSystem system, Analysis tested, FigureClaims figures) {
    this.system = system;
    this.tested = tested;
    this.figures = figures;
    original = figures.original();
    standard = original.forms().standard();
    itself = new Agreement(original.poles(), original.forms(), Agreement.Sizes.OF_ANSWER);
  }

  /** Judges every claim that applies to the system. */
  public static Judgement judge(LinearSystem system, Analysis tested, Standard standard) {
    return FigureClaims.judge(
        system, standard, figures -> new AnalysisClaims(system, tested, figures).checks());
  }

  private List<Check> checks() {
    StablePart stable = figures.stable();
    List<Check> checks =
        new ArrayList<>(List.of(figures.poles(tested.poles()), frequencyResponse()));
    checks.add(
        figures.hankelValues(tested.hankelValues().values().stream().map(Scalar::of).toList()));
    Rational floor = tested.hankelValues().floor();
    long zeros =
        IntStream.range(0, tested.hankelValues().significant().size())
            .filter(i -> isNoise(Figures.orZero(stable.values(), i), floor))
            .count();
    checks.add(Check.count("hankel-floor", zeros, 0, "zero values above the floor"));
    checks.add(figures.onBoundary("l2-norm", tested.l2Norm(), false));
    checks.add(figures.onBoundary("peak-gain", tested.peakGain().gain(), true));
    if (!tested.peakGain().gain().isInfinite()) {
      Real attained = original.forms().exact().gainAt(tested.peakGain().frequency());
      checks.add(figures.onBoundary("peak-frequency", attained.toRational(), true));
    }
    if (figures.isStable()) {
      checks.addAll(normBounds());
      checks.addAll(GramianClaims.judge(system, tested.gramians(), standard));
    }
    checks.addAll(new RealizationClaims(system, tested, figures).checks());
    return checks;
  }

  /** The judge's own floor may lie above that of an analysis with more digits. */
  private boolean isNoise(Rational value, Rational claimedFloor) {
    return Size.of(claimedFloor)
        .max(figures.stable().scale().times(standard.unnoticeable()))
        .times(Constants.RESOLUTION)
        .exceeds(Size.of(value));
  }

  private Check frequencyResponse() {
    ModalForm exact = original.forms().exact();
    List<Rational> frequencies =
        Frequencies.around(exact.poles().stream().map(pole -> pole.toDecimal(6)).toList(), system)
            .stream()
            .filter(frequency -> itself.contour().isClear(exact.pointAt(frequency)))
            .toList();
    List<Matrix> response = tested.frequencyResponse(frequencies);
    if (response.isEmpty() || response.size() != frequencies.size()) {
      return Check.count("frequency-response", response.size(), frequencies.size(), "frequencies");
    }
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < response.size(); i++) {
      Complex point = exact.pointAt(frequencies.get(i));
      Function<ModalForm, BigMatrix> value =
          form -> form.properValue(point).add(form.growth(point));
      Size size = itself.peak().max(Size.of(value.apply(exact)));
      Movement movement =
          original
              .forms()
              .movement(form -> Size.between(value.apply(form), value.apply(exact)))
              .plus(size.times(standard.roundoff()));
      checks.add(
          Allowance.of(standard, movement, size)
              .zero(
                  "frequency-response",
                  Size.between(standard.lift(response.get(i)), value.apply(exact)),
                  Frequencies.describe(frequencies.get(i))));
    }
    return Checks.worst(checks);
  }

  /** σ₁ ≤ ‖H‖∞ ≤ ‖D‖ + 2Σσᵢ, on the figures under test. */
  private List<Check> normBounds() {
    Real feedthrough = Svd.norm(original.forms().exact().system().d());
    Size scale = itself.peak().plus(Size.of(feedthrough));
    Allowance allowance =
        Allowance.of(
            standard,
            Agreement.movementOnBoundary(original.poles()).plus(scale.times(standard.roundoff())),
            scale);
    Rational peak = tested.peakGain().gain();
    Rational upper =
        feedthrough.toRational().add(Figures.times(2, Figures.sum(tested.hankelValues().values())));
    return List.of(
        allowance.atMost("hankel-norm-bound", tested.hankelNorm(), peak, ""),
        allowance.atMost("peak-gain-bound", peak, upper, ""));
  }

  /**
   * Judges eigenvalues by the inertia theorem (Chen, 1973; Wimmer, 1974): if AX + XA* = R ≥ 0 with
   * X Hermitian and (A, R) reachable, A and X have equally many in each open half plane, and none
   * on the axis.
   */
  public static Check inertia(List<Scalar> eigenvalues, Matrix hermitian, Standard standard) {
    BigMatrix x = standard.lift(hermitian);
    List<Integer> signs =
        Spectrum.eigenvaluesOf(x).stream()
            .map(value -> standard.isZero(Size.of(value), Size.of(x)) ? 0 : value.real().signum())
            .toList();
    List<Integer> claimed = eigenvalues.stream().map(value -> value.real().signum()).toList();
    IntUnaryOperator surplus =
        sign -> Collections.frequency(signs, sign) - Collections.frequency(claimed, sign);
    int mismatch = IntStream.of(-1, 0, 1).map(surplus).map(Math::abs).max().orElseThrow();
    return Check.count("inertia", mismatch, 0, "eigenvalues on the wrong side of the axis");
  }
}
