package org.morcheck.cli;

import java.nio.file.Path;
import org.morcheck.model.Progress;
import org.morcheck.reports.spi.Batch;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that {@code study} and {@code report} share. */
final class StudyOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides whatever is random (default: 1).")
  private long seed = 1;

  @Option(
      names = "--quick",
      description = "Keep to a few points on small systems, for a first look or a test.")
  private boolean quick;

  @Option(
      names = "--fresh",
      description = "Discard the points that an interrupted run left, rather than resume.")
  private boolean fresh;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Points at a time (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  Batch batch(Path folder, Progress progress) {
    return new Batch(folder, Replay.of(command, seed), quick, fresh, threads, progress);
  }
}
