package org.morcheck.reports.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.Templates;

/** An audit's outcome as a JUnit XML report, with one test case for each property. */
public final class JunitXml {
  private JunitXml() {}

  /** Returns the report; an undecided property counts as skipped. */
  public static String of(Outcome outcome, Optional<Check> baseline) {
    Function<String, String> failure =
        property ->
            outcome.counterexamples().stream()
                .filter(found -> found.finding().property().equals(property))
                .findFirst()
                .or(outcome::counterexample)
                .map(found -> OutcomeText.describe(List.of(found), outcome.plan()))
                .orElse("");
    List<Map<String, Object>> cases = new ArrayList<>();
    if (outcome.replayed().total() > 0) {
      cases.add(
          testCase(
              "saved-cases",
              outcome.replayed().verdict(),
              counts(outcome.replayed()),
              failure.apply("")));
    }
    outcome
        .byProperty()
        .forEach(
            (property, tally) ->
                cases.add(
                    testCase(
                        property,
                        tally.verdict(),
                        counts(tally) + reasons(outcome, property),
                        failure.apply(property))));
    outcome
        .tooManyRefusals()
        .ifPresent(
            check ->
                cases.add(
                    testCase(
                        check.property(),
                        check.verdict(),
                        check.note(),
                        failure.apply(check.property()))));
    baseline.ifPresent(
        check ->
            cases.add(testCase(check.property(), check.verdict(), check.note(), check.toString())));
    return Templates.render(
        "junit.xml",
        Map.of(
            "suite", "morcheck.audit." + outcome.plan().method(),
            "seed", outcome.plan().seed(),
            "tests", cases.size(),
            "failures",
                cases.stream().filter(test -> Boolean.TRUE.equals(test.get("failed"))).count(),
            "skips",
                cases.stream().filter(test -> Boolean.TRUE.equals(test.get("skipped"))).count(),
            "cases", cases));
  }

  private static String reasons(Outcome outcome, String property) {
    return outcome.reasons().stream()
        .filter(reason -> reason.property().equals(property))
        .map(reason -> "; " + reason.example())
        .collect(Collectors.joining());
  }

  private static String counts(Tally tally) {
    return tally.violated()
        + " violated and "
        + tally.undecided()
        + " undecided of "
        + tally.total();
  }

  private static Map<String, Object> testCase(
      String name, Verdict verdict, String message, String details) {
    return Map.of(
        "name",
        name,
        "failed",
        verdict == Verdict.VIOLATED,
        "skipped",
        verdict == Verdict.UNDECIDED,
        "message",
        message.replaceAll("[^\\x20-\\uD7FF]", "?"),
        "details",
        details.replaceAll("[^\\n\\x20-\\uD7FF]", "?"));
  }
}
