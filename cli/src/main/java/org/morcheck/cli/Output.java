package org.morcheck.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reports.spi.JsonText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's result goes: text or one JSON document. Notices go to standard error. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--json",
      description = "Print one JSON document, and nothing else, on standard output.")
  private boolean json;

  private final List<String> failures = new ArrayList<>();

  /** Writes a file. If that fails, {@link #result} is still printed, and fails afterwards. */
  void save(Runnable writing) {
    try {
      writing.run();
    } catch (BadInputException failure) {
      failures.add(String.valueOf(failure.getMessage()));
    }
  }

  /** Does the same for the file that a flag names, if the flag was given. */
  void save(@Nullable Path file, Consumer<Path> writing) {
    if (file != null) {
      save(() -> writing.accept(file));
    }
  }

  void result(Map<String, ?> document, Precision precision, Supplier<String> text) {
    Map<String, Object> whole = new LinkedHashMap<>(document);
    String error = String.join(" ", failures);
    if (!failures.isEmpty()) {
      whole.put("error", error);
      whole.put("exitCode", ExitCode.BAD_INPUT);
    }
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? JsonText.of(whole, precision) + "\n" : text.get());
    if (!failures.isEmpty()) {
      out.flush();
      throw new UnsavedFiles(error);
    }
  }

  /** The result has been printed, but a file could not be written. */
  static final class UnsavedFiles extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnsavedFiles(String message) {
      super(message);
    }
  }

  void notice(String message) {
    command.commandLine().getErr().println("morcheck: " + message);
  }

  /** Returns a fact of a result as text, with figures to so many digits. */
  static String text(Object value, int digits) {
    if (value instanceof List<?> list) {
      return list.isEmpty()
          ? "none"
          : list.stream().map(element -> text(element, digits)).collect(Collectors.joining(", "));
    }
    if (value instanceof Rational figure) {
      return figure.toString(digits);
    }
    return value instanceof Scalar scalar ? scalar.toString(digits) : value.toString();
  }
}
