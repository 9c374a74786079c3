package org.morcheck.reports.internal.chart;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> GREYS = List.of("#333333", "#666666", "#888888");

  private static final List<String> DASHES = List.of("7 5", "1 4", "10 4 1 4", "14 6");

  private static final String RING = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
  private static final String CROSS = "m-4-4l8 8m0-8l-8 8";
  private static final String DOT = "m-1.5 0a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0";
  private static final List<String> MARKERS =
      List.of(
          RING,
          CROSS,
          "m-3-3h6v6h-6z",
          "m0-4.5l4 7h-8z",
          "m-5 0h10m-5-5v10",
          "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
          "m0 4.5l4-7h-8z");

  // The frame of the plot, as chart.svg draws it.
  private static final int LEFT = 76;
  private static final int RIGHT = 454;
  private static final int TOP = 36;
  private static final int BOTTOM = 276;
  private static final int LEGEND_LEFT = 24;
  private static final int LEGEND_TOP = 349;
  private static final int LEGEND_LINE = 21;
  private static final int INTERVALS_ACROSS = 6;
  private static final int INTERVALS_UP = 8;

  /** Returns an SVG element that needs no other file, and may stand inside a page. */
  public String toSvg() {
    return toSvg("");
  }

  /** Returns the SVG element with a description that is not drawn, such as how it was made. */
  public String toSvg(String description) {
    Scale across = new Scale(x, coordinates(Series.Point::x), INTERVALS_ACROSS, LEFT, RIGHT);
    Scale up = new Scale(y, coordinates(Series.Point::y), INTERVALS_UP, BOTTOM, TOP);
    List<Map<String, Object>> curves = new ArrayList<>();
    for (int index = 0; index < series.size(); index++) {
      // An empty curve leaves the legend but keeps its colour, so that like charts look alike.
      if (!series.get(index).points().isEmpty()) {
        curves.add(draw(index, LEGEND_TOP + LEGEND_LINE * curves.size(), across, up));
      }
    }
    return Templates.render(
        "chart.svg",
        Map.ofEntries(
            entry("title", title),
            entry("description", description.replaceAll("\\p{Cntrl}", " ")),
            entry("height", LEGEND_TOP + LEGEND_LINE * curves.size() - 4),
            entry("xLabel", x.label()),
            entry("yLabel", y.label()),
            entry("xTicks", across.ticks()),
            entry("yTicks", up.ticks()),
            entry("xMinor", across.minorTicks()),
            entry("yMinor", up.minorTicks()),
            entry("series", curves)));
  }

  private boolean shows(Series.Point point) {
    return x.shows(point.x()) && y.shows(point.y());
  }

  private double[] coordinates(ToDoubleFunction<Series.Point> coordinate) {
    return series.stream()
        .flatMap(curve -> curve.points().stream())
        .filter(this::shows)
        .mapToDouble(coordinate)
        .toArray();
  }

  private Map<String, Object> draw(int index, int legendY, Scale across, Scale up) {
    Series curve = series.get(index);

    String marker =
        switch (curve.style()) {
          case DOTS -> DOT;
          case CROSSES -> CROSS;
          case RINGS -> RING;
          case LINE_WITH_DOTS -> marker(rankInStyle(index));
          case LINE, DASHED, GUIDE -> "";
        };
    StringBuilder line = new StringBuilder("M" + LEGEND_LEFT + " " + legendY + "h32");
    StringBuilder markers = new StringBuilder("M" + (LEGEND_LEFT + 16) + " " + legendY + marker);
    boolean joined = false;
    for (Series.Point point : curve.points()) {
      if (shows(point)) {
        String place = across.pixel(point.x()) + " " + up.pixel(point.y());
        line.append(joined ? "L" + place : "M" + place + "h0");
        markers.append('M').append(place).append(marker);
      }
      joined = shows(point);
    }
    boolean dashed = curve.style() == Series.Style.DASHED || isGuide(curve);
    boolean hasLine = marker.isEmpty() || curve.style() == Series.Style.LINE_WITH_DOTS;
    return Map.of(
        "label",
        curve.label(),
        "colour",
        colour(index),
        "dashes",
        dashed ? DASHES.get(rankInStyle(index) % DASHES.size()) : "none",
        "path",
        (hasLine ? line.toString() : "") + (marker.isEmpty() ? "" : markers.toString()),
        "legendY",
        legendY);
  }

  /** Each time that the colours come round again, the markers slip by one. */
  private static String marker(int rank) {
    return MARKERS.get((rank + rank / COLOURS.size()) % MARKERS.size());
  }

  private static boolean isGuide(Series curve) {
    return curve.style() == Series.Style.GUIDE;
  }

  private String colour(int index) {
    boolean guide = isGuide(series.get(index));
    long rank = series.stream().limit(index).filter(curve -> isGuide(curve) == guide).count();
    List<String> palette = guide ? GREYS : COLOURS;
    return palette.get((int) rank % palette.size());
  }

  private int rankInStyle(int index) {
    Series.Style style = series.get(index).style();
    return (int) series.stream().limit(index).filter(curve -> curve.style() == style).count();
  }
}
