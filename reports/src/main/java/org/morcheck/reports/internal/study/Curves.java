package org.morcheck.reports.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.Rational;

/** Reads figures off a study's curves, as text for its findings. */
record Curves(List<Reading> readings) {
  private static final String NOTHING = "no value";

  /** Returns a whole number as it is, and any other with three digits. */
  static String figure(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e5
        ? Long.toString((long) value)
        : Rational.of(value).toString(3);
  }

  private Stream<Reading> curve(String plot, String series) {
    return readings.stream()
        .filter(reading -> reading.plot().equals(plot) && reading.series().equals(series))
        .filter(Reading::isMeasured);
  }

  /** Returns the least value. */
  String least(String plot, String series) {
    return text(
        curve(plot, series).min(Comparator.comparingDouble(Reading::value)), Reading::value);
  }

  /** Returns where the least value is. */
  String placeOfLeast(String plot, String series) {
    return text(curve(plot, series).min(Comparator.comparingDouble(Reading::value)), Reading::x);
  }

  /** Returns the greatest value. */
  String greatest(String plot, String series) {
    return text(
        curve(plot, series).max(Comparator.comparingDouble(Reading::value)), Reading::value);
  }

  /** Returns "from least to greatest". */
  String range(String plot, String series) {
    return "from " + least(plot, series) + " to " + greatest(plot, series);
  }

  /** Returns the first place where a curve reaches a value. */
  String firstReaching(String plot, String series, double value) {
    return text(
        curve(plot, series).filter(reading -> reading.value() >= value).findFirst(), Reading::x);
  }

  /** Returns how many values reach a level. */
  long countReaching(String plot, String series, double value) {
    return curve(plot, series).filter(reading -> reading.value() >= value).count();
  }

  /** Says how many digits a curve keeps, and how much of the loss the problem does not explain. */
  String kept(String plot, String series, String limitPlot, String limit) {
    if (curve(plot, series).findAny().isEmpty()) {
      return series + " gives no value.";
    }
    Map<Double, Double> determined =
        curve(limitPlot, limit).collect(Collectors.toMap(Reading::x, Reading::value));
    OptionalDouble shortfall =
        curve(plot, series)
            .filter(reading -> determined.containsKey(reading.x()))
            .mapToDouble(reading -> determined.getOrDefault(reading.x(), 0.0) - reading.value())
            .max();
    String least = series + " keeps at least " + least(plot, series) + " digits";
    if (shortfall.isEmpty()) {
      return least + ".";
    }
    return shortfall.getAsDouble() <= 0
        ? least + ", and all that the data determine."
        : least
            + ", and at worst "
            + figure(shortfall.getAsDouble())
            + " fewer than the data determine.";
  }

  private static String text(Optional<Reading> reading, ToDoubleFunction<Reading> coordinate) {
    return reading.map(found -> figure(coordinate.applyAsDouble(found))).orElse(NOTHING);
  }
}
