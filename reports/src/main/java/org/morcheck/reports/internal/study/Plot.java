package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/**
 * A chart before it has points.
 *
 * @param name part of its file name
 * @param title shown above it
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param styles of the curves that are no lines with markers, by their names
 */
record Plot(String name, String title, Axis x, Axis y, Map<String, Series.Style> styles) {
  /** Returns a plot whose named curves are guides: limits and bounds. */
  static Plot of(String name, String title, Axis x, Axis y, String... guides) {
    return new Plot(
        name,
        title,
        x,
        y,
        Arrays.stream(guides)
            .collect(Collectors.toMap(guide -> guide, guide -> Series.Style.GUIDE)));
  }

  /** Returns a plot of correct digits. */
  static Plot ofDigits(String name, String title, Axis x, String... guides) {
    return of(name, title, x, Axis.ofAmounts("correct digits"), guides);
  }

  /** Draws this plot's readings; the curves are in the order of their first readings. */
  Chart draw(List<Reading> readings) {
    Map<String, List<Series.Point>> curves = new LinkedHashMap<>();
    for (Reading reading : readings) {
      if (reading.plot().equals(name)) {
        curves
            .computeIfAbsent(reading.series(), label -> new ArrayList<>())
            .add(new Series.Point(reading.x(), reading.value()));
      }
    }
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (label, points) ->
            series.add(
                new Series(
                    label, styles.getOrDefault(label, Series.Style.LINE_WITH_DOTS), points)));
    return new Chart(title, x, y, series);
  }
}
