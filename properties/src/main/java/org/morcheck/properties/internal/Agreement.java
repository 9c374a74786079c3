package org.morcheck.properties.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;

/**
 * Compares a model with the exact answer, where a method has only one. The allowance varies with
 * the frequency: a sharp resonance is sensitive to rounding, and must not excuse errors elsewhere.
 * The comparison is made at the poles' frequencies, and where the level-set iteration finds the
 * peak of the deviation, so that no narrow peak slips between the samples.
 */
public final class Agreement {
  /** The poles only place the samples. */
  private static final int POLE_DIGITS = 6;

  private final List<Rational> frequencies = new ArrayList<>();
  private final List<Matrix> exactResponse;
  private final List<Matrix> testedResponse;
  private final Probes<List<Matrix>> moved;
  private final Probes<List<Matrix>> stored;
  private final Rational roundoff;
  private final Rational floor;
  private final Rational feature;

  /**
   * What the reference knows of a problem.
   *
   * @param model the exact answer
   * @param movedAnswer the exact answer for the data moved by {@link Rounding#inNorm}, by seed
   * @param floor the movement that rounding errors cause at every frequency, from a formula
   * @param feature the size of the smallest thing in the answer; if empty, its largest gain
   */
  public record Expected(
      LinearSystem model,
      IntFunction<LinearSystem> movedAnswer,
      Rational floor,
      Optional<Rational> feature) {}

  /** Compares a model that has no pole on the boundary with the exact answer. */
  public Agreement(
      LinearSystem original, Expected expected, LinearSystem tested, Standard standard) {
    Engine reference = standard.reference();
    LinearSystem exact = expected.model();
    frequencies.addAll(
        Frequencies.around(standard.withDigits(POLE_DIGITS).analyze(exact).poles(), original));
    frequencies.add(standard.roughPeakGain(Systems.difference(exact, tested)).frequency());
    if (!original.isDiscrete()) {
      frequencies.add(Rational.INFINITY);
    }
    LinearSystem sameClock = tested.withSampleTime(original.sampleTime());
    exactResponse = Frequencies.response(reference, exact, frequencies);
    testedResponse = Frequencies.response(reference, sameClock, frequencies);
    Rounding rounding = new Rounding(standard);
    moved =
        new Probes<>(
            seed -> {
              LinearSystem answer = expected.movedAnswer().apply(seed);
              return Frequencies.response(
                  reference, rounding.inNorm(answer, -1 - seed), frequencies);
            });
    stored =
        new Probes<>(
            seed ->
                Frequencies.response(reference, rounding.byEntry(sameClock, seed), frequencies));
    roundoff = standard.roundoff();
    floor = expected.floor();
    feature = expected.feature().orElseGet(this::gain);
  }

  /** Judges the deviation at the frequency where it is worst. */
  public Check check(String property) {
    return check(property, UnaryOperator.identity());
  }

  /** Judges the deviation, with the allowance at each frequency amended. */
  public Check check(String property, UnaryOperator<Allowance> amend) {
    return Allowance.worst(
        IntStream.range(0, frequencies.size())
            .mapToObj(index -> checkAt(property, index, amend))
            .toList());
  }

  private Check checkAt(String property, int index, UnaryOperator<Allowance> amend) {
    return amend
        .apply(allowanceAt(index))
        .zero(
            property,
            Figures.distance(testedResponse.get(index), exactResponse.get(index)),
            Frequencies.describe(frequencies.get(index)));
  }

  /** Returns what rounding the entries of the model under test can do to its peak gain. */
  public Rational storageCost() {
    return stored.movement(
        2, distanceFrom(testedResponse, IntStream.range(0, frequencies.size()).boxed().toList()));
  }

  /** Returns the largest gain of the exact answer among the samples. */
  public Rational gain() {
    return Figures.max(exactResponse.stream().map(Figures::norm));
  }

  /** Returns the allowance at frequency zero. */
  public Allowance atZero() {
    return allowanceAt(frequencies.indexOf(Rational.ZERO));
  }

  /** Returns the allowance for a figure that moves no further than the peak gain does. */
  public Allowance uniform() {
    return allowanceOver(IntStream.range(0, frequencies.size()).boxed().toList());
  }

  private Allowance allowanceAt(int index) {
    return allowanceOver(List.of(index));
  }

  private Allowance allowanceOver(List<Integer> samples) {
    Rational gain =
        Figures.max(samples.stream().map(index -> Figures.norm(exactResponse.get(index))));
    Rational least = Figures.plus(floor, roundoff.multiply(gain));
    Map<Integer, Rational> movements = new HashMap<>();
    IntFunction<Rational> movement =
        probes ->
            movements.computeIfAbsent(
                probes,
                count ->
                    Figures.plus(
                        least, moved.movement(count, distanceFrom(exactResponse, samples))));
    return Allowance.of(movement, feature)
        .excusing(() -> stored.movement(2, distanceFrom(testedResponse, samples)));
  }

  private static Function<List<Matrix>, Rational> distanceFrom(
      List<Matrix> base, List<Integer> samples) {
    return response ->
        Figures.max(
            samples.stream().map(index -> Figures.distance(response.get(index), base.get(index))));
  }
}
