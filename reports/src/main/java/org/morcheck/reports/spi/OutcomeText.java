package org.morcheck.reports.spi;

import java.util.Map;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.Tally;

/** An audit's outcome for a person: what was covered, what held, and how to replay a failure. */
public final class OutcomeText {
  private OutcomeText() {}

  /** Returns the text, without the final verdict. */
  public static String of(Outcome outcome) {
    StringBuilder text =
        new StringBuilder(
            "Audit of "
                + outcome.plan().method()
                + ": "
                + outcome.systems().total()
                + " generated systems");
    text.append(", seed ").append(outcome.plan().seed());
    if (!outcome.shard().equals(Shard.WHOLE)) {
      text.append(", shard ").append(outcome.shard());
    }
    if (outcome.replayed().total() > 0) {
      text.append("; ").append(outcome.replayed().total()).append(" saved cases");
    }
    text.append('\n');
    if (outcome.systems().total() > 0) {
      TextTable table = new TextTable();
      section(table, "family", outcome.byFamily());
      section(table, "kind", outcome.byTrait());
      section(table, "property", outcome.byProperty());
      text.append(table);
    }
    outcome.counterexample().ifPresent(found -> text.append('\n').append(describe(found)));
    return text.toString();
  }

  private static void section(TextTable table, String heading, Map<String, Tally> tallies) {
    table.add("");
    table.add(heading, "holds", "undecided", "violated");
    tallies.forEach(
        (name, tally) ->
            table.add(
                "  " + name,
                Long.toString(tally.holds()),
                Long.toString(tally.undecided()),
                Long.toString(tally.violated())));
  }

  static String describe(Counterexample found) {
    return "Counterexample: "
        + found.states()
        + " states reduced to "
        + found.order()
        + ", from "
        + found.origin()
        + "\n"
        + "  "
        + found.finding()
        + "\n"
        + found.file().map(file -> "Saved as " + file + "\n").orElse("")
        + found.replay().map(command -> "Replay it with:\n  " + command + "\n").orElse("");
  }
}
