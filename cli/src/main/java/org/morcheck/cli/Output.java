package org.morcheck.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reports.internal.JsonText;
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

  void result(Map<String, ?> document, Precision precision, Supplier<String> text) {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? JsonText.of(document, precision) + "\n" : text.get());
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
