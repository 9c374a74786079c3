package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * Compares a model with the reference's answer on the boundary. High moments are all dominated by
 * the pole nearest the point, so a model can match every one to rounding and still be the wrong
 * model; this check sees the difference.
 */
final class ExactModel {
  private static final int SAMPLES = 16;
  private static final int POLE_DIGITS = 6;
  private static final String AGREES = "agrees-with-reference";
  private static final int EXTRA_MULTIPLE = 16;
  private static final Rational FEATURE = Rational.of(1, 10_000);

  private final Trial trial;
  private final Reduction exact;
  private final List<Rational> frequencies;
  private final Probes<List<Optional<BigMatrix>>> moved;

  /** Throws if the method has no answer. */
  ExactModel(Trial trial, Rerun rerun) {
    this.trial = trial;
    exact = rerun.exact();
    List<Scalar> poles = Poles.of(exact.model(), POLE_DIGITS, trial.standard());
    frequencies = Frequencies.around(poles, trial.original(), SAMPLES);
    moved = new Probes<>(seed -> response(rerun.moved(seed)));
  }

  /** Judges the transfer function itself. */
  static Check agreement(Trial trial, Rerun rerun) {
    try {
      return new ExactModel(trial, rerun).compare(AGREES, value -> value);
    } catch (NoAnswerException none) {
      return Check.undecided(AGREES, String.valueOf(none.getMessage()));
    }
  }

  /** Judges a two-sided model with whole blocks, which its moments fix unless a port deflates. */
  static Optional<Check> uniqueAnswer(Trial trial, Rerun rerun) {
    boolean siso = trial.original().inputs() * trial.original().outputs() == 1;
    return Rerun.isAffordable(trial) && (siso || !rerun.deflates())
        ? Optional.of(agreement(trial, rerun))
        : Optional.empty();
  }

  /** Judges the singular values, which an all-pass factor leaves as they are. */
  Check gain() {
    return compare(
        "gain-kept",
        value -> {
          List<Real> gains = Svd.of(value).values();
          return BigMatrix.of(gains.size(), 1, value.bits(), (i, j) -> Complex.of(gains.get(i)));
        });
  }

  /** Frequencies at which rounding errors may do anything are left out, unless all are such. */
  private Check compare(String property, UnaryOperator<BigMatrix> figure) {
    List<Optional<BigMatrix>> expected = response(exact.model());
    List<Optional<BigMatrix>> tested = response(trial.reduced());
    Rounding rounding = new Rounding(trial.standard());
    Probes<List<Optional<BigMatrix>>> stored =
        new Probes<>(seed -> response(rounding.byEntry(trial.reduced(), seed)));
    List<Rational> gains =
        expected.stream()
            .flatMap(Optional::stream)
            .map(value -> value.norm().toDecimal(6))
            .sorted()
            .toList();
    List<Check> checks = new ArrayList<>();
    int undetermined = 0;
    for (int i = 0; i < frequencies.size(); i++) {
      int sample = i;
      if (expected.get(i).isPresent()) {
        Rational gain =
            Figures.max(expected.get(i).get().norm().toDecimal(6), gains.get(gains.size() / 2));
        Rational floor = gain.multiply(trial.standard().roundoff());
        Allowance allowance =
            Allowance.of(
                    probes ->
                        Figures.times(
                            EXTRA_MULTIPLE,
                            Figures.plus(
                                floor,
                                moved.movement(
                                    probes, other -> distance(expected, other, sample, figure)))),
                    gain.multiply(FEATURE))
                .excusing(
                    () -> stored.movement(2, other -> distance(tested, other, sample, figure)));
        Check check =
            allowance.zero(
                property,
                distance(expected, tested, sample, figure),
                Frequencies.describe(frequencies.get(i)));
        if (check.verdict() != Verdict.UNDECIDED || !allowance.isTooWide()) {
          checks.add(check);
        } else {
          undetermined++;
        }
      }
    }
    if (checks.isEmpty()) {
      return Check.undecided(
          property,
          "rounding errors in the data can move the exact answer at every frequency; this needs more digits");
    }
    Check worst = Allowance.worst(checks);
    String leftOut =
        undetermined == 0
            ? ""
            : "; the data do not determine the model at %d of %d frequencies"
                .formatted(undetermined, frequencies.size());
    return new Check(
        property, worst.verdict(), worst.measured(), worst.limit(), worst.note() + leftOut);
  }

  private static Rational distance(
      List<Optional<BigMatrix>> first,
      List<Optional<BigMatrix>> second,
      int sample,
      UnaryOperator<BigMatrix> figure) {
    return first
        .get(sample)
        .flatMap(
            one ->
                second
                    .get(sample)
                    .map(
                        other ->
                            figure.apply(one).subtract(figure.apply(other)).norm().toDecimal(6)))
        .orElse(Rational.INFINITY);
  }

  /** Returns the value at each frequency, or nothing at a pole. */
  private List<Optional<BigMatrix>> response(LinearSystem model) {
    return frequencies.stream()
        .map(
            frequency ->
                Series.unlessPole(model, pointAt(frequency), 1, trial.standard())
                    .map(series -> series.term(0)))
        .toList();
  }

  /** In discrete time, (1 + it)/(1 − it) lies exactly on the circle. */
  private Scalar pointAt(Rational frequency) {
    if (!trial.original().isDiscrete()) {
      return new Scalar(Rational.ZERO, frequency);
    }
    double angle = frequency.multiply(trial.original().sampleTime()).doubleValue();
    Scalar numerator = Scalar.of(1, StrictMath.tan(angle / 2));
    return numerator.divide(numerator.conjugate());
  }
}
