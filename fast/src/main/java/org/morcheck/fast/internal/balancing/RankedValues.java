package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;

/** The values by which a balancing ranks the states, and what double precision can tell of them. */
public interface RankedValues {
  /** Returns one value for each state, in descending order. */
  double[] values();

  /** Returns the level under which a value may stand for zero. */
  double floor();

  /** Returns whether keeping so many values would split a repeated one. */
  boolean splits(int order);

  /** Returns whether the states are those of the given system, whose E is then invertible. */
  boolean hasOwnStates();

  /** Returns what a message calls one of the values. */
  default String name() {
    return "Hankel singular value";
  }

  /** Returns the order of a minimal realisation: the number of values above the floor. */
  default int minimalOrder() {
    double floor = floor();
    return (int) Arrays.stream(values()).filter(value -> value > floor).count();
  }

  /** Returns the values with their floor. */
  default HankelValues hankelValues() {
    return new HankelValues(
        Arrays.stream(values()).mapToObj(Rational::of).toList(), Rational.of(floor()));
  }
}
