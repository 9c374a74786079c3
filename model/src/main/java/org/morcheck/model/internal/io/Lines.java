package org.morcheck.model.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;

/** Reads text line by line, whatever ends the lines, and knows the line's number for messages. */
public final class Lines implements Closeable {
  private static final int QUOTED = 40;
  private static final int WORDS_BETWEEN_CHECKS = 1 << 16;
  private static final long BYTES_PER_WORD = 128;

  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int end;
  private boolean afterReturn;
  private long number;

  /** Opens a file. */
  public Lines(Source source) throws IOException {
    this.reader = TextInput.open(source);
  }

  /** Returns the next line without its ending, or null after the last. */
  public @Nullable String next() throws IOException {
    line.setLength(0);
    while (position < end || refill()) {
      if (afterReturn) {
        afterReturn = false;
        position += buffer[position] == '\n' ? 1 : 0;
        continue;
      }
      int start = position;
      while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      if (position < end && line.length() == 0) {
        number++;
        afterReturn = buffer[position++] == '\r';
        return position == start + 1 ? "" : new String(buffer, start, position - start - 1);
      }
      line.append(buffer, start, position - start);
      if (line.length() > Limits.LINE) {
        throw new BadInputException(
            "Line "
                + (number + 1)
                + " is longer than the limit of "
                + Limits.LINE
                + " characters. Use a binary format.");
      }
      if (position < end) {
        afterReturn = buffer[position++] == '\r';
        return finishLine();
      }
    }
    return line.length() == 0 ? null : finishLine();
  }

  private String finishLine() {
    number++;
    return line.toString();
  }

  private boolean refill() throws IOException {
    position = 0;
    end = reader.read(buffer);
    return end > 0;
  }

  /** Returns the number of the line last read, counted from one. */
  public long number() {
    return number;
  }

  /** Returns an error that names the line last read. */
  public BadInputException error(String message) {
    return new BadInputException("Line " + number + ": " + message);
  }

  /** Returns a word of the last line as a real number. */
  public double real(String word) {
    return TextNumbers.real(word)
        .orElseThrow(() -> error(quote(word) + " is not a number. Write it like -1.5e-3."));
  }

  /** Returns a word of the last line as a size or an index. */
  public long whole(String word) {
    double value = real(word);
    if (value < 0 || value != Math.rint(value)) {
      throw error(quote(word) + " is not a size or an index. Write a whole number.");
    }
    return (long) value;
  }

  /** Returns a word that counts from one up to {@code size} as an index from zero. */
  public int index(String word, int size) {
    long index = whole(word);
    if (index < 1 || index > size) {
      throw error(
          "The index "
              + index
              + " lies outside 1 to "
              + size
              + ". Count from 1, and check the size.");
    }
    return (int) index - 1;
  }

  /** Returns the start of some text, in quotes and safe to print. */
  public static String quote(String text) {
    String start = text.length() > QUOTED ? text.substring(0, QUOTED) + "…" : text;
    return "'" + start.replaceAll("\\p{C}", "?") + "'";
  }

  /** Splits a line at blanks. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int index = 0; index <= line.length(); index++) {
      if (index == line.length() || isBlank(line.charAt(index))) {
        if (index > start) {
          addWord(words, line.substring(start, index));
        }
        start = index + 1;
      }
    }
    return words;
  }

  /** Adds to the words of a line, each of which takes far more memory than its characters. */
  public static void addWord(List<String> words, String word) {
    words.add(word);
    if (words.size() % WORDS_BETWEEN_CHECKS == 0) {
      Limits.requireMemory(BYTES_PER_WORD * words.size());
    }
  }

  /** Control characters count, for the end-of-file mark that DOS programs append. */
  private static boolean isBlank(char character) {
    return (character <= ' ' && character != 0) || character == '\u00a0';
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
