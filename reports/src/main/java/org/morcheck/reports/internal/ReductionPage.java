package org.morcheck.reports.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.oracle.internal.study.Checksum;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/**
 * One self-contained page on a judged reduction: verdicts, Hankel singular values and Bode plots.
 *
 * @param name what the user calls the model
 * @param method the method's name
 * @param original the system that was reduced
 * @param reduced the result
 * @param judgement the verdicts on it
 * @param precision what the result was held to
 */
public record ReductionPage(
    String name,
    String method,
    LinearSystem original,
    LinearSystem reduced,
    Judgement judgement,
    Precision precision) {

  /** Returns the page, with any further charts after its own. */
  public String render(Progress progress, List<Chart> furtherCharts) {
    List<Chart> charts = new ArrayList<>();
    judgement.hankelValues().map(this::hankelChart).ifPresent(charts::add);
    String plotNote = "The curves are samples. The verdicts do not rest on them.";
    try {
      charts.addAll(
          new BodePlots(original, reduced, precision, progress).charts(judgement.error()));
    } catch (MorcheckException e) {
      plotNote = "The frequency response could not be drawn. " + e.getMessage();
    }
    charts.addAll(furtherCharts);

    Map<String, Object> values = new HashMap<>();
    values.put("name", name);
    values.put("method", method);
    values.put("states", original.states());
    values.put("order", reduced.states());
    values.put("inputs", original.inputs());
    values.put("outputs", original.outputs());
    values.put(
        "time",
        original.isDiscrete()
            ? "discrete, dt = " + original.sampleTime().toString(6)
            : "continuous");
    values.put("precision", precision.isDouble() ? "double precision" : precision);
    values.put("verdict", judgement.verdict());
    values.put(
        "hinfError", judgement.error().map(error -> error.measured().toString(8)).orElse(""));
    values.put("checks", Verdicts.rows(judgement));
    values.put("statements", statements());
    values.put("originalChecksum", Checksum.of(original));
    values.put("reducedChecksum", Checksum.of(reduced));
    values.put("plotNote", plotNote);
    values.put("charts", charts.stream().map(Chart::toSvg).toList());
    return Templates.render("reduction.html", values);
  }

  private List<Map<String, String>> statements() {
    Map<String, Statement> catalogue = Statement.catalogue();
    return judgement.checks().stream()
        .map(Check::property)
        .distinct()
        .flatMap(property -> Stream.ofNullable(catalogue.get(property)))
        .map(statement -> Map.of("property", statement.property(), "claim", statement.claim()))
        .toList();
  }

  private Chart hankelChart(HankelValues hankelValues) {
    List<Rational> values = hankelValues.significant();
    List<Series.Point> points =
        IntStream.range(0, values.size())
            .mapToObj(index -> new Series.Point(index + 1, values.get(index).doubleValue()))
            .toList();
    int unreduced = original.states() - hankelValues.values().size();
    int kept = Math.max(0, Math.min(points.size(), reduced.states() - unreduced));
    return new Chart(
        "Hankel singular values",
        Axis.linear("index"),
        Axis.log("value"),
        List.of(
            new Series("kept", Series.Style.CROSSES, points.subList(0, kept)),
            new Series("dropped", Series.Style.DOTS, points.subList(kept, points.size()))));
  }
}
