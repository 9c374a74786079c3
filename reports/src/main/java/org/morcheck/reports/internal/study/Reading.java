package org.morcheck.reports.internal.study;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Rational;
import org.morcheck.reports.spi.JsonObject;

/**
 * One point of a curve.
 *
 * @param plot the name of its {@link Plot}
 * @param series the name of its curve
 * @param x the value of what is swept
 * @param value what was measured; NaN unless the status is {@link Status#MEASURED}
 * @param status whether there is a value
 * @param note why there is none
 * @param input the checksum of the system
 */
public record Reading(
    String plot, String series, double x, double value, Status status, String note, String input) {
  private static final int KEPT_DIGITS = 6;

  /** How a measurement ended. */
  public enum Status {
    MEASURED,
    /** The subject, or the reference, said that it has no answer. */
    REFUSED,
    /** The subject crashed, hung, or gave no usable model. */
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A place on a curve, which is yet to be measured. */
  record Slot(String plot, String series, double x, String input) {
    Reading measure(DoubleSupplier measurement) {
      try {
        double value = measurement.getAsDouble();
        if (!Double.isFinite(value)) {
          return empty(Status.REFUSED, "the figure is infinite");
        }
        double rounded = Rational.of(value).round(KEPT_DIGITS).doubleValue();
        return new Reading(plot, series, x, rounded, Status.MEASURED, "", input);
      } catch (MorcheckException e) {
        return empty(Status.REFUSED, String.valueOf(e.getMessage()));
      }
    }

    Reading empty(Status status, String note) {
      return new Reading(plot, series, x, Double.NaN, status, note, input);
    }
  }

  /** Returns whether there is a value. */
  public boolean isMeasured() {
    return status == Status.MEASURED;
  }

  Map<String, Object> toJson() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("plot", plot);
    keys.put("series", series);
    keys.put("x", Rational.of(x));
    keys.put("value", isMeasured() ? Optional.of(Rational.of(value)) : Optional.empty());
    keys.put("status", status);
    keys.put("note", note);
    keys.put("input", input);
    return keys;
  }

  static Reading fromJson(JsonObject keys) {
    Status status = Status.valueOf(keys.text("status").toUpperCase(Locale.ROOT));
    return new Reading(
        keys.text("plot"),
        keys.text("series"),
        keys.figure("x").doubleValue(),
        status == Status.MEASURED ? keys.figure("value").doubleValue() : Double.NaN,
        status,
        keys.text("note"),
        keys.text("input"));
  }
}
