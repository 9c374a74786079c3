package org.morcheck.model.hankel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;

/** The refusals of the Hankel-norm methods, worded once for every engine. */
public final class HankelErrors {
  private static final int SHOWN_DIGITS = 8;
  private static final Rational LARGEST_GAIN = Rational.parse("1.000000000001");

  private HankelErrors() {}

  static void checkMargin(Rational margin) {
    var unused = new BalancedTruncation(Target.order(0), margin);
  }

  /** Refuses a level that does not lie among the Hankel singular values. */
  public static BadInputException levelOutOfRange(Rational level, HankelValues values) {
    List<Rational> significant = values.significant();
    if (significant.isEmpty()) {
      return new BadInputException(
          "The model has no Hankel singular value above zero, so no level fits. Use --method hna.");
    }
    boolean high = level.compareTo(significant.get(0)) > 0;
    return new BadInputException(
        "The level "
            + shown(level)
            + " lies "
            + (high ? "above" : "below")
            + " every Hankel singular value. Choose a level between "
            + shown(significant.get(significant.size() - 1))
            + " and "
            + shown(significant.get(0))
            + (high ? ", or use --method nehari." : "."));
  }

  /** Refuses to parametrise the solutions at a level that is a Hankel singular value. */
  public static NoAnswerException levelIsSingularValue(Rational level, HankelValues values) {
    List<String> ranges = new ArrayList<>();
    List<Rational> others =
        values.significant().stream()
            .filter(value -> value.subtract(level).abs().compareTo(values.floor()) > 0)
            .toList();
    others.stream()
        .filter(value -> value.compareTo(level) < 0)
        .findFirst()
        .ifPresent(value -> ranges.add(shown(value) + " and " + shown(level)));
    others.stream()
        .filter(value -> value.compareTo(level) > 0)
        .min(Comparator.naturalOrder())
        .ifPresent(value -> ranges.add(shown(level) + " and " + shown(value)));
    return new NoAnswerException(
        "The level "
            + shown(level)
            + " is a Hankel singular value, where contractions do not parametrise the solutions. "
            + (ranges.isEmpty()
                ? "Use"
                : "Choose a level strictly between "
                    + String.join(", or between ", ranges)
                    + ", or use")
            + " --method hna.");
  }

  /** Refuses a contraction that differs from the system in its shape or its kind of time. */
  static void requireFit(LinearSystem system, LinearSystem contraction) {
    if (contraction.inputs() != system.inputs() || contraction.outputs() != system.outputs()) {
      throw new BadInputException(
          "The contraction is "
              + contraction.d().shape()
              + ", but it must be "
              + system.d().shape()
              + " like the model (outputs × inputs).");
    }
    if (contraction.states() > 0 && contraction.isDiscrete() != system.isDiscrete()) {
      throw new BadInputException(
          "The contraction and the model must both be in continuous time, or both in discrete time.");
    }
  }

  /** Refuses a parameter with a pole that is not strictly unstable. */
  public static BadInputException notAntistable() {
    return new BadInputException(
        "The contraction has a pole that is stable or on the boundary. Give a constant, or a system"
            + " whose poles are all unstable: a stable Δ(s) becomes one as Δ(−s), or Δ(1/z).");
  }

  /** Refuses a parameter whose peak gain exceeds 1 by more than a rounded unitary matrix can. */
  public static void requireContraction(Rational gain) {
    if (gain.compareTo(LARGEST_GAIN) > 0) {
      throw new BadInputException(
          "The parameter is no contraction: its peak gain is "
              + shown(gain)
              + ", which exceeds 1 by "
              + gain.subtract(Rational.ONE).toString(2)
              + ". Divide it by that gain, or by more.");
    }
  }

  /** Refuses a system that the polynomial method cannot take. */
  public static void requireRealScalar(LinearSystem system) {
    if (system.inputs() != 1 || system.outputs() != 1 || !system.isReal()) {
      throw new BadInputException(
          "The polynomial method needs a real model with one input and one output, but this one is "
              + (system.isReal() ? system.d().shape() : "complex")
              + ". Use --method hna or hna-sub.");
    }
  }

  /** Refuses to decompose a system that is not stable. */
  public static BadInputException notStable() {
    return new BadInputException(
        "Only a stable system is a sum of stable all-pass parts. Split off the unstable part first.");
  }

  /** Refuses a discrete result that no state-space model can hold. */
  public static NoAnswerException poleAtInfinity() {
    return new NoAnswerException(
        "The result has a pole at z = ∞, so it has no state-space form. Work with the model's"
            + " continuous-time image under z = (1 + s)/(1 − s), where that pole lies at s = 1.");
  }

  private static String shown(Rational value) {
    return value.toString(SHOWN_DIGITS);
  }
}
