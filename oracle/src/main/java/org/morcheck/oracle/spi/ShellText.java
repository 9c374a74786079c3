package org.morcheck.oracle.spi;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Builds text for a POSIX shell in which no file name is ever code. */
public final class ShellText {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

  private ShellText() {}

  /** Returns one word that the shell reads back as exactly this text. */
  public static String quote(String text) {
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /**
   * Replaces each placeholder by a reference to an environment variable, quoted to suit the place
   * where it stands: bare, in double quotes, or in single quotes.
   */
  public static String withVariables(String template, Map<String, String> variableByPlaceholder) {
    StringBuilder script = new StringBuilder();
    char openQuote = 0;
    int position = 0;
    while (position < template.length()) {
      int start = position;
      Optional<Map.Entry<String, String>> placeholder =
          variableByPlaceholder.entrySet().stream()
              .filter(entry -> template.startsWith(entry.getKey(), start))
              .findFirst();
      char next = template.charAt(position);
      if (placeholder.isPresent()) {
        String reference = "${" + placeholder.get().getValue() + "}";
        script.append(
            openQuote == '"'
                ? reference
                : openQuote == '\'' ? "'\"" + reference + "\"'" : '"' + reference + '"');
        position += placeholder.get().getKey().length();
        continue;
      }
      position =
          Math.min(template.length(), position + (next == '\\' && openQuote != '\'' ? 2 : 1));
      script.append(template, start, position);
      if (next == openQuote) {
        openQuote = 0;
      } else if (openQuote == 0 && (next == '\'' || next == '"')) {
        openQuote = next;
      }
    }
    return script.toString();
  }
}
