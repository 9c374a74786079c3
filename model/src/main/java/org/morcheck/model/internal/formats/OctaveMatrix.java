package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.DenseBuilder;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.TextNumbers;
import org.morcheck.model.internal.io.Triplets;

/** Decodes one numeric value of Octave's text format. */
final class OctaveMatrix {
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(float |sparse |u?int\\d+ )?(complex |bool )?(diagonal |permutation )?(matrix|scalar)|bool|null_matrix|(double_)?range");

  private final OctaveText text;
  private final Lines lines;
  private final String type;
  private final boolean single;

  OctaveMatrix(OctaveText text, String type) {
    this.text = text;
    this.lines = text.lines();
    this.type = type;
    this.single = type.startsWith("float ");
  }

  static boolean isNumeric(String type) {
    return NUMERIC.matcher(type).matches();
  }

  Matrix read() throws IOException {
    if (type.endsWith("range")) {
      return readRange();
    } else if (type.endsWith("scalar") || type.equals("bool")) {
      return readValues(1).byColumns(1, 1);
    } else if (type.startsWith("sparse")) {
      return readSparse();
    } else if (type.startsWith("permutation")) {
      return readPermutation();
    }
    boolean byColumns = text.at("ndims").isPresent();
    Shape shape = Shape.of(text.takeDimensions());
    if (type.contains("diagonal")) {
      return readDiagonal(shape);
    }
    DenseBuilder values = readValues(shape.denseCount(type.contains("complex")));
    return byColumns
        ? values.byColumns(shape.rows(), shape.columns())
        : values.byRows(shape.rows(), shape.columns());
  }

  private DenseBuilder readValues(int count) throws IOException {
    DenseBuilder values = new DenseBuilder();
    forEachLine(
        words ->
            words.stream()
                .map(this::number)
                .forEach(value -> values.add(value.real(), value.imaginary())));
    requireCount(values.size(), count);
    return values;
  }

  private Matrix readSparse() throws IOException {
    long count = text.takeCount("nnz");
    Shape shape = Shape.of(text.takeDimensions());
    Limits.sparse(shape.columns(), count, type.contains("complex"));
    Triplets triplets = new Triplets(shape);
    forEachLine(
        words -> {
          requireCount(words.size(), 3);
          TextNumbers.Complex value = number(words.get(2));
          triplets.add(
              lines.index(words.get(0), shape.rows()),
              lines.index(words.get(1), shape.columns()),
              value.real(),
              value.imaginary());
        });
    requireCount(triplets.size(), count);
    return triplets.toMatrix();
  }

  private Matrix readDiagonal(Shape shape) throws IOException {
    int count =
        Limits.sparse(
            shape.columns(), Math.min(shape.rows(), shape.columns()), type.contains("complex"));
    Matrix diagonal = readValues(count).byColumns(count, 1);
    int[] places = IntStream.range(0, count).toArray();
    return SparseMatrix.ofTriplets(
        shape.rows(),
        shape.columns(),
        places,
        places,
        diagonal.realParts(),
        diagonal.imaginaryParts());
  }

  /** The list gives the place of the one in each column, or in each row. */
  private Matrix readPermutation() throws IOException {
    int size = Limits.dimension(text.takeCount("size"));
    boolean byColumns = text.take("orient").equals("c");
    Triplets ones = new Triplets(new Shape(size, size));
    forEachLine(
        words -> words.forEach(word -> ones.add(lines.index(word, size), ones.size(), 1, 0)));
    requireCount(ones.size(), size);
    return byColumns ? ones.toMatrix() : ones.toMatrix().transpose();
  }

  /** Only a range of whole numbers is sure to have the same entries here as in Octave. */
  private Matrix readRange() throws IOException {
    double[] range = text.words().stream().mapToDouble(lines::real).toArray();
    if (range.length != 3
        || range[2] == 0
        || Arrays.stream(range).anyMatch(value -> value != (int) value)) {
      throw new BadInputException(
          "It is a range with fractions. Save it in brackets, as in [0:0.1:1].");
    }
    Shape shape = Shape.of(Math.max(0, (long) Math.floor((range[1] - range[0]) / range[2]) + 1));
    double[] values = new double[shape.denseCount(false)];
    Arrays.setAll(values, index -> range[0] + index * range[2]);
    return Matrix.dense(1, values.length, values);
  }

  private void forEachLine(Consumer<List<String>> action) throws IOException {
    for (List<String> words = text.words(); !words.isEmpty(); words = text.words()) {
      action.accept(words);
      text.advance();
    }
  }

  private void requireCount(long found, long expected) {
    if (found != expected) {
      throw lines.error(
          "Found "
              + found
              + " values where the header calls for "
              + expected
              + ". Save the file again.");
    }
  }

  /** A complex value is written (real,imaginary). */
  private TextNumbers.Complex number(String word) {
    int comma = word.indexOf(',');
    return word.startsWith("(") && word.endsWith(")") && comma > 0
        ? new TextNumbers.Complex(
            part(word.substring(1, comma)), part(word.substring(comma + 1, word.length() - 1)))
        : new TextNumbers.Complex(part(word), 0);
  }

  private double part(String word) {
    double value = lines.real(word);
    return single ? (float) value : value;
  }
}
