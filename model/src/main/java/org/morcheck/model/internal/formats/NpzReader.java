package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Triplets;
import org.morcheck.model.internal.io.Variable;

/** Lists the arrays of a NumPy .npz archive. That of scipy.sparse.save_npz is one sparse matrix. */
final class NpzReader {
  private static final String EXTENSION = ".npy";

  /** Only these may be None; finding out takes a look at the array. */
  private static final Pattern OPTIONAL =
      Pattern.compile("(?i)([CDEM]|C[pv]|dt|Ts|tsam|.*delay)(_?r)?");

  private final Map<String, Entry> arrays = new LinkedHashMap<>();
  private final long limit;

  private NpzReader(long limit) {
    this.limit = limit;
  }

  /**
   * Tells NumPy's own archive from a set of .npy files that was zipped with its folder or prefix.
   */
  static boolean recognises(List<Entry> entries) {
    return entries.stream()
            .anyMatch(entry -> entry.name().endsWith(EXTENSION) && !entry.name().contains("/"))
        && entries.stream()
            .noneMatch(
                entry ->
                    !entry.name().endsWith(EXTENSION)
                        && SetNames.isPart(SetNames.stem(entry.name())));
  }

  static List<Variable> read(List<Entry> entries, Source archive) throws IOException {
    if (!recognises(entries)) {
      throw new BadInputException(
          "It is a zip archive without NumPy arrays. Unpack it, or save a workbook as one CSV file for each matrix.");
    }
    NpzReader reader = new NpzReader(archive.capacity() * Limits.DEFLATE_RATIO);
    for (Entry entry : entries) {
      if (entry.name().endsWith(EXTENSION)) {
        String name = entry.name().substring(0, entry.name().length() - EXTENSION.length());
        Damage.require(reader.arrays.put(name, entry) == null, "two arrays have the same name");
      }
    }
    return reader.variables();
  }

  private List<Variable> variables() throws IOException {
    if (arrays.keySet().containsAll(List.of("format", "shape", "data"))) {
      return List.of(Variable.of("matrix", this::readSparse));
    }
    List<Variable> variables = new ArrayList<>();
    for (String name : arrays.keySet()) {
      if (!OPTIONAL.matcher(name).matches() || !isNone(name)) {
        variables.add(Variable.of(name, () -> array(name).matrix(), () -> array(name).cells()));
      }
    }
    return variables;
  }

  private BinaryInput open(String name) throws IOException {
    Entry entry = arrays.get(name);
    if (entry == null) {
      throw Damage.of("the array " + name + " is missing");
    }
    return new BinaryInput(
        entry.opener().open(), Math.min(entry.size(), limit), ByteOrder.LITTLE_ENDIAN);
  }

  private boolean isNone(String name) throws IOException {
    try (BinaryInput in = open(name)) {
      return NpyReader.isNone(in, Objects.requireNonNull(arrays.get(name)).size());
    }
  }

  private NpyReader.Array array(String name) throws IOException {
    try (BinaryInput in = open(name)) {
      return NpyReader.read(in);
    }
  }

  private int[] indices(String name) throws IOException {
    return Arrays.stream(array(name).matrix().realParts()).mapToInt(BinaryInput::whole).toArray();
  }

  private Matrix readSparse() throws IOException {
    String layout;
    try (BinaryInput in = open("format")) {
      NpyReader.header(in);
      layout = in.text(3);
    }
    Shape shape = Shape.of(Arrays.stream(indices("shape")).asLongStream().toArray());
    NpyReader.Array data = array("data");
    double[] real = data.real();
    double[] imaginary = data.imaginary();
    Limits.sparse(Math.max(shape.rows(), shape.columns()), real.length, imaginary != null);
    int rows = shape.rows();
    int columns = shape.columns();
    return switch (layout) {
      case "csc" ->
          SparseMatrix.ofColumns(
              rows, columns, indices("indptr"), indices("indices"), real, imaginary);
      case "csr" ->
          SparseMatrix.ofColumns(
                  columns, rows, indices("indptr"), indices("indices"), real, imaginary)
              .transpose();
      case "coo" ->
          SparseMatrix.ofTriplets(rows, columns, indices("row"), indices("col"), real, imaginary);
      case "dia" -> readDiagonals(shape, data);
      case "bsr" -> readBlocks(shape, data);
      default ->
          throw new BadInputException(
              "Its sparse layout is " + Lines.quote(layout) + ". Save it after .tocsc().");
    };
  }

  /** Each row of the data is a diagonal, indexed by column; what lies outside is padding. */
  private Matrix readDiagonals(Shape shape, NpyReader.Array data) throws IOException {
    int[] offsets = indices("offsets");
    Damage.require(
        data.rank() == 2 && data.size(0) == offsets.length, "a diagonal lacks its offset");
    Triplets triplets = new Triplets(shape);
    for (int index = 0; index < data.real().length; index++) {
      int column = index % data.size(1);
      long row = (long) column - offsets[index / data.size(1)];
      if (row >= 0 && row < shape.rows() && column < shape.columns()) {
        data.addTo(triplets, (int) row, column, index);
      }
    }
    return triplets.toMatrix();
  }

  /** Like compressed rows, with a dense block in place of each entry. */
  private Matrix readBlocks(Shape shape, NpyReader.Array data) throws IOException {
    int[] starts = indices("indptr");
    int[] places = indices("indices");
    Damage.require(
        data.rank() == 3 && data.size(1) > 0 && data.size(2) > 0 && data.size(0) == places.length,
        "the blocks have no size");
    int height = data.size(1);
    int width = data.size(2);
    Damage.require(
        (starts.length - 1L) * height == shape.rows() && starts[0] == 0,
        "the blocks do not fill the rows");
    Triplets triplets = new Triplets(shape);
    for (int band = 0; band + 1 < starts.length; band++) {
      Damage.require(
          starts[band] <= starts[band + 1] && starts[band + 1] <= places.length,
          "the blocks are out of order");
      for (int block = starts[band]; block < starts[band + 1]; block++) {
        Damage.require(
            places[block] >= 0 && places[block] < shape.columns() / width,
            "a block lies outside the matrix");
        for (int entry = 0; entry < height * width; entry++) {
          data.addTo(
              triplets,
              band * height + entry / width,
              places[block] * width + entry % width,
              block * height * width + entry);
        }
      }
    }
    return triplets.toMatrix();
  }
}
