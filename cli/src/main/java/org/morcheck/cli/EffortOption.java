package org.morcheck.cli;

import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.Judge;
import picocli.CommandLine.Option;

/** The flag that pays for the claims of a large sparse model. */
final class EffortOption {
  @Option(
      names = "--effort",
      paramLabel = "N",
      description =
          "Let the judge spend N times the usual work on a large sparse model (default: 1, some"
              + " minutes). An undecided row names the N that it needs.")
  private double effort = 1;

  Judge judge(Precision precision, Progress progress) {
    return Judge.holdingTo(precision).withEffort(effort).withProgress(progress);
  }
}
