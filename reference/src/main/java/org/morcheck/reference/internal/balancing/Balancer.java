package org.morcheck.reference.internal.balancing;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.system.LastRuns;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.SplitOff;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * The precision control around {@link Balancing}: it finds the precision that resolves the Hankel
 * singular values of a system's stable part, and repeats what is built on them until two runs
 * agree.
 */
public final class Balancer {
  /** Values under the floor need agree only to so many bits of the floor. */
  private static final int FLOOR_BITS = 4;

  private static final int NOISE_GUARD_BITS = 8;

  private final Problem problem;
  private final SplitOff splitOff;
  private final BalancingMethod method;
  private final Accuracy accuracy;
  private final LastRuns<Balancing> runs = new LastRuns<>();
  private @Nullable HankelValues values;

  /** Poles that are not stable by the margin are kept. */
  public Balancer(Problem problem, Rational margin, BalancingMethod method) {
    this.method = method;
    this.problem = problem;
    this.splitOff = method.splitOff(problem, margin);
    this.accuracy = problem.accuracy();
  }

  /** Returns the values, each one above the floor σ₁·10^−digits being right to that many digits. */
  public HankelValues hankelValues() {
    if (values == null) {

      problem.structure();
      List<Rational> confirmed =
          problem
              .resuming()
              .converge("the Hankel singular values", this::resolvedValues, this::agreement)
              .stream()
              .map(value -> value.toDecimal(accuracy.outputDigits()))
              .toList();
      Rational largest = confirmed.isEmpty() ? Rational.ZERO : confirmed.get(0);
      values =
          new HankelValues(
              confirmed, largest.multiply(Precision.ofDigits(accuracy.digits()).roundoff()));
    }
    return values;
  }

  /** Returns what is set aside while the stable part is balanced. */
  public SplitOff splitOff() {
    return splitOff;
  }

  /** Confirms a result, starting from the two runs that gave the Hankel singular values. */
  public <T> T converge(
      String subject, Function<Balancing, T> result, Agreement<? super T> agreement) {
    int stablePoles = hankelValues().values().size();
    return accuracy
        .resuming(runs.precisions())
        .converge(
            subject,
            working -> {
              Balancing balancing = at(working);
              if (balancing.values().size() != stablePoles) {
                throw new PrecisionTooLowException("a pole changes sides from run to run");
              }
              return result.apply(balancing);
            },
            agreement);
  }

  private Balancing at(Working working) {
    return runs.at(working, () -> method.balance(splitOff.stablePart(working), working));
  }

  /**
   * Errors of ε in the gramians can hide a value of √ε, and two runs would agree on losing it. So
   * the precision must put √ε under the smallest value that matters.
   */
  private List<Real> resolvedValues(Working working) {
    Balancing balancing = at(working);
    List<Real> found = balancing.values();
    if (found.isEmpty() || working.isFixed()) {
      return found;
    }
    double largest = found.get(0).log2();
    double noise = balancing.termSize() - working.bits() / 2.0 + NOISE_GUARD_BITS;
    double modeSize =
        method.valuesAreGains() ? balancing.stable().modeSize() : balancing.termSize();
    if (largest <= Math.max(noise, modeSize - working.bits() / 2.0)
        && splitOff.stableDegree() == 0) {
      return Collections.nCopies(found.size(), Real.ZERO);
    }
    working.requireSpare(modeSize - largest, "the modes cancel");
    double smallest =
        Math.max(found.get(found.size() - 1).log2(), largest - working.targetBits() - FLOOR_BITS);
    if (noise > smallest) {
      throw new PrecisionTooLowException(
          "the small values are lost in rounding errors", (int) Math.ceil(2 * (noise - smallest)));
    }
    return found.stream().map(value -> value.log2() < noise ? Real.ZERO : value).toList();
  }

  private double agreement(List<Real> coarse, List<Real> fine) {
    int target = Accuracy.bitsOf(accuracy.digits());
    Agreement<Real> ofValues =
        (first, second) -> {
          Real floor = fine.get(0).timesPowerOfTwo(-target - 1);
          return first.max(second).isLessThan(floor)
              ? Agreement.EXACT
              : Agreement.ofReals(first, second);
        };
    return Agreement.ofLists(ofValues).bits(coarse, fine);
  }
}
