package org.morcheck.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.morcheck.model.BadInputException;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reports.spi.JsonText;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs one command line, and turns every failure into a message and an exit code. */
final class CommandRunner {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;

  private CommandRunner(PrintWriter out, PrintWriter err, boolean json) {
    this.out = out;
    this.err = err;
    this.json = json;
  }

  /** Returns the exit code. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandRunner runner = new CommandRunner(out, err, List.of(args).contains("--json"));
    int exitCode = runner.guarded(args);
    // A PrintWriter throws nothing, so a full disk would pass for success.
    if (out.checkError()) {
      err.println(
          "morcheck: Cannot write to standard output. Check the free space, or the program that reads it.");
      exitCode = ExitCode.BAD_INPUT;
    }
    err.flush();
    return exitCode;
  }

  private int guarded(String[] args) {
    try {
      return execute(args);
    } catch (OutOfMemoryError e) {
      return fail(
          ExitCode.BAD_INPUT,
          "The model is too large for the "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB that Java may use. Allow more with JAVA_OPTS=-Xmx…, or use a moment-matching method.");
    } catch (RuntimeException | Error e) {
      return fail(e);
    }
  }

  private int execute(String[] args) {
    return new CommandLine(new MorcheckCommand())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Rational.class, text -> converted(() -> Rational.parse(text)))
        .registerConverter(Scalar.class, text -> converted(() -> Scalar.parse(text)))
        .setParameterExceptionHandler((failure, arguments) -> failUsage(failure))
        .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure))
        .execute(args);
  }

  private static <T> T converted(Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (BadInputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private int failUsage(ParameterException failure) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    return fail(ExitCode.BAD_INPUT, failure.getMessage() + "\nSee '" + command + " --help'.");
  }

  private int fail(Throwable failure) {
    if (failure instanceof Output.UnsavedFiles) {
      err.println("morcheck: " + failure.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (failure instanceof MorcheckException known) {
      return fail(ExitCode.of(known), String.valueOf(known.getMessage()));
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String place =
        trace.length == 0
            ? ""
            : " in " + trace[0].getFileName() + ", line " + trace[0].getLineNumber();
    return fail(
        ExitCode.INTERNAL_ERROR,
        "Internal error"
            + place
            + ": "
            + failure
            + ". Please report it, with the command and the model.");
  }

  private int fail(int exitCode, String message) {
    err.println("morcheck: " + message);
    if (json) {
      out.println(
          JsonText.of(
              new TreeMap<>(Map.of("error", message, "exitCode", exitCode)), Precision.DOUBLE));
    }
    return exitCode;
  }
}
