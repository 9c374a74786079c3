package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.internal.io.DenseBuilder;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Source;

/**
 * How a table separates its cells, judged from all of its rows.
 *
 * @param separator a semicolon, a comma, or a blank for any run of blanks
 * @param commas what its commas do
 */
record TableDialect(char separator, Commas commas) {
  static final TableDialect COMMA_SEPARATED = new TableDialect(',', Commas.SEPARATE_CELLS);
  static final TableDialect DECIMAL_COLUMN = new TableDialect(' ', Commas.MARK_DECIMALS);

  private static final int ENTRIES_BETWEEN_CHECKS = 1 << 16;
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+−]?\\d++(,\\d++)?([eEdD][-+]?\\d++)?");

  /** A header of two cells, which a title with a comma in it is not. */
  private static final Pattern TWO_NAMES = Pattern.compile("([^\\s,]*|Unnamed: 0),[^\\s,]+");

  static TableDialect of(Source source) throws IOException {
    boolean semicolons = false;
    boolean commas = false;
    boolean couldBeDecimals = true;
    boolean couldBePairs = true;
    Matcher decimal = DECIMAL_COMMA.matcher("");
    long leastEntries = 0;
    long checkedEntries = 0;
    try (TableRows rows = new TableRows(source)) {
      for (String row = rows.next(); row != null; row = rows.next()) {
        semicolons |= row.indexOf(';') >= 0;
        boolean comma = row.indexOf(',') >= 0;
        commas |= comma;
        List<String> words = comma && couldBeDecimals ? Lines.words(row) : List.of();
        for (String word : words) {
          couldBeDecimals = couldBeDecimals && decimal.reset(word).matches();
        }
        couldBePairs &= comma && words.size() <= 1;
        // A table that cannot fit is refused without reading it to its end.
        leastEntries += Math.max(1, words.size());
        if (leastEntries > checkedEntries) {
          DenseBuilder.requireRoom(leastEntries, false);
          checkedEntries = leastEntries + ENTRIES_BETWEEN_CHECKS;
        }
      }
      if (couldBePairs && rows.header().filter(TWO_NAMES.asMatchPredicate()).isPresent()) {
        couldBeDecimals = false;
      }
      char separator =
          rows.declaredSeparator()
              .orElse(semicolons ? ';' : commas && !couldBeDecimals ? ',' : ' ');
      if (separator == ',') {
        return COMMA_SEPARATED;
      }
      boolean ambiguous = couldBeDecimals && couldBePairs && rows.declaredSeparator().isEmpty();
      return new TableDialect(
          separator,
          !commas ? Commas.UNKNOWN : ambiguous ? Commas.AMBIGUOUS : Commas.MARK_DECIMALS);
    }
  }

  /** Splits a row. A comma that is left in a cell is a decimal comma. */
  List<String> cells(String row) {
    List<String> cells = separator == ' ' ? Lines.words(row) : splitOutsideQuotes(row);
    cells.replaceAll(TableDialect::unquoted);
    return cells;
  }

  private List<String> splitOutsideQuotes(String row) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int index = 0; index < row.length(); index++) {
      quoted ^= row.charAt(index) == '"';
      if (!quoted && row.charAt(index) == separator) {
        Lines.addWord(cells, row.substring(start, index));
        start = index + 1;
      }
    }
    cells.add(row.substring(start));
    return cells;
  }

  private static String unquoted(String cell) {
    String text = cell.strip();
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1).strip()
        : text;
  }
}
