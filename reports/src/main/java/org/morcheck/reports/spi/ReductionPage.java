package org.morcheck.reports.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Method;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.spi.FinitePoles;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.reports.internal.BodePlots;
import org.morcheck.reports.internal.PlanePlot;
import org.morcheck.reports.internal.Statement;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;

/**
 * One self-contained page on a judged reduction: verdicts, Hankel singular values and Bode plots.
 *
 * @param name what the user calls the model
 * @param method the method's name
 * @param original the system that was reduced
 * @param reduced the result
 * @param judgement the verdicts on it
 * @param precision what the result was held to
 * @param proof the figures that are proved, if a proof was asked for
 */
public record ReductionPage(
    String name,
    String method,
    LinearSystem original,
    LinearSystem reduced,
    Judgement judgement,
    Precision precision,
    Optional<ProvedFigures> proof) {

  private static final Set<Method> OWN_VALUES =
      Set.of(Method.WEIGHTED, Method.COPRIME, Method.STOCHASTIC, Method.POSITIVE_REAL);

  /** Describes a run without a proof. */
  public ReductionPage(
      String name,
      String method,
      LinearSystem original,
      LinearSystem reduced,
      Judgement judgement,
      Precision precision) {
    this(name, method, original, reduced, judgement, precision, Optional.empty());
  }

  /** Returns the page; for a small pair it shows the poles and interpolation points too. */
  public String render(Progress progress) {
    return render(progress, PlanePlot.ifCheap(original, reduced, precision));
  }

  /** Returns the page with the poles that an engine finds, and the given interpolation points. */
  public String render(Progress progress, InterpolationSet points, Engine engine) {
    return render(progress, new PlanePlot(original, reduced, points, engine).charts());
  }

  private String render(Progress progress, List<Chart> furtherCharts) {
    List<Chart> charts = new ArrayList<>();
    judgement.hankelValues().map(this::hankelChart).ifPresent(charts::add);
    String plotNote = "The curves are samples. The verdicts do not rest on them.";
    try {
      BodePlots plots = new BodePlots(original, reduced, precision, progress);
      judgement.errorCurve().map(plots::chart).ifPresent(charts::add);
      charts.addAll(plots.charts(judgement.error()));
    } catch (MorcheckException e) {
      plotNote = "The frequency response could not be drawn. " + e.getMessage();
    }
    charts.addAll(furtherCharts);

    Page page =
        new Page("reduction", name + ": " + judgement.verdict())
            .paragraph(summary())
            .heading("Verdicts")
            .table(
                List.of("Property", "Verdict", "Measured", "Limit", "Note"),
                judgement.checks().stream().map(ReductionPage::row).toList());
    proof.ifPresent(figures -> new ProofSummary(figures).addTo(page));
    return page.heading("Plots")
        .paragraph(plotNote)
        .figures(
            charts.stream()
                .map(chart -> new Block.Image("", chart.title(), chart.toSvg()))
                .toList())
        .heading("What the properties say")
        .paragraph(
            "H is the original and Ĥ the result, of order k; σ₁ ≥ … ≥ σₙ are the "
                + valuesName()
                + ", and the tail"
                + " is σₖ₊₁ + … + σₙ. A limit includes the allowance for rounding, which is measured on this system.")
        .table(List.of("Property", "Statement"), statements())
        .note(
            Line.of(
                "Checksums: %s for the original, %s for the result."
                    .formatted(Checksum.of(original), Checksum.of(reduced))))
        .render(Format.HTML, Line.EMPTY);
  }

  private Line summary() {
    String time =
        original.isDiscrete()
            ? "discrete, dt = " + original.sampleTime().toString(6)
            : "continuous";
    return Line.EMPTY
        .marked(judgement.verdict(), judgement.verdict().toString())
        .text(". Method ")
        .code(method)
        .text(", from %d states to %d. ".formatted(original.states(), reduced.states()))
        .text(
            "Inputs: %d. Outputs: %d. Time: %s. "
                .formatted(original.inputs(), original.outputs(), time))
        .text(
            "The result is held to "
                + (precision.isDouble() ? "double precision" : precision)
                + ".")
        .text(
            judgement
                .error()
                .map(error -> " Its H∞ error is " + error.measured().toString(8) + ".")
                .orElse(""))
        .text(
            judgement
                .errorCurve()
                .map(
                    error ->
                        " The " + error.measure() + " peaks at " + error.peak().toString(8) + ".")
                .orElse(""));
  }

  private static List<Line> row(Check check) {
    return Block.Table.row(
        check.property(),
        Line.EMPTY.marked(check.verdict(), check.verdict().toString()),
        Verdicts.brief(check.measured()),
        Verdicts.brief(check.limit()),
        check.note());
  }

  private List<List<Line>> statements() {
    Map<String, Statement> catalogue = Statement.catalogue();
    return judgement.checks().stream()
        .map(Check::property)
        .distinct()
        .flatMap(property -> Stream.ofNullable(catalogue.get(property)))
        .map(statement -> Block.Table.row(Line.EMPTY.code(statement.property()), statement.claim()))
        .toList();
  }

  private boolean hasOwnValues() {
    return Method.named(method).filter(OWN_VALUES::contains).isPresent();
  }

  private String valuesName() {
    return hasOwnValues() ? method + " singular values" : "Hankel singular values";
  }

  private Chart hankelChart(HankelValues hankelValues) {
    List<Rational> values = hankelValues.significant();
    List<Series.Point> points =
        IntStream.range(0, values.size())
            .mapToObj(index -> new Series.Point(index + 1, values.get(index).doubleValue()))
            .toList();
    int unreduced = FinitePoles.count(original) - hankelValues.values().size();
    int kept = Math.max(0, Math.min(points.size(), FinitePoles.count(reduced) - unreduced));
    return new Chart(
        hasOwnValues() ? "The " + valuesName() : valuesName(),
        Axis.linear("index"),
        Axis.log("value"),
        List.of(
            new Series("kept", Series.Style.CROSSES, points.subList(0, kept)),
            new Series("dropped", Series.Style.DOTS, points.subList(kept, points.size()))));
  }
}
