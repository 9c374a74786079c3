package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/** What an {@link Analysis} promises of poles, norms, gramians and realisations. */
public final class AnalysisClaims {
  private final Subjects subjects;
  private final LinearSystem system;
  private final Analysis exact;

  private AnalysisClaims(Subjects subjects) {
    this.subjects = subjects;
    system = subjects.system();
    exact = subjects.exact();
  }

  /** Judges every claim that applies to the system. */
  public static Judgement judge(LinearSystem system, Analysis tested, Standard standard) {
    return new AnalysisClaims(Subjects.of(system, tested, standard)).judge();
  }

  private Judgement judge() {
    List<Scalar> poles = exact.poles();
    Rational radius = Figures.max(poles.stream().map(Figures::abs));
    Check ofPoles =
        subjects.vanishes("poles", radius, analysis -> matchingDistance(analysis.poles(), poles));
    if (exact.hasBoundaryPole()) {
      return Judgement.of(List.of(ofPoles));
    }
    HankelValues values = exact.hankelValues();
    List<Check> checks = new ArrayList<>(List.of(ofPoles, frequencyResponse(poles)));
    checks.add(
        subjects.vanishes(
            "hankel-values",
            exact.hankelNorm(),
            analysis -> Figures.distance(analysis.hankelValues().values(), values.values())));
    checks.add(noiseFloor(values));
    checks.add(subjects.agrees("l2-norm", Analysis::l2Norm));
    checks.add(subjects.agrees("peak-gain", analysis -> analysis.peakGain().gain()));
    checks.add(peakIsAttained());
    if (exact.isStable()) {
      checks.addAll(normBounds());
      checks.addAll(GramianClaims.checks(subjects));
    }
    checks.addAll(new RealizationClaims(subjects).checks());
    return Judgement.of(checks).withHankelValues(values);
  }

  /** Pairs each pole with the nearest one left, and returns the largest distance. */
  private static Rational matchingDistance(List<Scalar> found, List<Scalar> expected) {
    if (found.size() != expected.size()) {
      return Rational.INFINITY;
    }
    List<Scalar> left = new ArrayList<>(found);
    Rational largest = Rational.ZERO;
    for (Scalar pole : expected) {
      Scalar nearest =
          Collections.min(left, Comparator.comparing(other -> other.subtract(pole).absSquared()));
      left.remove(nearest);
      largest = Figures.max(largest, Figures.abs(nearest.subtract(pole)));
    }
    return largest;
  }

  private Check frequencyResponse(List<Scalar> poles) {
    List<Rational> frequencies = Frequencies.around(poles, system);
    List<Matrix> expected = exact.frequencyResponse(frequencies);
    return subjects.vanishes(
        "frequency-response",
        Figures.max(expected.stream().map(Figures::norm)),
        analysis -> Frequencies.distance(analysis.frequencyResponse(frequencies), expected));
  }

  /** A value that is truly zero must not be passed off as significant. */
  private Check noiseFloor(HankelValues values) {
    int claimed = subjects.tested().hankelValues().significant().size();
    return Check.count(
        "hankel-floor",
        Math.max(0, claimed - values.significant().size()),
        0,
        "zero values above the floor");
  }

  private Check peakIsAttained() {
    Rational peak = exact.peakGain().gain();
    return subjects.vanishes(
        "peak-frequency",
        peak,
        analysis -> Figures.distance(gainAt(analysis.peakGain().frequency()), peak));
  }

  private Rational gainAt(Rational frequency) {
    Engine reference = subjects.standard().reference();
    Matrix value = Frequencies.response(reference, system, List.of(frequency)).get(0);
    return reference.analyze(Systems.constant(value)).peakGain().gain();
  }

  /** σ₁ ≤ ‖H‖∞ ≤ ‖D‖ + 2Σσᵢ, on the figures under test; the second follows from ‖H − D‖∞ ≤ 2Σσᵢ. */
  private List<Check> normBounds() {
    Rational feedthrough =
        subjects.standard().reference().analyze(Systems.constant(system.d())).peakGain().gain();
    Rational exactPeak = exact.peakGain().gain();
    Allowance allowance =
        subjects.allowance(
            exactPeak, analysis -> Figures.distance(analysis.peakGain().gain(), exactPeak));
    Analysis tested = subjects.tested();
    Rational peak = tested.peakGain().gain();
    Rational upper = feedthrough.add(Figures.times(2, Figures.sum(tested.hankelValues().values())));
    return List.of(
        allowance.atMost("hankel-norm-bound", tested.hankelNorm(), peak, ""),
        allowance.atMost("peak-gain-bound", peak, upper, ""));
  }
}
