package org.morcheck.reports.internal.chart;

import org.morcheck.reports.spi.Sweep;

/**
 * An axis, before its range is known.
 *
 * @param label what it measures
 * @param logarithmic whether it counts decades
 * @param fromZero whether it reaches zero, whatever the data
 */
public record Axis(String label, boolean logarithmic, boolean fromZero) {
  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(label, false, false);
  }

  /** Returns a linear axis for amounts, whose small differences a close view would exaggerate. */
  public static Axis ofAmounts(String label) {
    return new Axis(label, false, true);
  }

  /** Returns the axis of a sweep. */
  public static Axis of(Sweep sweep) {
    return new Axis(sweep.label(), sweep.isLogarithmic(), false);
  }

  /** Returns a logarithmic axis. */
  public static Axis log(String label) {
    return new Axis(label, true, false);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
