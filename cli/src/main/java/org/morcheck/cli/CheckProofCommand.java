package org.morcheck.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.morcheck.checker.Proof;
import org.morcheck.checker.ProofException;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.reports.spi.ProofSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the checker on a proof. */
@Command(
    name = "check-proof",
    description =
        "Check a proof in exact arithmetic. Exits with 0 if it holds, 1 if it is rejected, 2 if it is unreadable.",
    footer = {
      "  morcheck info model.mat --prove proof.json",
      "  morcheck check-proof proof.json --model model.mat"
    })
final class CheckProofCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A proof, as --prove writes it.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Confirm that the proof is about exactly this model.")
  private @Nullable String modelName;

  @Option(
      names = "--reduced",
      paramLabel = "REDUCED",
      description = "Confirm the same of the reduced model; needs --model.")
  private @Nullable String reducedName;

  @Mixin private ModelInput input;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (reducedName != null && modelName == null) {
      throw new BadInputException("--reduced needs --model. Name both files.");
    }
    try (SteadyProgress progress = new SteadyProgress(output::notice)) {
      Proof proof = Proof.read(file);
      Optional<String> mismatch = mismatch(proof);
      if (mismatch.isPresent()) {
        return reject(mismatch.get());
      }
      ProofSummary summary = new ProofSummary(ProvedFigures.check(proof, progress));
      Map<String, Object> facts = new LinkedHashMap<>(summary.json());
      // The file's own list of what it leaves out is unchecked text.
      facts.remove("unproved");
      output.result(
          facts,
          Precision.DOUBLE,
          () -> summary.text() + "Every claim is proved, " + subject() + "\n");
      return ExitCode.DONE;
    } catch (ProofException refusal) {
      if (refusal.exitCode == ExitCode.BAD_INPUT) {
        throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
      }
      return reject(String.valueOf(refusal.getMessage()));
    }
  }

  private Optional<String> mismatch(Proof proof) {
    if (modelName == null) {
      return Optional.empty();
    }
    LinearSystem model = input.load(modelName);
    String other =
        !ProvedFigures.isAbout(proof, "model", model)
            ? modelName
            : reducedName != null
                    && !ProvedFigures.isAbout(
                        proof, "reduced", input.loadReduced(reducedName, model))
                ? reducedName
                : null;
    return Optional.ofNullable(other)
        .map(
            name ->
                "Rejected: the proof is not about "
                    + name
                    + ". Every entry and the sample time must be the same.");
  }

  private String subject() {
    if (modelName == null) {
      return "of the systems that the proof holds. Add --model to compare them with your files.";
    }
    return "of " + modelName + (reducedName == null ? "" : " and " + reducedName) + ".";
  }

  private int reject(String reason) {
    output.result(
        new TreeMap<>(Map.of("proved", false, "reason", reason)),
        Precision.DOUBLE,
        () -> reason + "\n");
    return ExitCode.VIOLATED;
  }
}
