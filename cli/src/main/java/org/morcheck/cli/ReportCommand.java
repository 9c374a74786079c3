package org.morcheck.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.reports.spi.Batch;
import org.morcheck.reports.spi.Format;
import org.morcheck.reports.spi.Section;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Builds the correctness report as a static site. */
@Command(
    name = "report",
    description =
        "Build the correctness report: properties, studies, known answers, misprints, faults and other tools.",
    footer = {
      "  morcheck report --out site",
      "  morcheck report --out site --only models --models benchmarks",
      "  morcheck report --out site --tries 200 --format markdown"
    })
final class ReportCommand implements Callable<Integer> {
  private static final int DEFAULT_TRIES = 50;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the pages go.")
  private Path folder = Path.of("");

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description =
          "Compare the published hsv and mag of these models with the reference. Repeatable.")
  private List<Path> modelFolders = new ArrayList<>();

  @Option(
      names = "--reference-states",
      paramLabel = "N",
      description =
          "The largest of those models for the reference; then double stands in (default: 600).")
  private int referenceStates = 600;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "SECTION",
      description =
          "properties, studies, answers, misprints, faults, tools or models (default: all).")
  private List<Section> only = new ArrayList<>();

  @Option(
      names = "--tries",
      paramLabel = "N",
      description =
          "Systems for each method and engine (default: " + DEFAULT_TRIES + "; with --quick, 1).")
  private @Nullable Integer tries;

  @Option(
      names = "--format",
      paramLabel = "html|markdown",
      description = "The kind of pages (default: html).")
  private Format format = Format.HTML;

  @Mixin private StudyOptions options;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Set<Section> sections = sections();
    Map<String, Object> document = new LinkedHashMap<>();
    Batch.Site report;
    try (SteadyProgress progress = new SteadyProgress(output::notice)) {
      Batch batch = options.batch(folder, progress);
      int systems = tries != null ? tries : batch.quick() ? 1 : DEFAULT_TRIES;
      report = batch.report(sections, format, systems, modelFolders, referenceStates);
      document.put("verdict", report.verdict());
      document.put("seed", batch.provenance().seed());
    }

    document.put("index", report.front().toString());
    document.put("sections", report.sections());
    output.result(
        document,
        Precision.DOUBLE,
        () ->
            String.join("\n", report.sections().values())
                + "\nVerdict: "
                + report.verdict()
                + ". Open "
                + report.front()
                + ".\n");
    return ExitCode.of(report.verdict());
  }

  private Set<Section> sections() {
    if (only.isEmpty()) {
      Set<Section> all = EnumSet.allOf(Section.class);
      all.removeIf(section -> section == Section.MODELS && modelFolders.isEmpty());
      return all;
    }
    if (only.contains(Section.MODELS) == modelFolders.isEmpty()) {
      throw new BadInputException(
          "--only models and --models DIR go together. Give both, or neither.");
    }
    return EnumSet.copyOf(only);
  }
}
