package org.morcheck.cli;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.spi.TrustedDigits;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.GramianForm;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.spi.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the size, stability, norms, Hankel singular values and poles of a model. */
@Command(
    name = "info",
    description = "Print the size, stability, norms and Hankel singular values of a model.",
    footer = {
      "  morcheck info model.mat --only hsv,poles",
      "  morcheck info gallery:butterworth-20 --engine reference --digits 40 --json"
    })
final class InfoCommand implements Callable<Integer> {
  /** The reference takes about a second at this size, which is worth it for any doubt. */
  private static final int SMALL = 40;

  /**
   * At this size it takes up to a minute, which is worth it only for the norms and for stability.
   */
  private static final int MEDIUM = 300;

  private static final int REFERENCE_DIGITS = 30;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of hsv, h2, hinf, poles and size.")
  private @Nullable Set<ModelFigures.Part> only;

  @Mixin private GramiansOption gramians;
  @Mixin private ProofOption proof;
  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Precision precision = engineOptions.precision();
    LinearSystem system = input.load(modelName);
    proof.checkPossible(system);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("states", system.states());
    facts.put("inputs", system.inputs());
    facts.put("outputs", system.outputs());
    facts.put("dt", system.sampleTime());
    TextTable table = new TextTable();
    facts.forEach((key, value) -> table.add(key, Output.text(value, precision.digits())));
    Optional<ModelFigures> leading = lowRank(system);
    if (leading.isPresent()) {
      show(leading.get(), facts, table);
    } else if (only == null && !TrustedDigits.fitsDense(system)) {
      output.notice(
          "The model is too large for dense methods, so stable, h2, hinf, hsv and poles are left out. Reduce it first with --method pvl, arnoldi, rational or irka, which keep it sparse.");
    } else if (!Set.of(ModelFigures.Part.SIZE).equals(only)) {
      ModelFigures figures;
      try (TerminalProgress progress = new TerminalProgress()) {
        figures =
            precision.isDouble()
                ? inDouble(system, progress)
                : exactly(system, engineOptions.engine(progress));
      }
      show(figures, facts, table);
    }
    try (TerminalProgress progress = new TerminalProgress()) {
      boolean values = wants(ModelFigures.Part.HSV) || wants(ModelFigures.Part.H2);
      boolean gains = wants(ModelFigures.Part.HINF);
      proof.find(progress, prover -> prover.only(values, gains).prove(system));
    }
    proof.result(output, facts, precision, table::toString);
    return ExitCode.DONE;
  }

  private void show(ModelFigures figures, Map<String, Object> facts, TextTable table) {
    figures.notices().forEach(output::notice);
    facts.putAll(figures.facts());
    figures.addTo(table, engineOptions.precision());
  }

  /** Returns the figures from low-rank gramians, where those are chosen and give an answer. */
  private Optional<ModelFigures> lowRank(LinearSystem system) {
    GramianForm form = gramians.form();
    boolean poles = only != null && only.contains(ModelFigures.Part.POLES);
    if (poles && form == GramianForm.LOW_RANK) {
      throw new BadInputException(
          "Low-rank gramians give no poles. Leave out poles, or --gramians.");
    }
    if (poles || Set.of(ModelFigures.Part.SIZE).equals(only) || !form.isLowRankFor(system)) {
      return Optional.empty();
    }
    try (TerminalProgress progress = new TerminalProgress()) {
      Engine engine = engineOptions.engine(progress);
      return Optional.of(new ModelFigures(engine.compress(system), engine, parts()));
    } catch (MorcheckException refusal) {
      if (only == null && form == GramianForm.AUTO && !TrustedDigits.fitsDense(system)) {
        output.notice(String.valueOf(refusal.getMessage()));
      } else {
        output.notice(LowRankRoute.fallBack(form, TrustedDigits.fitsDense(system), refusal));
      }
      return Optional.empty();
    }
  }

  private boolean wants(ModelFigures.Part part) {
    return only == null || only.contains(part);
  }

  private Set<ModelFigures.Part> parts() {
    return only == null ? EnumSet.allOf(ModelFigures.Part.class) : only;
  }

  private ModelFigures exactly(LinearSystem system, Engine engine) {
    return new ModelFigures(system, engine.analyze(system), parts(), Optional.empty());
  }

  /** Unless the user chose the engine, the reference takes over where double falls short. */
  private ModelFigures inDouble(LinearSystem system, Progress progress) {
    boolean mayChange =
        !command.commandLine().getParseResult().hasMatchedOption("--engine")
            && system.states() <= MEDIUM;
    TrustedDigits rating = new TrustedDigits(system, progress);
    try {
      ModelFigures figures =
          new ModelFigures(system, rating.analysis(), parts(), Optional.of(rating));
      if (!mayChange
          || !(system.states() <= SMALL ? figures.hasDoubts() : figures.hasPoorNorms())) {
        return figures;
      }
    } catch (NoAnswerException cannotTell) {
      if (!mayChange) {
        throw cannotTell;
      }
    }
    output.notice(
        "Double precision cannot give every figure of this model to "
            + ModelFigures.EXPECTED_DIGITS
            + " digits, so they come from the reference engine. --engine fast prevents that.");
    return exactly(system, ReferenceEngine.withDigits(REFERENCE_DIGITS).withProgress(progress));
  }
}
