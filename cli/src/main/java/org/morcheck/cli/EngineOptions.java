package org.morcheck.cli;

import org.morcheck.fast.FastEngine;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.reference.ReferenceEngine;
import picocli.CommandLine.Option;

/** The flags that choose an engine. */
final class EngineOptions {
  @Option(
      names = "--engine",
      paramLabel = "fast|reference",
      description = "Double or arbitrary precision (default: fast).")
  private String name = "fast";

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Correct digits from the reference (default: 50).")
  private int digits = 50;

  Engine engine(Progress progress) {
    Precision precision = precision();
    return precision.isDouble()
        ? FastEngine.create().withProgress(progress)
        : ReferenceEngine.withDigits(precision.digits()).withProgress(progress);
  }

  Precision precision() {
    Precision asked = Precision.ofDigits(digits);
    return switch (name) {
      case "fast" -> Precision.DOUBLE;
      case "reference" -> asked;
      default ->
          throw new BadInputException(
              "There is no engine '" + name + "'. Choose fast or reference.");
    };
  }
}
