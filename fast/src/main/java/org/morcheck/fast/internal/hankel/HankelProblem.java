package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.balancing.OrderChoice;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.HankelErrors;

/** A system made ready for dilation: its stable part balanced, and the rest set aside. */
final class HankelProblem {
  private final SplitSystem split;
  private final Balancing balancing;
  private final Balanced balanced;

  HankelProblem(LinearSystem system, Rational margin, Progress progress) {
    split = SplitSystem.of(system, margin, progress);
    Part stable = split.stable();
    balancing = Balancing.of(stable, progress);
    Bases bases = balancing.bases(balancing.minimalOrder());
    balanced =
        Balanced.of(
            RefinedProjection.of(
                split.source().system(), stable.lift(bases), stable.factored().project(bases)),
            balancing.values());
    progress.start("all-pass dilation");
  }

  /** Returns the minimal stable part, in continuous time. */
  Balanced balanced() {
    return balanced;
  }

  Balancing balancing() {
    return balancing;
  }

  SplitSystem split() {
    return split;
  }

  HankelValues hankelValues() {
    return balancing.hankelValues();
  }

  /** Returns the level under which a value may stand for zero. */
  double floor() {
    return balancing.errors().floor();
  }

  /** Returns the size of the rounding errors in forming the values from the gramians' factors. */
  double noise() {
    return balancing.roundingLevel();
  }

  /** Returns how far the conditioning of the system lets rounding errors move a value. */
  double valueError() {
    return balancing.errors().largestError();
  }

  /** Returns the sum of the values from an index on. */
  double tail(int from) {
    return Arrays.stream(balancing.values()).skip(from).sum();
  }

  /**
   * Returns the optimal level for a target, given the multiple of the tail that bounds the error.
   */
  Level levelFor(Target target, int multiple) {
    return optimalLevel(
        new OrderChoice(balancing, split.kept().states())
            .choose(target, order -> multiple * tail(order)),
        0);
  }

  /** Returns the level σₖ₊₁; values within a gap of it count as equal to it, like repeated ones. */
  Level optimalLevel(int order, double gap) {
    double[] values = balanced.values();
    if (order == values.length) {
      return new Level(0, order, 0);
    }
    int end = order + 1;
    while (end < values.length
        && (values[order] - values[end] <= gap || balancing.errors().splits(end))) {
      end++;
    }
    return new Level(values[order], order, end - order);
  }

  /** Locates a level that the user gives; at a Hankel singular value it is the optimal one. */
  Level levelAt(Rational given) {
    double level = given.doubleValue();
    int above = balancing.countAbove(level + floor());
    if (above < balanced.states() && balanced.values()[above] >= level - floor()) {
      while (balancing.errors().splits(above)) {
        above--;
      }
      return optimalLevel(above, 2 * floor());
    }
    if (above == 0 || above >= balanced.states()) {
      throw HankelErrors.levelOutOfRange(given, hankelValues());
    }
    return new Level(level, above, 0);
  }

  boolean isDiscrete() {
    return split.stable().system().isDiscrete();
  }

  /** Takes a continuous-time result to the system's own kind of time. */
  StateSpace inOwnTime(StateSpace continuous) {
    if (!isDiscrete()) {
      return continuous;
    }
    try {
      return continuous.bilinear().withSampleTime(split.stable().system().sampleTime());
    } catch (BadInputException poleAtOne) {
      throw HankelErrors.poleAtInfinity();
    }
  }

  /** Returns the refusal for a level at which rounding errors spoil the dilation. */
  NoAnswerException tooClose(Level level) {
    return new NoAnswerException(
        "The Hankel singular values near "
            + Rational.of(level.value()).toString(6)
            + " are too close to each other, or to zero, for a dilation of order "
            + (split.kept().states() + level.above())
            + " in double precision. Choose "
            + (level.multiplicity() == 0 ? "a level in" : "an order at")
            + " a wider gap, or use --engine reference.");
  }

  /** Locates a level that may not be a Hankel singular value. */
  Level levelBetweenValues(Rational given) {
    Level level = levelAt(given);
    if (level.multiplicity() > 0) {
      throw HankelErrors.levelIsSingularValue(given, hankelValues());
    }
    return level;
  }
}
