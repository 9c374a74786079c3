package org.morcheck.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.oracle.spi.Quantity;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.reports.spi.ReductionPage;
import org.morcheck.reports.spi.Verdicts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Judges a model that another tool reduced. */
@Command(
    name = "verify",
    description = "Judge a model that another tool reduced, or figures that it computed.",
    footer = {
      "  morcheck verify model.mat reduced.mat --method bt",
      "  morcheck verify model.mat reduced.json --method spa --accuracy 7 --report page.html"
    })
final class VerifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Parameters(
      index = "1",
      paramLabel = "REDUCED",
      description =
          "The reduced model, in any realisation; for an analysis, a file with hsv, h2, hinf, poles, or P and Q.")
  private String reducedName;

  @Mixin private MethodOptions method;

  @Option(
      names = "--accuracy",
      paramLabel = "N",
      description =
          "The digits that the other tool worked to (default: double; with --engine reference,"
              + " --digits for a model stored in more than double).")
  private @Nullable Integer accuracy;

  @Mixin private GramiansOption gramians;
  @Mixin private EffortOption effort;
  @Mixin private ReportOption report;
  @Mixin private ProofOption proof;
  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Optional<Quantity> quantity = method.quantity();
    if (quantity.isPresent()) {
      return verify(quantity.get());
    }
    method.validate();
    Precision ofOutput = engineOptions.precision();
    report.checkWritable();
    LinearSystem system = input.load(modelName);
    proof.checkPossible(system);
    LinearSystem reduced = input.loadReduced(reducedName, system);
    int order = method.orderOf(system, reduced);
    Request request = method.toJudge(order, name -> input.loadBeside(name, system));
    Precision claimed =
        claimedPrecision(List.of(reduced.a(), reduced.b(), reduced.c(), reduced.d()));

    Judgement judgement;
    Precision held;
    try (TerminalProgress progress = new TerminalProgress()) {
      Judge judge = effort.judge(claimed, progress).withGramians(gramians.form());
      held = judge.heldTo(system, request);
      judgement = judge.judge(system, reduced, request);
      proof.find(progress, prover -> prover.prove(system, reduced, request));
      output.save(
          report.prepare(
              new ReductionPage(
                  modelName, request.method(), system, reduced, judgement, claimed, proof.found()),
              progress));
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("method", request.method());
    facts.put("order", order);
    facts.put("heldTo", held);
    facts.putAll(Verdicts.json(judgement));
    proof.result(
        output,
        facts,
        ofOutput,
        () ->
            request.method()
                + " to order "
                + order
                + ", held to "
                + held
                + "\n\n"
                + Verdicts.text(judgement));
    return ExitCode.of(judgement.verdict());
  }

  private int verify(Quantity quantity) {
    Precision ofOutput = engineOptions.precision();
    if (report.isAsked()) {
      throw new BadInputException(
          "--report draws a reduced model, and "
              + quantity.method()
              + " gives none. Leave it out.");
    }
    LinearSystem system = input.load(modelName);
    proof.checkPossible(system);
    List<Matrix> result = quantity.read(input.source(reducedName), system);
    Precision claimed = claimedPrecision(result);
    Judgement judgement;
    try (TerminalProgress progress = new TerminalProgress()) {
      judgement = quantity.judge(Judge.holdingTo(claimed).withProgress(progress), system, result);
      proof.find(progress, prover -> prover.prove(system));
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("method", quantity.method());
    facts.put("heldTo", claimed);
    facts.putAll(Verdicts.json(judgement));
    proof.result(
        output,
        facts,
        ofOutput,
        () -> quantity.method() + ", held to " + claimed + "\n\n" + Verdicts.text(judgement));
    return ExitCode.of(judgement.verdict());
  }

  /** A result stored in doubles cannot meet more digits, whichever engine is named. */
  private Precision claimedPrecision(List<Matrix> result) {
    if (accuracy != null) {
      return Precision.ofDigits(accuracy);
    }
    return result.stream().allMatch(Matrix::holdsDoubles)
        ? Precision.DOUBLE
        : engineOptions.precision();
  }
}
