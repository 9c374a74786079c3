package org.morcheck.reports.spi;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;

/** A judgement as JSON keys, and as a table. */
public final class Verdicts {
  private static final int SHOWN_DIGITS = 8;

  private Verdicts() {}

  /**
   * Returns the keys {@code verdict}, {@code checks} and, where there is one, the H∞ error, or the
   * peak of the method's own.
   */
  public static Map<String, Object> json(Judgement judgement) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("verdict", judgement.verdict());
    judgement.error().ifPresent(error -> keys.put("hinfError", error.measured()));
    judgement.errorCurve().ifPresent(error -> keys.put("methodError", error.peak()));
    keys.put("checks", judgement.checks().stream().map(Verdicts::json).toList());
    return keys;
  }

  /** Returns the keys of one check. */
  public static Map<String, Object> json(Check check) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("property", check.property());
    fields.put("verdict", check.verdict());
    fields.put("measured", check.measured());
    fields.put("limit", check.limit());
    fields.put("note", check.note());
    return fields;
  }

  /** Returns a table of the checks, and the verdict under it. */
  public static String text(Judgement judgement) {
    TextTable table = new TextTable();
    table.add("property", "verdict", "measured", "limit", "");
    for (Check check : judgement.checks()) {
      table.add(
          check.property(),
          check.verdict().toString(),
          brief(check.measured()),
          brief(check.limit()),
          check.note());
    }
    return table
        + "\n"
        + judgement
            .error()
            .map(error -> "H-infinity error: " + brief(Optional.of(error.measured())) + "\n")
            .orElse("")
        + judgement
            .errorCurve()
            .map(
                error -> "Peak " + error.measure() + ": " + brief(Optional.of(error.peak())) + "\n")
            .orElse("")
        + "Verdict: "
        + judgement.verdict()
        + "\n";
  }

  static String brief(Optional<Rational> figure) {
    return figure.map(value -> value.toString(SHOWN_DIGITS)).orElse("-");
  }
}
