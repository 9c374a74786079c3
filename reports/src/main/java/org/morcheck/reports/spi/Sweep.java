package org.morcheck.reports.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;

/** The one thing that a study varies. */
public enum Sweep {
  /** The order of the reduced model. */
  ORDER("order", "1:10"),
  /** The digits of the arithmetic that the reference's algorithm is run in. */
  PRECISION("digits of the arithmetic", "8:40:4"),
  /** The number of states of a gallery family. */
  SIZE("states", "4:20:2"),
  /** The first pivot of Lanczos. */
  BREAKDOWN("distance to breakdown", "1e-14:1e-2:100"),
  /** The condition number of a change of basis. */
  CONDITIONING("condition number of the basis", "1:1e6"),
  /** The relative gap between two Hankel singular values. */
  GAP("relative gap between the two values", "1e-12:1e-2:100");

  private static final int MAX_VALUES = 1000;
  private static final int LEAST_DIGITS = 4;
  private static final int MAX_WHOLE = 1_000_000;

  private final String label;

  private final String defaults;

  Sweep(String label, String defaults) {
    this.label = label;
    this.defaults = defaults;
  }

  /** Returns what varies, in words. */
  public String label() {
    return label;
  }

  /** Returns whether its values step by a factor. */
  public boolean isLogarithmic() {
    return compareTo(BREAKDOWN) >= 0;
  }

  /** Returns the values that are swept unless others are chosen. */
  public List<Double> defaultValues() {
    return values(defaults);
  }

  /**
   * Reads a list of numbers and ranges, such as {@code 1,2,4:20:4}, into ascending order. The step
   * of FROM:TO:STEP is a factor on a logarithmic axis, 10 by default, and else an increment.
   */
  public List<Double> values(String text) {
    TreeSet<Double> values = new TreeSet<>();
    for (String item : text.split(",", -1)) {
      List<Rational> parts = Arrays.stream(item.split(":", -1)).map(Rational::parse).toList();
      Rational neutral = isLogarithmic() ? Rational.ONE : Rational.ZERO;
      Rational step = parts.size() > 2 ? parts.get(2) : Rational.of(isLogarithmic() ? 10 : 1, 1);
      if (parts.size() > 3 || step.compareTo(neutral) <= 0 || step.isInfinite()) {
        throw new BadInputException(
            "'"
                + item
                + "' is no range. Write FROM:TO or FROM:TO:STEP, with a step above "
                + neutral
                + ".");
      }
      Rational from = checked(parts.get(0));
      Rational to = checked(parts.get(Math.min(1, parts.size() - 1)));
      Rational last = Figures.max(from, to);
      int count = 0;
      for (Rational value = Figures.min(from, to);
          value.compareTo(last) <= 0;
          value = isLogarithmic() ? value.multiply(step) : value.add(step)) {
        values.add(checked(value).doubleValue());
        if (Math.max(++count, values.size()) > MAX_VALUES) {
          throw new BadInputException(
              "There are over " + MAX_VALUES + " values. Take larger steps.");
        }
      }
    }
    return List.copyOf(values);
  }

  private Rational checked(Rational value) {
    double x = value.doubleValue();
    int least = this == PRECISION ? LEAST_DIGITS : this == SIZE ? 1 : 0;
    String wanted =
        switch (this) {
          case ORDER, PRECISION, SIZE ->
              x == Math.rint(x) && x >= least && x <= MAX_WHOLE
                  ? ""
                  : "whole numbers from " + least + " to " + MAX_WHOLE;
          case BREAKDOWN, GAP -> x > 0 && x < 1 ? "" : "numbers between 0 and 1";
          case CONDITIONING -> x >= 1 && x <= 1e16 ? "" : "numbers from 1 to 1e16";
        };
    if (!wanted.isEmpty()) {
      throw new BadInputException(
          "A sweep of " + this + " cannot take " + value.toString(6) + ". Choose " + wanted + ".");
    }
    return value;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
