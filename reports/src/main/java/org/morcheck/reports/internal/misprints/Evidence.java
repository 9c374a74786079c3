package org.morcheck.reports.internal.misprints;

import java.util.LinkedHashMap;
import java.util.Map;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;

/**
 * The figures of a counterexample.
 *
 * @param input the system
 * @param quantity what was computed
 * @param figures its values, by what they stand for
 * @param refutes whether they do contradict the print, and bear out the correction
 */
public record Evidence(
    LinearSystem input, String quantity, Map<String, Rational> figures, boolean refutes) {
  /** Values that are printed have four decimals; computed ones are far closer or far apart. */
  private static final Rational SAME = Rational.of(1, 10_000);

  /** Returns evidence against a formula, which is run as printed and as corrected. */
  static Evidence ofFormula(
      LinearSystem input,
      String quantity,
      Rational required,
      Rational printed,
      Rational corrected) {
    Map<String, Rational> figures = new LinkedHashMap<>();
    figures.put("required", required);
    figures.put("as printed", printed);
    figures.put("corrected", corrected);
    return new Evidence(
        input, quantity, figures, same(corrected, required) && !same(printed, required));
  }

  /** Returns evidence against a claim about a count. */
  static Evidence ofClaim(
      LinearSystem input, String quantity, long printed, long corrected, long found) {
    Map<String, Rational> figures = new LinkedHashMap<>();
    figures.put("by the print", whole(printed));
    figures.put("by the correction", whole(corrected));
    figures.put("computed", whole(found));
    return new Evidence(input, quantity, figures, found == corrected && found != printed);
  }

  static Rational whole(long count) {
    return Rational.of(count, 1);
  }

  private static boolean same(Rational first, Rational second) {
    return Figures.distance(first, second).compareTo(SAME) <= 0;
  }
}
