package org.morcheck.reports.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a property claims, from the catalogue {@code statements.txt}.
 *
 * @param property its name in results
 * @param group its column in the overview
 * @param claim what must hold
 * @param source the short name of where that is shown
 */
public record Statement(String property, String group, String claim, String source) {
  /** The group of a property that the catalogue lacks. */
  public static final String UNLISTED = "Other";

  /** Returns the catalogue in its own order, by property. */
  public static Map<String, Statement> catalogue() {
    Map<String, Statement> statements = new LinkedHashMap<>();
    String group = UNLISTED;
    for (String line : Templates.render("statements.txt", Map.of()).lines().toList()) {
      String[] fields = line.split(" \\| ", -1);
      if (line.startsWith("# ")) {
        group = line.substring(2);
      } else if (!line.isBlank()) {
        statements.put(fields[0], new Statement(fields[0], group, fields[1], fields[2]));
      }
    }
    return statements;
  }
}
