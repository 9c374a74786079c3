package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.FormatVersion;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Triplets;

/**
 * Reads the Matrix Market exchange format (Boisvert, Pozo and Remington, NISTIR 5935) in every
 * field and symmetry. Entries at the same place are added.
 */
final class MatrixMarketReader {
  private static final Pattern BANNER = Pattern.compile("(?i)\\s*%%?\\s?MatrixMarket");

  private final Lines lines;
  private final boolean coordinate;
  private final int valuesPerEntry;
  private final Symmetry symmetry;

  private MatrixMarketReader(Lines lines, List<String> banner) {
    this.lines = lines;
    if (banner.size() < 3 || banner.size() > 4 || !banner.get(0).equals("matrix")) {
      throw lines.error(
          "The banner must read like '%%MatrixMarket matrix coordinate real general'.");
    }
    coordinate =
        switch (banner.get(1)) {
          case "coordinate" -> true;
          case "array" -> false;
          default -> throw unknown(banner.get(1), "coordinate or array");
        };
    valuesPerEntry =
        switch (banner.get(2)) {
          case "pattern" -> 0;
          case "real", "double", "integer", "unsigned-integer" -> 1;
          case "complex" -> 2;
          default -> throw unknown(banner.get(2), "real, complex, integer or pattern");
        };
    symmetry =
        switch (banner.size() == 3 ? "general" : banner.get(3)) {
          case "general" -> Symmetry.GENERAL;
          case "symmetric" -> Symmetry.SYMMETRIC;
          case "skew-symmetric" -> Symmetry.SKEW;
          case "hermitian" -> Symmetry.HERMITIAN;
          default ->
              throw unknown(banner.get(3), "general, symmetric, skew-symmetric or hermitian");
        };
  }

  private BadInputException unknown(String word, String known) {
    return lines.error("The banner says " + Lines.quote(word) + " where it needs " + known + ".");
  }

  /** Looks at every line, so that a title above the banner cannot turn the file into a table. */
  static boolean recognises(String text) {
    return text.lines().anyMatch(line -> BANNER.matcher(line).lookingAt());
  }

  static Matrix read(Source source) throws IOException {
    try (Lines lines = new Lines(source)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher banner = BANNER.matcher(line);
        if (banner.lookingAt()) {
          return new MatrixMarketReader(
                  lines, Lines.words(line.substring(banner.end()).toLowerCase(Locale.ROOT)))
              .readBody();
        }
      }
      throw Damage.of("the Matrix Market banner is missing");
    }
  }

  private Matrix readBody() throws IOException {
    List<String> size = nextWords(coordinate ? 3 : 2);
    Shape shape = Shape.of(lines.whole(size.get(0)), lines.whole(size.get(1)));
    Symmetry.Mirror mirror = symmetry.mirror(shape, lines);
    if (!coordinate && valuesPerEntry == 0) {
      throw lines.error("An array cannot be a pattern. Correct the banner.");
    }
    Matrix matrix =
        coordinate
            ? readCoordinates(shape, mirror, lines.whole(size.get(2)))
            : readArray(shape, mirror);
    if (!nextWords().isEmpty()) {
      throw lines.error("There are more entries than the size line announces. Correct it.");
    }
    return matrix;
  }

  private Matrix readCoordinates(Shape shape, Symmetry.Mirror mirror, long count)
      throws IOException {
    Limits.sparse(shape.columns(), count, valuesPerEntry == 2);
    Triplets triplets = new Triplets(shape);
    for (long entry = 0; entry < count; entry++) {
      List<String> words = nextWords(2 + valuesPerEntry);
      int row = lines.index(words.get(0), shape.rows());
      int column = lines.index(words.get(1), shape.columns());
      place(row, column, words.subList(2, words.size()), mirror, triplets::add);
    }
    return triplets.toMatrix();
  }

  private Matrix readArray(Shape shape, Symmetry.Mirror mirror) throws IOException {
    int count = shape.denseCount(valuesPerEntry == 2);
    double[] real = new double[count];
    double[] imaginary = valuesPerEntry == 2 ? new double[count] : null;
    Triplets.Visitor store =
        (row, column, realPart, imaginaryPart) -> {
          real[row + column * shape.rows()] = realPart;
          if (imaginary != null) {
            imaginary[row + column * shape.rows()] = imaginaryPart;
          }
        };
    for (int column = 0; column < shape.columns(); column++) {
      int first =
          symmetry == Symmetry.GENERAL ? 0 : symmetry == Symmetry.SKEW ? column + 1 : column;
      for (int row = first; row < shape.rows(); row++) {
        place(row, column, nextWords(valuesPerEntry), mirror, store);
      }
    }
    return Matrix.dense(shape.rows(), shape.columns(), real, imaginary);
  }

  private void place(
      int row, int column, List<String> parts, Symmetry.Mirror mirror, Triplets.Visitor store) {
    double real = parts.isEmpty() ? 1 : lines.real(parts.get(0));
    double imaginary = parts.size() < 2 ? 0 : lines.real(parts.get(1));
    mirror.place(row, column, real, imaginary, store);
  }

  private List<String> nextWords(int expected) throws IOException {
    List<String> words = nextWords();
    if (words.isEmpty()) {
      throw lines.error("The file ends before all of its entries. Copy or save it again.");
    }
    if (words.size() != expected) {
      throw lines.error(
          "Expected "
              + expected
              + " numbers separated by blanks, but found "
              + words.size()
              + ". Check the line against the banner.");
    }
    return words;
  }

  /** Returns the next line that is no comment; no words at the end of the file. */
  private List<String> nextWords() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (words.isEmpty()) {
        continue;
      }
      if (!words.get(0).startsWith("%")) {
        return words;
      }
      FormatVersion.checkComment(line);
    }
    return List.of();
  }
}
