package org.morcheck.model.internal.formats;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.FormatVersion;
import org.morcheck.model.internal.io.TextNumbers;

/** Writes one matrix of doubles in the Matrix Market exchange format. */
final class MatrixMarketWriter {
  private MatrixMarketWriter() {}

  static void write(Matrix matrix, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
    // Some readers stumble over an array without entries.
    boolean coordinate =
        matrix instanceof SparseMatrix || matrix.rows() == 0 || matrix.columns() == 0;
    text.write(
        "%%MatrixMarket matrix "
            + (coordinate ? "coordinate " : "array ")
            + (matrix.isReal() ? "real" : "complex")
            + " general\n");
    text.write("% " + FormatVersion.MARK + "\n" + matrix.rows() + " " + matrix.columns());
    if (coordinate) {
      writeCoordinates(matrix.toSparse(), text);
    } else {
      writeArray(matrix, text);
    }
    text.flush();
  }

  private static void writeCoordinates(SparseMatrix matrix, Writer text) throws IOException {
    text.write(" " + matrix.nonZeros() + "\n");
    int[] starts = matrix.columnStarts();
    int[] rows = matrix.rowIndices();
    double[] real = matrix.storedRealParts();
    double[] imaginary = matrix.isReal() ? null : matrix.storedImaginaryParts();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int index = starts[column]; index < starts[column + 1]; index++) {
        text.write((rows[index] + 1) + " " + (column + 1) + " " + entry(real, imaginary, index));
      }
    }
  }

  private static void writeArray(Matrix matrix, Writer text) throws IOException {
    text.write('\n');
    double[] real = matrix.realParts();
    double[] imaginary = matrix.isReal() ? null : matrix.imaginaryParts();
    for (int index = 0; index < real.length; index++) {
      text.write(entry(real, imaginary, index));
    }
  }

  private static String entry(double[] real, double @Nullable [] imaginary, int index) {
    return TextNumbers.format(real[index])
        + (imaginary == null ? "" : " " + TextNumbers.format(imaginary[index]))
        + "\n";
  }
}
