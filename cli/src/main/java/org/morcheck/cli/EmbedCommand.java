package org.morcheck.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Request;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.reports.spi.ReductionPage;
import org.morcheck.reports.spi.TextTable;
import org.morcheck.reports.spi.Verdicts;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Finds the projection that truncates a model to a reduced one. */
@Command(
    name = "embed",
    description =
        "Find where a reduced model interpolates the original, and Z and V that truncate one to the other.",
    modelTransformer = EmbedCommand.OptionalMethod.class,
    footer = {
      "  morcheck embed model.mat reduced.mat --out bases.mat --report plane.html",
      "  morcheck embed mimo.mat reduced.mat --method pvl --point 0"
    })
final class EmbedCommand implements Callable<Integer> {
  private static final int SHOWN_DIGITS = 8;

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Parameters(
      index = "1",
      paramLabel = "REDUCED",
      description = "The reduced model, from any method.")
  private String reducedName;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write Z and V; the extension picks the format.")
  private @Nullable Path file;

  @Option(
      names = "--basis",
      description =
          "Also write square Zfull and Vfull, which make the reduced model the leading block.")
  private boolean basis;

  @Mixin private MethodOptions method;
  @Mixin private ReportOption report;
  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  /** This command needs no method, but takes the projection of one if it is named. */
  static final class OptionalMethod implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      OptionSpec required = spec.findOption("--method");
      spec.remove(required);
      return spec.addOption(
          required.toBuilder()
              .required(false)
              .description(
                  "Take Z and V from the method that made the model; this works for MIMO too.")
              .build());
    }
  }

  @Override
  public Integer call() {
    validate();
    Precision precision = engineOptions.precision();
    LinearSystem system = input.load(modelName);
    LinearSystem reduced = input.loadReduced(reducedName, system);
    Optional<Request> request =
        method.method().isEmpty()
            ? Optional.empty()
            : Optional.of(method.toJudge(reduced.states(), name -> input.loadBeside(name, system)));
    EmbeddingSearch.Finding finding;
    Map<String, Matrix> matrices;
    Runnable writePage;
    try (TerminalProgress progress = new TerminalProgress()) {
      Engine engine = engineOptions.engine(progress);
      finding = new EmbeddingSearch(system, reduced, engine, progress).find(request);
      matrices =
          finding.projection().map(bases -> matrices(system, bases, engine)).orElse(Map.of());
      ReductionPage page =
          new ReductionPage(
              modelName, "embed", system, reduced, finding.judgement(), finding.heldTo());
      writePage =
          report.prepare(
              () -> page.render(progress, ErrorZero.interpolationPoints(finding.zeros()), engine));
    }
    if (file != null && matrices.isEmpty()) {
      output.notice("There is no projection to write to " + file + ".");
    } else {
      output.save(file, path -> ModelFiles.writeMatrices(matrices, path, precision));
    }
    output.save(writePage);
    print(finding, precision);
    return ExitCode.of(finding.judgement().verdict());
  }

  private void validate() {
    if (!method.method().isEmpty()) {
      method.validate();
    } else {
      for (OptionSpec flag : Objects.requireNonNull(command.mixins().get("method")).options()) {
        if (command.commandLine().getParseResult().hasMatchedOption(flag.longestName())) {
          throw new BadInputException(
              flag.longestName()
                  + " belongs to a method. Name that with --method, or leave the flag out.");
        }
      }
    }
    if (file != null) {
      ModelFiles.checkWritable(file);
    } else if (basis) {
      throw new BadInputException("--basis adds matrices to a file. Name one with --out.");
    }
    report.checkWritable();
  }

  private Map<String, Matrix> matrices(LinearSystem system, Projection bases, Engine engine) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    matrices.put("Z", bases.z());
    matrices.put("V", bases.v());
    if (basis) {
      Projection whole = engine.truncation().complete(system, bases);
      matrices.put("Zfull", whole.z());
      matrices.put("Vfull", whole.v());
    }
    return matrices;
  }

  private void print(EmbeddingSearch.Finding finding, Precision precision) {
    Map<String, Object> facts = new LinkedHashMap<>(finding.facts());
    finding
        .projection()
        .ifPresent(bases -> facts.put("real", bases.z().isReal() && bases.v().isReal()));
    facts.put("heldTo", finding.heldTo());
    TextTable summary = new TextTable();
    facts.forEach((key, value) -> summary.add(key, Output.text(value, SHOWN_DIGITS)));
    facts.put("points", ErrorZero.interpolationPoints(finding.zeros()).points());
    facts.put("sharedPoles", ErrorZero.sharedPoles(finding.zeros()));
    finding
        .split()
        .ifPresent(
            split -> {
              facts.put("left", split.left().points());
              facts.put("right", split.right().points());
            });
    facts.putAll(Verdicts.json(finding.judgement()));
    output.result(
        facts,
        precision,
        () -> roots(finding) + summary + "\n" + Verdicts.text(finding.judgement()));
  }

  private static String roots(EmbeddingSearch.Finding finding) {
    TextTable table = new TextTable();
    table.add("root of the error", "times", "kind", "used in");
    for (ErrorZero zero : finding.zeros()) {
      List<String> uses = new ArrayList<>();
      finding
          .split()
          .ifPresent(
              split -> {
                uses.addAll(
                    Collections.nCopies(
                        split.left().multiplicities().getOrDefault(zero.location(), 0), "Z"));
                uses.addAll(
                    Collections.nCopies(
                        split.right().multiplicities().getOrDefault(zero.location(), 0), "V"));
              });
      table.add(
          zero.location().toString(SHOWN_DIGITS),
          String.valueOf(zero.multiplicity()),
          zero.sharedPoles() > 0 ? "shared pole" : "interpolation point",
          String.join(" ", uses));
    }
    return finding.zeros().isEmpty() ? "" : table + "\n";
  }
}
