package org.morcheck.reports.internal.chart;

/**
 * An axis, before its range is known.
 *
 * @param label what it measures
 * @param logarithmic whether it counts decades
 */
public record Axis(String label, boolean logarithmic) {
  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(label, false);
  }

  /** Returns a logarithmic axis. */
  public static Axis log(String label) {
    return new Axis(label, true);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
