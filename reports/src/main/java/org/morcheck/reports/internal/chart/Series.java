package org.morcheck.reports.internal.chart;

import java.util.List;

/**
 * One curve of a chart. A point that its axes cannot show, such as zero on a log axis, leaves a
 * gap.
 *
 * @param label its name in the legend
 * @param style how it is drawn
 * @param points in drawing order
 */
public record Series(String label, Style style, List<Point> points) {
  /** How a curve is drawn. */
  public enum Style {
    LINE,
    DASHED,
    /** A limit or a bound: a grey, broken line, which leaves the colours to what is measured. */
    GUIDE,
    DOTS,
    CROSSES,
    RINGS,
    /** Each such curve of a chart has its own marker, so that it can be told apart in print. */
    LINE_WITH_DOTS
  }

  /** A point in the units of the data. */
  public record Point(double x, double y) {}

  /** Returns a horizontal guide. */
  public static Series level(String label, double y, double fromX, double toX) {
    return new Series(label, Style.GUIDE, List.of(new Point(fromX, y), new Point(toX, y)));
  }
}
