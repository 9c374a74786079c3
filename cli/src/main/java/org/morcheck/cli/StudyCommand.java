package org.morcheck.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.reports.spi.Batch;
import org.morcheck.reports.spi.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sweeps one thing, and measures correct digits against the reference. */
@Command(
    name = "study",
    description =
        "Measure how many digits methods keep as one thing varies. Writes CSV, JSON and SVG.",
    footer = {
      "  morcheck study                    (lists the built-in studies)",
      "  morcheck study lanczos-breakdown --out figures",
      "  morcheck study model.mat --sweep order --values 2:20:2 --method awe,pvl",
      "  morcheck study model.mat --sweep gap --order 4 --method bt --command 'python3 bt.py {in} {out}'"
    })
final class StudyCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "STUDY|MODEL",
      description = "A built-in study. Or, with --method, a model: " + ModelInput.MODEL_HELP)
  private @Nullable String name;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go (default: morcheck-study).")
  private Path folder = Path.of("morcheck-study");

  @Mixin private SweepOptions sweep;
  @Mixin private StudyOptions options;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (name == null) {
      if (sweep.isGiven()) {
        throw new BadInputException(
            "A sweep needs a model. Give a file, or a name such as gallery:butterworth-12.");
      }
      list();
      return ExitCode.DONE;
    }
    Batch.Summary summary;
    try (SteadyProgress progress = new SteadyProgress(output::notice)) {
      summary = sweep.run(name, options.batch(folder, progress));
    }
    if (summary.resumed() > 0) {
      output.notice("Resumed: " + summary.resumed() + " points come from an interrupted run.");
    }
    output.result(summary.json(), Precision.DOUBLE, summary::text);
    return summary.measured() ? ExitCode.DONE : ExitCode.NO_ANSWER;
  }

  private void list() {
    Map<String, String> titles = options.batch(folder, Progress.NONE).titles();
    TextTable table = new TextTable();
    titles.forEach(table::add);
    output.result(Map.of("studies", titles), Precision.DOUBLE, table::toString);
  }
}
