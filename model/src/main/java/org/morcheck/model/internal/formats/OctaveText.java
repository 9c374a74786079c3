package org.morcheck.model.internal.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Source;

/**
 * The lines of Octave's text format: keywords such as {@code # rows: 3}, and the data after them.
 */
final class OctaveText implements Closeable {
  private static final Pattern KEYWORD = Pattern.compile("[#%] ?([a-z_]+): ?(.*)", Pattern.DOTALL);

  private final Lines lines;
  private @Nullable String line;

  OctaveText(Source source) throws IOException {
    lines = new Lines(source);
    line = "";
  }

  /** Returns the reader, which stands at the current line. */
  Lines lines() {
    return lines;
  }

  void advance() throws IOException {
    line = lines.next();
  }

  /** Returns the value on the current line, if it has this keyword. */
  Optional<String> at(String keyword) {
    if (line == null || !isComment(line)) {
      return Optional.empty();
    }
    Matcher matcher = KEYWORD.matcher(line);
    return matcher.matches() && matcher.group(1).equals(keyword)
        ? Optional.of(matcher.group(2).strip())
        : Optional.empty();
  }

  private static boolean isComment(String text) {
    return text.startsWith("#") || text.startsWith("%");
  }

  /** Moves to the next line with a keyword, but not past the start of a variable or the end. */
  Optional<String> seek(String keyword) throws IOException {
    while (line != null && at(keyword).isEmpty() && at("name").isEmpty()) {
      advance();
    }
    return at(keyword);
  }

  /** Consumes a keyword that must come next within this variable. */
  String take(String keyword) throws IOException {
    String value =
        seek(keyword)
            .orElseThrow(() -> lines.error("Expected '# " + keyword + ":'. Save the file again."));
    advance();
    return value;
  }

  long takeCount(String keyword) throws IOException {
    return lines.whole(take(keyword));
  }

  /** Consumes a size in either of its forms. */
  long[] takeDimensions() throws IOException {
    if (at("ndims").isEmpty()) {
      return new long[] {takeCount("rows"), takeCount("columns")};
    }
    advance();
    long[] dimensions = words().stream().mapToLong(lines::whole).toArray();
    Damage.require(dimensions.length >= 2, "an array has no size");
    advance();
    return dimensions;
  }

  /**
   * Moves to the next line of data, if it is not at one, and splits it; no words after the last.
   */
  List<String> words() throws IOException {
    for (; line != null && at("name").isEmpty(); advance()) {
      List<String> words = isComment(line) ? List.of() : Lines.words(line);
      if (!words.isEmpty()) {
        return words;
      }
    }
    return List.of();
  }

  /** Consumes a string of so many bytes, whose lines may look like anything. */
  void skipString(long bytes) throws IOException {
    for (long left = bytes; left > 0 && line != null; advance()) {
      left -= line.getBytes(StandardCharsets.UTF_8).length + 1L;
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
