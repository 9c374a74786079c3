package org.morcheck.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.prover.Prover;
import org.morcheck.reports.spi.ProofSummary;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag that asks for a proof of a command's figures, and the proof once it is found. */
final class ProofOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--prove",
      paramLabel = "FILE.json",
      description = "Prove the figures in exact arithmetic, and write the proof for check-proof.")
  private @Nullable Path file;

  private Optional<ProvedFigures> found = Optional.empty();

  /** Fails before the long work, and keeps the proof from replacing another of the results. */
  void checkPossible(LinearSystem system) {
    if (file == null) {
      return;
    }
    if (!isJson(file)) {
      throw new BadInputException("The proof '" + file + "' is JSON. Give it the extension .json.");
    }
    for (OptionSpec other : command.options()) {
      if (!other.longestName().equals("--prove")
          && other.getValue() instanceof Path path
          && path.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new BadInputException(
            "--prove and " + other.longestName() + " name the same file. Give each its own.");
      }
    }
    AtomicFiles.checkWritable(file);
    Prover.requireSize(system);
  }

  /** Runs the prover if the flag was given. Off a terminal, its progress goes to the log. */
  void find(TerminalProgress bar, Function<Prover, ProvedFigures> proving) {
    if (file != null) {
      try (SteadyProgress progress =
          new SteadyProgress(line -> command.commandLine().getErr().println("morcheck: " + line))) {
        found =
            Optional.of(
                proving.apply(Prover.create().withProgress(bar.isShown() ? bar : progress)));
      }
    }
  }

  /**
   * Proves a reduction with the numbers that its file will hold: only JSON keeps more than doubles.
   */
  void find(
      TerminalProgress bar,
      LinearSystem system,
      Reduction reduction,
      Request request,
      @Nullable Path out) {
    boolean exact = out == null || isJson(out);
    find(
        bar,
        prover -> {
          LinearSystem model = exact ? reduction.model() : inDoubles(reduction.model());
          return prover.prove(system, model, request, reduction::projection);
        });
  }

  Optional<ProvedFigures> found() {
    return found;
  }

  private static LinearSystem inDoubles(LinearSystem model) {
    LinearSystem rounded =
        LinearSystem.of(
            inDoubles(model.a()), inDoubles(model.b()), inDoubles(model.c()), inDoubles(model.d()));
    return model
        .e()
        .map(e -> rounded.withE(inDoubles(e)))
        .orElse(rounded)
        .withSampleTime(model.sampleTime());
  }

  private static Matrix inDoubles(Matrix matrix) {
    return Matrix.dense(
        matrix.rows(), matrix.columns(), matrix.realParts(), matrix.imaginaryParts());
  }

  private static boolean isJson(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }

  /** Writes the proof, and prints a command's result with what is proved after it. */
  void result(Output output, Map<String, ?> document, Precision precision, Supplier<String> text) {
    Map<String, Object> whole = new LinkedHashMap<>(document);
    found.ifPresent(
        proof -> {
          output.save(file, proof::write);
          whole.put("proof", new ProofSummary(proof).json());
        });
    output.result(
        whole,
        precision,
        () -> text.get() + found.map(proof -> "\n" + new ProofSummary(proof).text()).orElse(""));
  }
}
