package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Agreement;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Balance;
import org.morcheck.properties.spi.Figures;

/** What the bilinear map, the split and the special realisations promise. */
final class RealizationClaims {
  private final Subjects subjects;
  private final Analysis tested;
  private final Analysis exact;
  private final Engine reference;
  private final List<Check> checks = new ArrayList<>();

  RealizationClaims(Subjects subjects) {
    this.subjects = subjects;
    tested = subjects.tested();
    exact = subjects.exact();
    reference = subjects.standard().reference();
  }

  List<Check> checks() {
    bilinear();
    split();
    LinearSystem minimal = tested.minimal();
    checks.add(agreement(Analysis::minimal).check("minimal-realization"));
    checks.add(
        Check.count(
            "minimal-order",
            Math.max(0, minimal.states() - exact.minimal().states()),
            0,
            "states too many"));
    if (exact.isStable()) {
      balanced();
      canonical();
    }
    return checks;
  }

  private void bilinear() {
    try {
      exact.bilinear();
    } catch (MorcheckException poleMapsToInfinity) {
      return;
    }
    Agreement agreement = agreement(Analysis::bilinear);
    Allowance allowance = agreement.uniform();
    Analysis image = reference.analyze(tested.bilinear());
    checks.add(agreement.check("bilinear-map"));
    checks.add(
        allowance.zero(
            "bilinear-keeps-peak-gain",
            Figures.distance(image.peakGain().gain(), exact.peakGain().gain()),
            ""));
    checks.add(
        allowance.zero(
            "bilinear-keeps-hankel-values",
            Figures.distance(image.hankelValues().values(), exact.hankelValues().values()),
            ""));
  }

  private void split() {
    checks.add(agreement(analysis -> analysis.split().stable()).check("stable-part"));
    checks.add(agreement(analysis -> analysis.split().unstable()).check("unstable-part"));
  }

  private void balanced() {
    Agreement agreement = agreement(Analysis::balanced);
    checks.add(agreement.check("balanced-realization"));
    Analysis result = reference.analyze(tested.balanced());
    checks.add(
        result.isStable()
            ? agreement
                .uniform()
                .zero(
                    "balanced",
                    Balance.defect(result.gramians(), exact.hankelValues().values()),
                    "")
            : agreement.uniform().count("balanced", 1, 0, "the realisation is unstable"));
  }

  private void canonical() {
    LinearSystem system = subjects.system();
    List<Rational> values = exact.hankelValues().significant();
    Rational closest =
        IntStream.range(0, values.size())
            .mapToObj(index -> values.get(index).subtract(Figures.orZero(values, index + 1)))
            .reduce(Rational.INFINITY, Figures::min);
    // The form needs distinct values, and divides by their gaps.
    Rational distinct = exact.hankelNorm().multiply(Figures.sqrt(subjects.standard().roundoff()));
    if (system.inputs() * system.outputs() > 1
        || !system.isReal()
        || closest.compareTo(distinct) <= 0) {
      return;
    }
    checks.add(agreement(Analysis::canonical).check("canonical-realization"));
    if (!system.isDiscrete() && !values.isEmpty()) {
      // Unlike any other realisation this one is unique, so its entries can be compared.
      for (Function<LinearSystem, Matrix> part :
          List.<Function<LinearSystem, Matrix>>of(LinearSystem::b, LinearSystem::c)) {
        Matrix expected = part.apply(exact.canonical());
        checks.add(
            subjects.vanishes(
                "canonical-form",
                Figures.norm(expected),
                analysis -> leadingDistance(part.apply(analysis.canonical()), expected)));
      }
    }
  }

  /** Moved data give a non-minimal system further, negligible, states. */
  private static Rational leadingDistance(Matrix found, Matrix expected) {
    if (found.rows() < expected.rows() || found.columns() < expected.columns()) {
      return Rational.INFINITY;
    }
    return Figures.distance(Matrix.of(expected.rows(), expected.columns(), found::get), expected);
  }

  private Agreement agreement(Function<Analysis, LinearSystem> realization) {
    LinearSystem expected = realization.apply(exact);
    Rational size = exact.peakGain().gain();
    return new Agreement(
        expected,
        new Agreement.Expected(
            expected,
            seed -> realization.apply(subjects.moved().answer(seed)),
            size.multiply(subjects.standard().roundoff()),
            Optional.of(size)),
        realization.apply(tested),
        subjects.standard());
  }
}
