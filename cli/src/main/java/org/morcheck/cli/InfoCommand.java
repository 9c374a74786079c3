package org.morcheck.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.reports.spi.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the size, stability, norms, Hankel singular values and poles of a model. */
@Command(
    name = "info",
    description = "Print the size, stability, norms and Hankel singular values of a model.",
    footer = {
      "  morcheck info model.mat --only hsv,poles",
      "  morcheck info gallery:butterworth-20 --engine reference --digits 40 --json"
    })
final class InfoCommand implements Callable<Integer> {
  /** What can be asked for. Each but the size needs the poles. */
  enum Part {
    HSV,
    H2,
    HINF,
    POLES,
    SIZE
  }

  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of hsv, h2, hinf, poles and size.")
  private @Nullable Set<Part> only;

  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Precision precision = engineOptions.precision();
    LinearSystem system = input.load(modelName);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("states", system.states());
    facts.put("inputs", system.inputs());
    facts.put("outputs", system.outputs());
    facts.put("dt", system.sampleTime());
    if (!Set.of(Part.SIZE).equals(only)) {
      try (TerminalProgress progress = new TerminalProgress()) {
        addAnalysis(facts, engineOptions.engine(progress).analyze(system), system);
      }
    }
    output.result(facts, precision, () -> text(facts, precision));
    return ExitCode.DONE;
  }

  private boolean wants(Part part) {
    return only == null || only.contains(part);
  }

  private void addAnalysis(Map<String, Object> facts, Analysis analysis, LinearSystem system) {
    boolean stable = analysis.isStable();
    facts.put("stable", stable);
    if (!stable) {
      explainInstability(analysis, system);
    }
    if (wants(Part.H2)) {
      facts.put("h2", analysis.h2Norm());
    }
    if (wants(Part.HINF)) {
      PeakGain peak = analysis.peakGain();
      facts.put("hinf", stable ? peak.gain() : analysis.hinfNorm());
      if (!stable) {
        facts.put("linf", peak.gain());
      }
      facts.put("peakFrequency", peak.frequency());
    }
    if (wants(Part.HSV)) {
      HankelValues values = analysis.hankelValues();
      facts.put("hsvFloor", values.floor());
      facts.put("hsv", values.values());
    }
    if (wants(Part.POLES)) {
      facts.put("poles", analysis.poles());
    }
  }

  private void explainInstability(Analysis analysis, LinearSystem system) {
    if (analysis.hasBoundaryPole() && (wants(Part.H2) || wants(Part.HINF) || wants(Part.HSV))) {
      throw new BadInputException(
          "The model has a pole on the stability boundary (the "
              + (system.isDiscrete() ? "unit circle" : "imaginary axis")
              + "), so it has no norms or Hankel singular values. List the poles with --only poles.");
    }
    DiscreteTimeHint.of(system, analysis).ifPresent(output::notice);
  }

  private static String text(Map<String, Object> facts, Precision precision) {
    TextTable table = new TextTable();
    facts.forEach(
        (key, value) -> {
          List<?> lines = value instanceof List<?> list && !list.isEmpty() ? list : List.of(value);
          for (int line = 0; line < lines.size(); line++) {
            boolean noise =
                key.equals("hsv")
                    && lines.get(line) instanceof Rational figure
                    && facts.get("hsvFloor") instanceof Rational floor
                    && figure.compareTo(floor) <= 0;
            if (noise) {
              table.add(line == 0 ? key : "", (lines.size() - line) + " under the floor");
              break;
            }
            table.add(line == 0 ? key : "", Output.text(lines.get(line), precision.digits()));
          }
        });
    return table.toString();
  }
}
