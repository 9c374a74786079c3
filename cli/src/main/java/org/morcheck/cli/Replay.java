package org.morcheck.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.reports.spi.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes a command line again, for the provenance of a figure. */
final class Replay {
  /** These flags change no figure. */
  private static final Set<String> INCIDENTAL = Set.of("--out", "--threads", "--json", "--fresh");

  private Replay() {}

  /** Returns the provenance of the running command, with a placeholder for its folder. */
  static Provenance of(CommandSpec command, long seed) {
    CommandLine.ParseResult parsed = command.commandLine().getParseResult();
    List<String> words = new ArrayList<>(List.of("morcheck", command.name()));
    parsed.matchedPositionals().forEach(operand -> words.addAll(operand.originalStringValues()));
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String flag = option.longestName();
      if (!INCIDENTAL.contains(flag)) {
        for (String value : option.originalStringValues()) {
          words.addAll(
              option.typeInfo().isBoolean()
                  ? List.of(flag)
                  : value.startsWith("-") ? List.of(flag + "=" + value) : List.of(flag, value));
        }
      }
    }
    return new Provenance(
        new MorcheckCommand.Version().getVersion()[0],
        seed,
        words.stream().map(ShellText::quote).collect(Collectors.joining(" ", "", " --out DIR")));
  }
}
