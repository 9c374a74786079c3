package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.FormatVersion;

/**
 * Writes matrices of doubles as an uncompressed level 5 MAT file. Equal input gives equal bytes.
 */
final class Mat5Writer {
  private static final String TITLE = "MATLAB 5.0 MAT-file, " + FormatVersion.MARK;

  private final OutputStream out;
  private final ByteBuffer number =
      ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

  private Mat5Writer(OutputStream out) {
    this.out = out;
  }

  static void write(Map<String, Matrix> matrices, OutputStream out) throws IOException {
    String header =
        TITLE + " ".repeat(Mat5Reader.TEXT_BYTES - TITLE.length()) + "\0".repeat(8) + "\0\1IM";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    Mat5Writer writer = new Mat5Writer(out);
    for (Map.Entry<String, Matrix> entry : matrices.entrySet()) {
      writer.writeVariable(entry.getKey(), entry.getValue());
    }
  }

  /** One data element: its type, the length of its data, and the way to write them. */
  private record Part(int type, long bytes, Body body) {}

  private interface Body {
    void write() throws IOException;
  }

  private void writeVariable(String name, Matrix matrix) throws IOException {
    List<Part> parts = partsOf(name, matrix);
    long bytes =
        parts.stream()
            .mapToLong(part -> Mat5Element.TAG_BYTES + Mat5Element.padded(part.bytes))
            .sum();
    if (bytes > Integer.MAX_VALUE) {
      throw new BadInputException(
          name + " takes more than the 2 GiB that a MAT variable can. Write Matrix Market files.");
    }
    writeInts(Mat5Element.MATRIX, (int) bytes);
    for (Part part : parts) {
      writeInts(part.type, (int) part.bytes);
      part.body.write();
      out.write(new byte[(int) (Mat5Element.padded(part.bytes) - part.bytes)]);
    }
  }

  private List<Part> partsOf(String name, Matrix matrix) {
    int complex = matrix.isReal() ? 0 : Mat5Array.COMPLEX;
    byte[] nameBytes = name.getBytes(StandardCharsets.US_ASCII);
    List<Part> parts = new ArrayList<>();
    parts.add(
        matrix instanceof SparseMatrix sparse
            ? ints(Mat5Element.UINT32, Mat5Array.SPARSE | complex, Math.max(1, sparse.nonZeros()))
            : ints(Mat5Element.UINT32, Mat5Array.DOUBLE | complex, 0));
    parts.add(ints(Mat5Element.INT32, matrix.rows(), matrix.columns()));
    parts.add(new Part(Mat5Element.INT8, nameBytes.length, () -> out.write(nameBytes)));
    if (matrix instanceof SparseMatrix sparse) {
      // MATLAB keeps room for one entry even in a matrix of zeros, and readers count on it.
      boolean zero = sparse.nonZeros() == 0;
      parts.add(ints(Mat5Element.INT32, zero ? new int[1] : sparse.rowIndices()));
      parts.add(ints(Mat5Element.INT32, sparse.columnStarts()));
      parts.add(doubles(zero ? new double[1] : sparse.storedRealParts()));
    } else {
      parts.add(doubles(matrix.realParts()));
    }
    if (complex != 0) {
      parts.add(
          doubles(
              matrix instanceof SparseMatrix sparse
                  ? sparse.storedImaginaryParts()
                  : matrix.imaginaryParts()));
    }
    return parts;
  }

  private Part ints(int type, int... values) {
    return new Part(type, (long) Integer.BYTES * values.length, () -> writeInts(values));
  }

  private Part doubles(double[] values) {
    return new Part(
        Mat5Element.DOUBLE,
        (long) Double.BYTES * values.length,
        () -> {
          for (double value : values) {
            out.write(number.putDouble(0, value).array());
          }
        });
  }

  private void writeInts(int... values) throws IOException {
    for (int value : values) {
      out.write(number.putInt(0, value).array(), 0, Integer.BYTES);
    }
  }
}
