package org.morcheck.reports.internal.chart;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.reports.internal.Templates;

/**
 * A line chart with a legend under it.
 *
 * @param title shown above it, and read out by screen readers
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series the curves
 */
public record Chart(String title, Axis x, Axis y, List<Series> series) {
  /** Okabe and Ito's palette, which stays distinct under colour blindness. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9", "#777777");

  private static final List<String> DASHES = List.of("7 4", "2 3", "9 3 2 3");

  // The frame of the plot, as chart.svg draws it.
  private static final int LEFT = 68;
  private static final int RIGHT = 500;
  private static final int TOP = 34;
  private static final int BOTTOM = 284;
  private static final int LEGEND_TOP = 348;
  private static final int LEGEND_LINE = 20;

  /** Returns an SVG element that needs no other file, and may stand inside a page. */
  public String toSvg() {
    Scale across = new Scale(x, coordinates(Series.Point::x), LEFT, RIGHT);
    Scale up = new Scale(y, coordinates(Series.Point::y), BOTTOM, TOP);
    return Templates.render(
        "chart.svg",
        Map.of(
            "title", title,
            "height", LEGEND_TOP + LEGEND_LINE * series.size() - 4,
            "xLabel", x.label(),
            "yLabel", y.label(),
            "xTicks", across.ticks(),
            "yTicks", up.ticks(),
            "series",
                IntStream.range(0, series.size())
                    .mapToObj(index -> draw(index, across, up))
                    .toList()));
  }

  private Stream<Series.Point> visible(Series curve) {
    return curve.points().stream().filter(point -> x.shows(point.x()) && y.shows(point.y()));
  }

  private double[] coordinates(ToDoubleFunction<Series.Point> coordinate) {
    return series.stream().flatMap(this::visible).mapToDouble(coordinate).toArray();
  }

  private Map<String, Object> draw(int index, Scale across, Scale up) {
    Series curve = series.get(index);
    List<String> places =
        visible(curve).map(point -> across.pixel(point.x()) + " " + up.pixel(point.y())).toList();
    int legendY = LEGEND_TOP + LEGEND_LINE * index;
    String marker =
        switch (curve.style()) {
          case DOTS, LINE_WITH_DOTS -> "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0";
          case CROSSES -> "m-4-4l8 8m0-8l-8 8";
          case LINE, DASHED -> "";
        };
    StringBuilder path = new StringBuilder();
    if (curve.style() != Series.Style.DOTS && curve.style() != Series.Style.CROSSES) {
      path.append("M" + LEFT + " " + legendY + "h28")
          .append(places.isEmpty() ? "" : "M" + String.join("L", places));
    }
    if (!marker.isEmpty()) {
      path.append("M" + (LEFT + 14) + " " + legendY + marker);
      places.forEach(place -> path.append('M').append(place).append(marker));
    }
    return Map.of(
        "label", curve.label(),
        "colour", COLOURS.get(index % COLOURS.size()),
        "dashes", curve.style() == Series.Style.DASHED ? DASHES.get(index % DASHES.size()) : "none",
        "path", path.toString(),
        "legendY", legendY);
  }
}
