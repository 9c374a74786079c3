package org.morcheck.reports.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    String failure = outcome.counterexample().map(OutcomeText::describe).orElse("");
    List<Map<String, Object>> cases = new ArrayList<>();
    if (outcome.replayed().total() > 0) {
      cases.add(
          testCase(
              "saved-cases", outcome.replayed().verdict(), counts(outcome.replayed()), failure));
    }
    outcome
        .byProperty()
        .forEach(
            (property, tally) ->
                cases.add(testCase(property, tally.verdict(), counts(tally), failure)));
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
        message,
        "details",
        details.replaceAll("[^\\n\\x20-\\uD7FF]", "?"));
  }
}
