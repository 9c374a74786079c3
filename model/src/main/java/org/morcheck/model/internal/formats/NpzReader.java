package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/** Lists the arrays of a NumPy .npz archive. That of scipy.sparse.save_npz is one sparse matrix. */
final class NpzReader {
  private static final String EXTENSION = ".npy";

  private final Source source;

  private NpzReader(Source source) {
    this.source = source;
  }

  static boolean recognises(String head) {
    return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
  }

  static List<Variable> read(Source source) throws IOException {
    source.requireSeekable();
    NpzReader reader = new NpzReader(source);
    List<String> names = reader.inArchive(NpzReader::arrayNames);
    if (names.containsAll(List.of("format", "shape", "data"))) {
      return List.of(Variable.of("matrix", reader::readSparse));
    }
    return names.stream().map(name -> Variable.of(name, () -> reader.matrix(name))).toList();
  }

  private interface Reading<S, T> {
    T from(S input) throws IOException;
  }

  private <T> T inArchive(Reading<ZipFile, T> reading) throws IOException {
    try (ZipFile zip = new ZipFile(source.path().toFile(), StandardCharsets.ISO_8859_1)) {
      return reading.from(zip);
    } catch (IllegalArgumentException e) {
      throw new IOException("its table of contents is invalid", e);
    }
  }

  private static List<String> arrayNames(ZipFile zip) {
    Limits.requireVariables(zip.size());
    List<String> names =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(EXTENSION))
            .map(name -> name.substring(0, name.length() - EXTENSION.length()))
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          "It is a zip archive without NumPy arrays. Unpack it, or save a workbook as one CSV file for each matrix.");
    }
    return names;
  }

  private <T> T inEntry(String name, Reading<BinaryInput, T> reading) throws IOException {
    return inArchive(
        zip -> {
          ZipEntry entry = zip.getEntry(name + EXTENSION);
          if (entry == null) {
            throw Damage.of("the array " + name + " is missing");
          }
          CheckedInputStream checked =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32());
          long capacity = Math.min(entry.getSize(), source.capacity() * Limits.DEFLATE_RATIO);
          try (BinaryInput in = new BinaryInput(checked, capacity, ByteOrder.LITTLE_ENDIAN)) {
            T value = reading.from(in);
            in.finish();
            Damage.require(
                checked.getChecksum().getValue() == entry.getCrc(), "a checksum is wrong");
            return value;
          }
        });
  }

  private Matrix matrix(String name) throws IOException {
    return inEntry(name, NpyReader::read);
  }

  private int[] indices(String name) throws IOException {
    return Arrays.stream(matrix(name).realParts()).mapToInt(BinaryInput::whole).toArray();
  }

  private Matrix readSparse() throws IOException {
    String layout =
        inEntry(
            "format",
            in -> {
              NpyReader.header(in);
              return in.text(3);
            });
    Shape shape = Shape.of(Arrays.stream(indices("shape")).asLongStream().toArray());
    Matrix data = matrix("data");
    Limits.sparse(
        Math.max(shape.rows(), shape.columns()),
        (long) data.rows() * data.columns(),
        !data.isReal());
    double[] real = data.realParts();
    double[] imaginary = data.isReal() ? null : data.imaginaryParts();
    return switch (layout) {
      case "csc" ->
          SparseMatrix.ofColumns(
              shape.rows(),
              shape.columns(),
              indices("indptr"),
              indices("indices"),
              real,
              imaginary);
      case "csr" ->
          SparseMatrix.ofColumns(
                  shape.columns(),
                  shape.rows(),
                  indices("indptr"),
                  indices("indices"),
                  real,
                  imaginary)
              .transpose();
      case "coo" ->
          SparseMatrix.ofTriplets(
              shape.rows(), shape.columns(), indices("row"), indices("col"), real, imaginary);
      default ->
          throw new BadInputException(
              "Its sparse layout is " + Lines.quote(layout) + ". Save it after .tocsc().");
    };
  }
}
