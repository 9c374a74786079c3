package org.morcheck.reports.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Plan;
import org.morcheck.oracle.spi.Reason;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Verdict;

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
    if (!outcome.reasons().isEmpty()) {
      text.append("\nUndecided:\n");
    }
    for (Reason reason : outcome.reasons()) {
      text.append(
          "  %d × %s, first at %s: %s\n"
              .formatted(reason.count(), reason.property(), reason.origin(), reason.example()));
    }
    Map<List<Object>, List<Counterexample>> byProblem = new LinkedHashMap<>();
    for (Counterexample found : outcome.counterexamples()) {
      byProblem
          .computeIfAbsent(
              List.of(found.origin(), found.file(), found.states()), key -> new ArrayList<>())
          .add(found);
    }
    byProblem.values().forEach(cases -> text.append('\n').append(describe(cases, outcome.plan())));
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

  /** Describes one problem, with each property that fails on it. */
  static String describe(List<Counterexample> cases, Plan plan) {
    Counterexample found = cases.get(0);
    return (found.finding().verdict() == Verdict.VIOLATED ? "Counterexample: " : "Undecided case: ")
        + found.states()
        + (found.states() == 1 ? " state" : " states")
        + (plan.hasOrder() ? " reduced to " + found.order() : "")
        + ", from "
        + found.origin()
        + "\n"
        + cases.stream().map(each -> "  " + each.finding() + "\n").collect(Collectors.joining())
        + found.file().map(file -> "Saved as " + file + "\n").orElse("")
        + found.replay().map(command -> "Replay it with:\n  " + command + "\n").orElse("");
  }
}
