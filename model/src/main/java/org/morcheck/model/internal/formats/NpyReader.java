package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Triplets;

/** Reads one array in NumPy's .npy format. A pickled object is refused, never run. */
final class NpyReader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-zA-Z])(\\d{0,4})'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]{0,200})\\)");
  private static final Pattern SIZE = Pattern.compile("\\d{1,18}");

  private static final Pattern NONE = Pattern.compile("(?s)](q.|\u0094)Nat(q.|\u0094)b\\.\\z");
  private static final long BYTES_PER_PART = 24;
  private static final int LONGEST_NONE = 1024;

  private NpyReader() {}

  /** An array of any rank, with its last index running fastest. */
  static final class Array {
    private final long[] dimensions;
    private final double[] real;
    private final double @Nullable [] imaginary;

    private Array(long[] dimensions, double[] real, double @Nullable [] imaginary) {
      this.dimensions = dimensions;
      this.real = real;
      this.imaginary = imaginary;
    }

    int rank() {
      return dimensions.length;
    }

    int size(int axis) {
      return (int) dimensions[axis];
    }

    double[] real() {
      return real;
    }

    double @Nullable [] imaginary() {
      return imaginary;
    }

    void addTo(Triplets triplets, int row, int column, int index) {
      triplets.add(row, column, real[index], imaginary == null ? 0 : imaginary[index]);
    }

    Matrix matrix() {
      Shape shape = Shape.of(dimensions);
      return Matrix.dense(
          shape.rows(),
          shape.columns(),
          byColumns(real, shape),
          imaginary == null ? null : byColumns(imaginary, shape));
    }

    private static double[] byColumns(double[] byRows, Shape shape) {
      return part(byRows, 0, 1, new long[] {shape.columns(), shape.rows()}, true);
    }

    /** The three indices of a matrix of polynomials are output, input and coefficient. */
    List<List<Matrix>> cells() {
      if (rank() != 3) {
        return List.of(List.of(matrix()));
      }
      Shape table = Shape.of(size(0), size(1));
      List<Matrix> lists =
          Shape.rowsOf(Matrix.dense(size(2), table.cellCount(), real, imaginary).transpose());
      return IntStream.range(0, lists.isEmpty() ? 0 : size(0))
          .mapToObj(row -> lists.subList(row * size(1), (row + 1) * size(1)))
          .toList();
    }
  }

  static boolean recognises(String head) {
    return head.startsWith(MAGIC);
  }

  /** None gives an empty matrix, which counts as absent. */
  static Matrix read(Source source) throws IOException {
    try (BinaryInput in = source.binary(ByteOrder.LITTLE_ENDIAN)) {
      if (isNone(in, source.capacity())) {
        return Matrix.zeros(0, 0);
      }
    }
    try (BinaryInput in = source.binary(ByteOrder.LITTLE_ENDIAN)) {
      return read(in).matrix();
    }
  }

  /** Reads the magic string and the header, and leaves the input at the data. */
  static String header(BinaryInput in) throws IOException {
    Damage.require(recognises(in.text(MAGIC.length())), "an array lacks NumPy's signature");
    int version = in.bytes(2).get();
    return in.text(version == 1 ? Short.toUnsignedInt(in.bytes(2).getShort()) : in.int32());
  }

  /** Recognises the pickle of an array that holds None alone, by its last few instructions. */
  static boolean isNone(BinaryInput in, long size) throws IOException {
    return size <= LONGEST_NONE
        && header(in).matches("(?s).*'descr': *'\\|O'.*'shape': *\\(\\).*")
        && NONE.matcher(StandardCharsets.ISO_8859_1.decode(in.bytes(size - in.position()))).find();
  }

  static Array read(BinaryInput in) throws IOException {
    String header = header(in);
    Matcher type = TYPE.matcher(header);
    if (!type.find() || "biufc".indexOf(type.group(2).charAt(0)) < 0 || type.group(3).isEmpty()) {
      throw new BadInputException(
          "It is text, a record or a pickled object, such as a sparse matrix. Save it with .toarray(), or with scipy.io.savemat.");
    }
    in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long[] dimensions =
        SIZE.matcher(field(SHAPE, header))
            .results()
            .mapToLong(size -> Limits.dimension(Long.parseLong(size.group())))
            .toArray();
    long count =
        Arrays.stream(dimensions).reduce(1, (product, size) -> Limits.entries(product * size));
    boolean byColumns = field(ORDER, header).equals("True");
    char kind = type.group(2).charAt(0);
    int parts = kind == 'c' ? 2 : 1;
    NumberType number =
        NumberType.of(
            kind == 'c' ? 'f' : kind == 'b' ? 'u' : kind, Integer.parseInt(type.group(3)) / parts);
    Limits.requireMemory(BYTES_PER_PART * parts * count);
    double[] values = in.doubles(number, parts * (int) count);
    in.finish();
    return new Array(
        dimensions,
        part(values, 0, parts, dimensions, byColumns),
        parts == 2 ? part(values, 1, parts, dimensions, byColumns) : null);
  }

  private static String field(Pattern pattern, String header) {
    Matcher matcher = pattern.matcher(header);
    Damage.require(matcher.find(), "an array has an invalid header");
    return matcher.group(1);
  }

  /** Picks the real or imaginary parts, with the last index running fastest. */
  private static double[] part(
      double[] values, int part, int parts, long[] dimensions, boolean byColumns) {
    if (parts == 1 && !byColumns) {
      return values;
    }
    double[] result = new double[values.length / parts];
    Arrays.setAll(
        result, index -> values[part + parts * (byColumns ? reversed(index, dimensions) : index)]);
    return result;
  }

  /** Returns the place of the same entry when the first index runs fastest. */
  private static int reversed(int index, long[] dimensions) {
    long rest = index;
    long place = 0;
    for (int axis = dimensions.length - 1; axis >= 0; axis--) {
      place = place * dimensions[axis] + rest % dimensions[axis];
      rest /= dimensions[axis];
    }
    return (int) place;
  }
}
