package org.morcheck.model.internal.formats;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Source;

/** The lines of a table that hold data: no blank rows, comments or title. */
final class TableRows implements Closeable {
  /** A spreadsheet's #N/A or #DIV/0! is data that must be refused, not a comment. */
  private static final Pattern ERROR_VALUE = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  private static final Pattern DATA =
      Pattern.compile(
          "(?i)[\\s,;\"(\\[]*+([-+−.]*+\\p{Nd}|#|[-+]?(nan?|n/a|null|inf|infinity)\\b)");
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?");
  private static final Pattern EMPTY_CORNER = Pattern.compile("(?:\"\")?([,;\t])");

  /** A row label, and then numbers only. */
  private static final Pattern LABELLED =
      Pattern.compile("(\"[^\"]*+\"|[^\\s,;]++)[\\s,;]++\"?[-+(]*+\\.?\\d[-+\\d\\s,;.eEij()\"]*+");

  private static final int MAX_TITLE_LINES = 100;

  private final Lines lines;
  private final List<String> titles = new ArrayList<>();
  private @Nullable Character declaredSeparator;
  private boolean inData;

  TableRows(Source source) throws IOException {
    lines = new Lines(source);
  }

  /** Returns the next row, without the blanks around it or the separators after it. */
  @Nullable String next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String row = line.isEmpty() ? line : trimmed(line);
      if (row.isEmpty() || isComment(row)) {
        continue;
      }
      inData =
          inData
              || titles.size() == MAX_TITLE_LINES
              || (DATA.matcher(row).lookingAt() && !isNumberedHeader(line))
              || isLabelled(row);
      if (inData) {
        return row;
      }
      Matcher declaration = SEPARATOR_LINE.matcher(line);
      if (declaration.lookingAt()) {
        declaredSeparator = declaration.group(1).charAt(0);
      } else {
        titles.add(line.startsWith("\t") ? "\"\"\t" + row : row);
      }
    }
    return null;
  }

  private static boolean isComment(String row) {
    return row.charAt(0) == '%'
        || row.startsWith("//")
        || (row.charAt(0) == '#' && (row.length() < 3 || !ERROR_VALUE.matcher(row).lookingAt()));
  }

  /** A header has a separator for each of the row's, unless R wrote it, which quotes all names. */
  private boolean isLabelled(String row) {
    return LABELLED.matcher(row).matches()
        && header()
            .filter(
                header ->
                    (header.startsWith("\"") && row.startsWith("\""))
                        || (separators(row) > 0 && separators(header) == separators(row)))
            .isPresent();
  }

  private static long separators(String line) {
    char separator = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
    return line.chars().filter(character -> character == separator).count();
  }

  /** pandas numbers its columns from 0, after an empty cell above the row labels. */
  private static boolean isNumberedHeader(String line) {
    Matcher start = EMPTY_CORNER.matcher(line);
    if (!start.lookingAt() || line.length() > Limits.LINE / 4) {
      return false;
    }
    List<String> cells =
        List.of(line.substring(start.end()).strip().replace("\"", "").split(start.group(1), -1));
    return TableLabels.counts(cells, 0);
  }

  /** Returns the line above the first row, or above a line of units. */
  Optional<String> header() {
    return titles.stream()
        .reduce(
            (above, below) ->
                hasCorner(above) && !hasCorner(below) && separators(above) == separators(below)
                    ? above
                    : below);
  }

  private static boolean hasCorner(String line) {
    return EMPTY_CORNER.matcher(line).lookingAt();
  }

  private static String trimmed(String line) {
    String row = line.replace('\u00a0', ' ');
    int end = row.length();
    while (end > 0
        && (row.charAt(end - 1) <= ' '
            || ",;".indexOf(row.charAt(end - 1)) >= 0
            || row.startsWith("\"\"", end - 2))) {
      end -= row.charAt(end - 1) == '"' ? 2 : 1;
    }
    return row.substring(0, end).strip();
  }

  Lines lines() {
    return lines;
  }

  /** Returns the lines of text that stood above the first row. */
  List<String> titles() {
    return titles;
  }

  /** Returns the separator that a line such as sep=; named. */
  Optional<Character> declaredSeparator() {
    return Optional.ofNullable(declaredSeparator);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
