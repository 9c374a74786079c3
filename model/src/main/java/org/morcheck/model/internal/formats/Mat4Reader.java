package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/** Lists the variables of a level 4 MAT file: a plain run of headers, names and numbers. */
final class Mat4Reader {
  private static final int HEADER_BYTES = 20;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.DOUBLE,
          NumberType.SINGLE,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private Mat4Reader() {}

  /**
   * The decimal digits of {@code type} are the byte order, a zero, the number type and the kind.
   */
  private record Header(
      ByteOrder order, int type, int rows, int columns, int complex, int nameBytes) {
    static Header of(ByteBuffer bytes, ByteOrder order) {
      bytes.order(order).rewind();
      return new Header(
          order, bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
    }

    static Optional<Header> parse(ByteBuffer bytes) {
      return Stream.of(of(bytes, ByteOrder.LITTLE_ENDIAN), of(bytes, ByteOrder.BIG_ENDIAN))
          .filter(Header::isValid)
          .findFirst();
    }

    boolean isValid() {
      return type >= 0
          && type / 100 == (order.equals(ByteOrder.LITTLE_ENDIAN) ? 0 : 10)
          && type / 10 % 10 < TYPES.size()
          && type % 10 <= SPARSE
          && rows >= 0
          && columns >= 0
          && (complex == 0 || complex == 1)
          && nameBytes > 0
          && nameBytes <= Limits.TOKEN;
    }

    NumberType numberType() {
      return TYPES.get(type / 10 % 10);
    }

    long dataBytes() {
      long entries = (long) rows * columns;
      Damage.require(entries <= Long.MAX_VALUE / 64, "a matrix has an impossible size");
      return entries * numberType().bytes() * (1 + complex);
    }
  }

  static boolean recognises(String head) {
    return head.length() >= HEADER_BYTES
        && Header.parse(ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1))).isPresent();
  }

  static List<Variable> read(Source source) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (BinaryInput in = source.binary(ByteOrder.LITTLE_ENDIAN)) {
      while (!in.atEnd()) {
        Header header =
            Header.parse(in.bytes(HEADER_BYTES))
                .orElseThrow(() -> Damage.of("a variable has an invalid header"));
        String name = in.text(header.nameBytes);
        long start = in.position();
        in.skipTo(start + header.dataBytes());
        variables.add(
            header.type % 10 == TEXT
                ? Variable.other(name, "text")
                : Variable.of(name, () -> load(source, header, start)));
        Limits.requireVariables(variables.size());
      }
    }
    return variables;
  }

  private static Matrix load(Source source, Header header, long start) throws IOException {
    try (BinaryInput in = source.binary(header.order)) {
      in.skipTo(start);
      if (header.type % 10 == SPARSE) {
        return readSparse(in, header);
      }
      int count = Limits.dense(header.rows, header.columns, header.complex == 1);
      return Matrix.dense(
          header.rows,
          header.columns,
          in.doubles(header.numberType(), count),
          header.complex == 1 ? in.doubles(header.numberType(), count) : null);
    }
  }

  /** A table of row, column, real part and perhaps imaginary part; its last row holds the size. */
  private static Matrix readSparse(BinaryInput in, Header header) throws IOException {
    Damage.require(
        header.rows > 0 && (header.columns == 3 || header.columns == 4),
        "a sparse matrix has an invalid table");
    NumberType type = header.numberType();
    int count = Limits.sparse(0, header.rows - 1L, header.columns == 4);
    int[] rowIndices = fromOne(in.ints(type, count));
    int rows = Limits.dimension(in.ints(type, 1)[0]);
    int[] columnIndices = fromOne(in.ints(type, count));
    int columns = in.ints(type, 1)[0];
    Limits.sparse(columns, count, header.columns == 4);
    double[] real = in.doubles(type, count);
    in.skipTo(in.position() + type.bytes());
    return SparseMatrix.ofTriplets(
        rows,
        columns,
        rowIndices,
        columnIndices,
        real,
        header.columns == 4 ? in.doubles(type, count) : null);
  }

  private static int[] fromOne(int[] indices) {
    Arrays.setAll(indices, position -> indices[position] - 1);
    return indices;
  }
}
