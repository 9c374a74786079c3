package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.NumberType;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;

/** Reads one array in NumPy's .npy format. A pickled object is refused, never run. */
final class NpyReader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-zA-Z])(\\d{0,4})'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]{0,200})\\)");
  private static final Pattern SIZE = Pattern.compile("\\d{1,18}");

  private NpyReader() {}

  static boolean recognises(String head) {
    return head.startsWith(MAGIC);
  }

  static Matrix read(Source source) throws IOException {
    try (BinaryInput in = source.binary(ByteOrder.LITTLE_ENDIAN)) {
      return read(in);
    }
  }

  /** Reads the magic string and the header, and leaves the input at the data. */
  static String header(BinaryInput in) throws IOException {
    Damage.require(recognises(in.text(MAGIC.length())), "an array lacks NumPy's signature");
    int version = in.bytes(2).get();
    return in.text(version == 1 ? Short.toUnsignedInt(in.bytes(2).getShort()) : in.int32());
  }

  static Matrix read(BinaryInput in) throws IOException {
    String header = header(in);
    Matcher type = TYPE.matcher(header);
    if (!type.find() || "biufc".indexOf(type.group(2).charAt(0)) < 0 || type.group(3).isEmpty()) {
      throw new BadInputException(
          "It is text, a record or a pickled object, such as a sparse matrix. Save it with .toarray(), or with scipy.io.savemat.");
    }
    in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Shape shape =
        Shape.of(
            SIZE.matcher(field(SHAPE, header))
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray());
    boolean byColumns = field(ORDER, header).equals("True");
    char kind = type.group(2).charAt(0);
    int parts = kind == 'c' ? 2 : 1;
    NumberType number =
        NumberType.of(
            kind == 'c' ? 'f' : kind == 'b' ? 'u' : kind, Integer.parseInt(type.group(3)) / parts);
    double[] values = in.doubles(number, parts * shape.denseCount(parts == 2));
    in.finish();
    double[] real = part(values, 0, parts, shape, byColumns);
    return Matrix.dense(
        shape.rows(),
        shape.columns(),
        real,
        parts == 2 ? part(values, 1, parts, shape, byColumns) : null);
  }

  private static String field(Pattern pattern, String header) {
    Matcher matcher = pattern.matcher(header);
    Damage.require(matcher.find(), "an array has an invalid header");
    return matcher.group(1);
  }

  /** Picks the real or imaginary parts, column by column. */
  private static double[] part(
      double[] values, int part, int parts, Shape shape, boolean byColumns) {
    double[] result = new double[values.length / parts];
    Arrays.setAll(
        result,
        index ->
            values[
                part
                    + parts
                        * (byColumns
                            ? index
                            : index % shape.rows() * shape.columns() + index / shape.rows())]);
    return result;
  }
}
