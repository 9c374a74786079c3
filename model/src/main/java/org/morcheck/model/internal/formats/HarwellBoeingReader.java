package org.morcheck.model.internal.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.TextNumbers;
import org.morcheck.model.internal.io.Triplets;

/**
 * Reads an assembled matrix in the Harwell–Boeing format (Duff, Grimes and Lewis, CERFACS
 * TR/PA/92/86) or its successor, Rutherford–Boeing (RAL-TR-97-031): four lines of header, then
 * column starts, row indices and values in Fortran's fixed fields.
 */
final class HarwellBoeingReader {
  private static final Pattern TYPE_LINE =
      Pattern.compile("(?i)\\s*+([RCIPQ])([SUHZR])([AE])(\\s++\\d++){3,4}\\s*+");
  private static final Pattern FORMAT =
      Pattern.compile(
          "(?i)\\((?:([-+]?\\d{1,2})P,?)?(\\d{0,4})\\(?(?:(\\d{1,2})P,?)?(?:E[SN]|[IEDFG])(\\d{1,3})(?:\\.(\\d{1,3})(?:E\\d)?)?\\)");
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?[\\d.]++)(?:(?:[eEdDqQ]|(?=[-+]))([-+]?\\d{1,6}))?");

  private final Lines lines;

  private String shifted = "";

  /** A Fortran format such as (1P,4E20.12). */
  private record Fields(int perLine, int width, int decimals, int scale) {
    static Fields of(MatchResult format) {
      boolean integers = format.group().toUpperCase(Locale.ROOT).contains("I");
      String scale = format.group(3) != null ? format.group(3) : format.group(1);
      return new Fields(
          format.group(2).isEmpty() ? 1 : Integer.parseInt(format.group(2)),
          Integer.parseInt(format.group(4)),
          integers || format.group(5) == null ? 0 : Integer.parseInt(format.group(5)),
          integers || scale == null ? 0 : Integer.parseInt(scale));
    }
  }

  private HarwellBoeingReader(Lines lines) {
    this.lines = lines;
  }

  static boolean recognises(String start) {
    return start.lines().limit(3).skip(2).anyMatch(line -> TYPE_LINE.matcher(line).matches());
  }

  static Matrix read(Source source, Consumer<String> notices) throws IOException {
    try (Lines lines = new Lines(source)) {
      return new HarwellBoeingReader(lines).read(notices);
    }
  }

  private Matrix read(Consumer<String> notices) throws IOException {
    nextLine();
    List<String> lineCounts = Lines.words(nextLine());
    boolean rightHandSides = lineCounts.size() > 4 && lines.whole(lineCounts.get(4)) > 0;
    List<String> header = Lines.words(nextLine().toUpperCase(Locale.ROOT));
    Damage.require(header.size() >= 4 && header.get(0).length() == 3, "its third line is invalid");
    String type = header.get(0);
    if (type.charAt(2) == 'E' || type.charAt(0) == 'Q') {
      throw lines.error(
          "The matrix is not assembled, or its values are in another file. Export it as type RUA or RSA.");
    }
    Shape shape = Shape.of(lines.whole(header.get(1)), lines.whole(header.get(2)));
    int parts = type.charAt(0) == 'C' ? 2 : type.charAt(0) == 'P' ? 0 : 1;
    int count = Limits.sparse(shape.columns(), lines.whole(header.get(3)), parts == 2);
    List<Fields> formats = formats(parts == 0 ? 2 : 3);
    if (rightHandSides) {
      nextLine();
      notices.accept(
          "ignored the right-hand sides. If they are B, save them in a file of their own.");
    }
    double[] starts = numbers(formats.get(0), shape.columns() + 1);
    double[] rows = numbers(formats.get(1), count);
    double[] values = parts == 0 ? new double[0] : numbers(formats.get(2), parts * count);
    Damage.require(
        starts[0] == 1 && starts[shape.columns()] == count + 1,
        "the column starts do not match the number of entries");
    if (!shifted.isEmpty()) {
      // Writers in other languages may not have meant it.
      notices.accept("read " + shifted + ", and others likewise, as its Fortran format says.");
    }
    Symmetry.Mirror entries = symmetry(type.charAt(1)).mirror(shape, lines);
    Triplets triplets = new Triplets(shape);
    for (int column = 0; column < shape.columns(); column++) {
      int end = BinaryInput.whole(starts[column + 1]) - 1;
      Damage.require(
          starts[column] <= end + 1 && end <= count, "the column starts are out of order");
      for (int entry = (int) starts[column] - 1; entry < end; entry++) {
        int row = BinaryInput.whole(rows[entry]) - 1;
        Damage.require(row >= 0 && row < shape.rows(), "a row index lies outside the matrix");
        entries.place(
            row,
            column,
            parts == 0 ? 1 : values[parts * entry],
            parts == 2 ? values[2 * entry + 1] : 0,
            triplets::add);
      }
    }
    return triplets.toMatrix();
  }

  private static Symmetry symmetry(char letter) {
    return switch (letter) {
      case 'S' -> Symmetry.SYMMETRIC;
      case 'Z' -> Symmetry.SKEW;
      case 'H' -> Symmetry.HERMITIAN;
      default -> Symmetry.GENERAL;
    };
  }

  private List<Fields> formats(int needed) throws IOException {
    List<Fields> formats =
        FORMAT
            .matcher(nextLine().replace(" ", ""))
            .results()
            .limit(needed)
            .map(Fields::of)
            .toList();
    if (formats.size() < needed
        || formats.stream().anyMatch(fields -> fields.perLine * fields.width == 0)) {
      throw lines.error("Expected Fortran formats such as (16I5) (16I5) (4E20.12).");
    }
    return formats;
  }

  /** Fields may touch, and some writers ignore their own widths; the count tells which it is. */
  private double[] numbers(Fields fields, int count) throws IOException {
    double[] numbers = new double[count];
    for (int read = 0; read < count; ) {
      int expected = Math.min(fields.perLine, count - read);
      String line = nextLine();
      List<String> words = Lines.words(line);
      if (words.size() != expected
          || words.stream()
              .anyMatch(word -> word.length() > fields.width && TextNumbers.real(word).isEmpty())) {
        words =
            IntStream.range(0, expected)
                .mapToObj(field -> field(line, field, fields.width))
                .toList();
      }
      for (String word : words) {
        numbers[read++] = value(word, fields);
      }
    }
    return numbers;
  }

  /**
   * As Fortran reads it: without a point, the last d digits under Ew.d or Fw.d are decimals; and
   * without an exponent, a scale factor kP divides by 10ᵏ.
   */
  private double value(String word, Fields fields) {
    int implied = word.contains(".") ? 0 : fields.decimals;
    if (implied == 0 && fields.scale == 0) {
      return lines.real(word);
    }
    Matcher number = NUMBER.matcher(word.replace('−', '-'));
    if (!number.matches()) {
      return lines.real(word);
    }
    boolean bare = number.group(2) == null;
    int shift = implied + (bare ? fields.scale : 0);
    int exponent = bare ? 0 : Integer.parseInt(number.group(2));
    double value = lines.real(number.group(1) + "e" + (exponent - shift));
    if (shift != 0 && value != 0 && shifted.isEmpty()) {
      shifted = Lines.quote(word) + " as " + TextNumbers.format(value);
    }
    return value;
  }

  private static String field(String line, int number, int width) {
    int end = Math.min(line.length(), (number + 1) * width);
    return line.substring(Math.min(end, number * width), end)
        .strip()
        .replaceFirst("(?<=[EeDd]) ", "+");
  }

  private String nextLine() throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new EOFException();
    }
    return line;
  }
}
