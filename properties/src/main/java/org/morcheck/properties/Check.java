package org.morcheck.properties;

import java.util.Optional;
import org.morcheck.model.Rational;

/**
 * One property, judged.
 *
 * @param property its stable name, such as {@code error-bound}
 * @param verdict the outcome
 * @param measured the figure found; empty if it could not be computed
 * @param limit what the figure was held to, allowance included; empty if it could not be computed
 * @param note where the figure was found, and why a verdict is undecided; may be empty
 */
public record Check(
    String property,
    Verdict verdict,
    Optional<Rational> measured,
    Optional<Rational> limit,
    String note) {

  /** Returns a check with both figures. */
  public static Check of(
      String property, Verdict verdict, Rational measured, Rational limit, String note) {
    return new Check(property, verdict, Optional.of(measured), Optional.of(limit), note);
  }

  /** Returns a check that a count is what it should be. */
  public static Check count(String property, long found, long expected, String note) {
    return of(
        property,
        found == expected ? Verdict.HOLDS : Verdict.VIOLATED,
        Rational.of(found, 1),
        Rational.of(expected, 1),
        note);
  }

  /** Returns a check that could not be carried out. */
  public static Check undecided(String property, String reason) {
    return new Check(property, Verdict.UNDECIDED, Optional.empty(), Optional.empty(), reason);
  }

  @Override
  public String toString() {
    return property
        + " "
        + verdict
        + measured.map(figure -> ": measured " + figure.toString(9)).orElse("")
        + limit.map(figure -> ", limit " + figure.toString(9)).orElse("")
        + (note.isEmpty() ? "" : " (" + note + ")");
  }
}
