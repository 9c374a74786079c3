package org.morcheck.reports.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.Precision;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.spi.JsonText;
import org.morcheck.reports.spi.Provenance;
import org.morcheck.reports.spi.TextTable;

/**
 * What a study found.
 *
 * @param brief what it says of itself
 * @param readings every point
 * @param charts by the names of their plots
 * @param findings sentences on what the points show
 */
public record Results(
    Study.Brief brief, List<Reading> readings, Map<String, Chart> charts, List<String> findings) {
  /** Rises when a key of the JSON changes its meaning or goes. */
  private static final int FORMAT_VERSION = 1;

  /** Returns one checksum for all the systems. */
  public String input() {
    return Checksum.ofAll(readings.stream().map(Reading::input));
  }

  /** Returns whether anything was measured, the limit that the data set aside. */
  public boolean hasSubjectValue() {
    return readings.stream()
        .anyMatch(reading -> reading.isMeasured() && !reading.series().endsWith(Comparison.LIMIT));
  }

  /** Returns the charts, each of which carries its provenance. */
  public List<Block.Image> images(Provenance provenance) {
    String description = provenance.describe(brief.precision(), input());
    return charts.entrySet().stream()
        .map(
            chart ->
                new Block.Image(
                    brief.name() + "-" + chart.getKey() + ".svg",
                    chart.getValue().title(),
                    chart.getValue().toSvg(description)))
        .toList();
  }

  /** Returns the JSON document. */
  public Map<String, Object> json(Provenance provenance) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("formatVersion", FORMAT_VERSION);
    keys.put("study", brief.name());
    keys.put("title", brief.title());
    keys.put("method", brief.method());
    keys.put("version", provenance.version());
    keys.put("seed", provenance.seed());
    keys.put("precision", brief.precision());
    keys.put("input", input());
    keys.put("replay", provenance.replay());
    keys.put("findings", findings);
    keys.put("readings", readings.stream().map(Reading::toJson).toList());
    return keys;
  }

  /** Returns the CSV, the JSON and the charts, by file name. */
  public Map<String, String> files(Provenance provenance) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(brief.name() + ".csv", csv());
    files.put(brief.name() + ".json", JsonText.of(json(provenance), Precision.DOUBLE) + "\n");
    images(provenance).forEach(image -> files.put(image.file(), image.svg()));
    return files;
  }

  /** Returns the readings as CSV, in which no text can act as a spreadsheet's formula. */
  public String csv() {
    return readings.stream()
        .map(
            reading ->
                String.join(
                    ",",
                    reading.plot(),
                    csvText(reading.series()),
                    number(reading.x()),
                    reading.isMeasured() ? number(reading.value()) : "",
                    reading.status().toString(),
                    csvText(reading.note()),
                    reading.input()))
        .collect(Collectors.joining("\n", "plot,series,x,value,status,note,input\n", "\n"));
  }

  private static String number(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  private static String csvText(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ").strip();
    String inert = !line.isEmpty() && "=+-@".indexOf(line.charAt(0)) >= 0 ? "'" + line : line;
    return inert.isEmpty() ? "" : '"' + inert.replace("\"", "\"\"") + '"';
  }

  /** Returns each chart as a table, then the findings, and why any curve has a gap. */
  public String text() {
    StringBuilder text = new StringBuilder();
    charts.values().forEach(chart -> text.append(table(chart)).append('\n'));
    findings.forEach(finding -> text.append(finding).append('\n'));
    gaps().forEach(gap -> text.append(gap).append('\n'));
    return text.toString();
  }

  /** Returns a sentence on each curve that has gaps: where they are, and why the last is one. */
  public List<String> gaps() {
    Map<String, TreeMap<Double, String>> gaps = new LinkedHashMap<>();
    for (Reading reading : readings) {
      if (!reading.isMeasured()) {
        gaps.computeIfAbsent(reading.series(), series -> new TreeMap<>())
            .put(reading.x(), reading.note());
      }
    }
    return gaps.entrySet().stream().map(curve -> gap(curve.getKey(), curve.getValue())).toList();
  }

  private static String gap(String series, TreeMap<Double, String> notes) {
    String last = Curves.figure(notes.lastKey());
    String places =
        notes.size() == 1
            ? last
            : notes.size()
                + " points from "
                + Curves.figure(notes.firstKey())
                + " to "
                + last
                + ". At "
                + last;
    return "No value for " + series + " at " + places + ": " + notes.lastEntry().getValue();
  }

  private static String table(Chart chart) {
    TextTable table = new TextTable();
    table.add(
        Stream.concat(Stream.of(chart.x().label()), chart.series().stream().map(Series::label))
            .toArray(String[]::new));
    List<Map<Double, Double>> curves =
        chart.series().stream()
            .map(
                curve ->
                    curve.points().stream()
                        .collect(
                            Collectors.toMap(Series.Point::x, Series.Point::y, (y, same) -> y)))
            .toList();
    for (double x :
        curves.stream().flatMap(curve -> curve.keySet().stream()).distinct().sorted().toList()) {
      table.add(
          Stream.concat(
                  Stream.of(x), curves.stream().map(curve -> curve.getOrDefault(x, Double.NaN)))
              .map(value -> value.isNaN() ? "-" : Curves.figure(value))
              .toArray(String[]::new));
    }
    return chart.title() + ": " + chart.y().label() + "\n" + table;
  }
}
