package org.morcheck.reports.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.morcheck.reports.internal.chart.Chart;

/** A question about accuracy, with the work that answers it. */
public final class Study {
  private final Brief brief;
  private final List<Plot> plots;
  private final List<Task> tasks;
  private final Function<Curves, List<String>> findings;

  /**
   * What a study says of itself.
   *
   * @param name that of its files
   * @param title its heading
   * @param method what is done, in a few sentences
   * @param precision that of the subjects and of the reference
   */
  public record Brief(String name, String title, String method, String precision) {}

  Study(Brief brief, List<Plot> plots, List<Task> tasks, Function<Curves, List<String>> findings) {
    this.brief = brief;
    this.plots = plots;
    this.tasks = tasks;
    this.findings = findings;
  }

  /** Returns what it says of itself. */
  public Brief brief() {
    return brief;
  }

  /** Runs the tasks that the journal lacks. The results do not depend on the number of threads. */
  public Results run(Journal journal, Jobs jobs) {
    List<Reading> readings =
        jobs.map("Study " + brief.name(), tasks, task -> journal.recallOrRun(brief, task)).stream()
            .flatMap(List::stream)
            .toList();
    Map<String, Chart> charts = new LinkedHashMap<>();
    plots.forEach(plot -> charts.put(plot.name(), plot.draw(readings)));
    return new Results(brief, readings, charts, findings.apply(new Curves(readings)));
  }
}
