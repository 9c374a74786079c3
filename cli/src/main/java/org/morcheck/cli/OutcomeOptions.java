package org.morcheck.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.oracle.spi.Baseline;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Plan;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.spi.JsonText;
import org.morcheck.reports.spi.JunitXml;
import org.morcheck.reports.spi.OutcomeJson;
import org.morcheck.reports.spi.OutcomeText;
import org.morcheck.reports.spi.Verdicts;
import picocli.CommandLine.Option;

/** The flags that say what becomes of an audit's outcome in CI: a baseline and a JUnit report. */
final class OutcomeOptions {
  @Option(
      names = "--baseline",
      paramLabel = "FILE.json",
      description =
          "Fail if the subject has lost digits since this file was made; a missing file is made.")
  private @Nullable Path baselineFile;

  @Option(
      names = "--update-baseline",
      description = "Replace the baseline, unless a property is violated.")
  private boolean update;

  @Option(names = "--junit", paramLabel = "FILE.xml", description = "Write a JUnit XML report.")
  private @Nullable Path junitFile;

  /** Checks the files ahead of the long work, and returns the baseline if there is one to meet. */
  Optional<Outcome> prepare(Plan plan, Shard shard) {
    if (junitFile != null) {
      AtomicFiles.checkWritable(junitFile);
    }
    if (baselineFile == null) {
      if (update) {
        throw new BadInputException("--update-baseline needs --baseline FILE.json.");
      }
      return Optional.empty();
    }
    if (update || !Files.exists(baselineFile)) {
      AtomicFiles.checkWritable(baselineFile);
      return Optional.empty();
    }
    Outcome baseline = OutcomeJson.read(baselineFile);
    Baseline.requireSameSystems(baseline, plan, shard);
    return Optional.of(baseline);
  }

  /** Writes the files, prints the outcome, and returns the exit code. */
  int finish(Outcome outcome, Optional<Outcome> baseline, Output output) {
    Optional<Check> digits =
        baseline
            .filter(before -> outcome.verdict() != Verdict.VIOLATED)
            .map(before -> Baseline.compare(before, outcome));
    Map<String, Object> document = OutcomeJson.write(outcome);
    if (baselineFile != null && baseline.isEmpty() && outcome.verdict() != Verdict.VIOLATED) {
      output.save(
          baselineFile,
          path -> {
            AtomicFiles.writeString(path, JsonText.of(document, Precision.DOUBLE) + "\n");
            output.notice("Wrote the baseline " + path + ".");
          });
    }
    output.save(junitFile, path -> AtomicFiles.writeString(path, JunitXml.of(outcome, digits)));
    Verdict verdict = digits.map(Check::verdict).orElse(Verdict.HOLDS).and(outcome.verdict());
    document.put("verdict", verdict);
    digits.ifPresent(check -> document.put("baseline", Verdicts.json(check)));
    output.result(
        document,
        Precision.DOUBLE,
        () ->
            OutcomeText.of(outcome)
                + digits.map(check -> "\nBaseline: " + check + "\n").orElse("")
                + "\nVerdict: "
                + verdict
                + "\n");
    return ExitCode.of(verdict);
  }
}
