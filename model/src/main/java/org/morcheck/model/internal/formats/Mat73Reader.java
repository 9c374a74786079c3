package org.morcheck.model.internal.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/** Lists the variables of a v7.3 MAT file, which is HDF5 with MATLAB's attributes. */
final class Mat73Reader {
  private static final Pattern NUMERIC_CLASS =
      Pattern.compile("double|single|logical|u?int(8|16|32|64)");

  private final Source source;
  private final byte[] unpacked;
  private final List<Variable> variables = new ArrayList<>();

  private Mat73Reader(Source source) throws IOException {
    this.source = source;
    this.unpacked = source.file().isPresent() ? new byte[0] : source.bytes();
  }

  static List<Variable> read(Source source) throws IOException {
    Mat73Reader reader = new Mat73Reader(source);
    return reader.inFile(
        root -> {
          reader.list(root, "", 1);
          return reader.variables;
        });
  }

  /** The HDF5 library fails on a damaged file in many ways, and recurses for ever on some. */
  private <T> T inFile(Function<HdfFile, T> work) throws IOException {
    try (HdfFile root = open()) {
      return work.apply(root);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException("its HDF5 structure is invalid", e);
    }
  }

  /** From a mapped file the library slices; from any other it allocates what a header claims. */
  private HdfFile open() throws IOException {
    if (source.file().isEmpty()) {
      return HdfFile.fromBytes(unpacked);
    }
    Path file = source.file().get();
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.size() > Integer.MAX_VALUE
          ? new HdfFile(file)
          : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    }
  }

  private void list(Group group, String scope, int depth) {
    Limits.requireDepth(depth);
    for (Node node : group) {
      // Groups named #refs# and #subsystem# hold the insides of cells and objects.
      if (node.getName().startsWith("#")) {
        continue;
      }
      String path = scope + node.getName();
      // A link may lead to another file, so it is never followed.
      String matlabClass =
          node.isLink() ? "" : attribute(node, "MATLAB_class").map(Object::toString).orElse("");
      if (matlabClass.equals("struct") && node instanceof Group struct) {
        variables.add(Variable.other(path, "a struct"));
        list(struct, path + ".", depth + 1);
      } else {
        variables.add(variable(path, matlabClass, group.getPath() + node.getName()));
      }
      Limits.requireVariables(variables.size());
    }
  }

  private Variable variable(String path, String matlabClass, String hdfPath) {
    if (NUMERIC_CLASS.matcher(matlabClass).matches()) {
      return Variable.of(path, () -> inFile(root -> load(root.getByPath(hdfPath))));
    }
    return switch (matlabClass) {
      case "char" -> Variable.other(path, "text");
      case "cell" ->
          Variable.ofCells(
              path, () -> inFile(root -> loadCells(root, root.getDatasetByPath(hdfPath))));
      case "", "struct" -> Variable.other(path, "not a numeric MATLAB array");
      default -> Variable.object(path, matlabClass);
    };
  }

  private static Optional<Object> attribute(Node node, String name) {
    return Optional.ofNullable(node.getAttribute(name))
        .filter(attribute -> attribute.getSizeInBytes() <= Limits.TOKEN)
        .map(Attribute::getData);
  }

  private static Matrix load(Node node) {
    if (node instanceof Group group) {
      return loadSparse(group);
    }
    Dataset dataset = (Dataset) node;
    if (attribute(node, "MATLAB_empty")
        .filter(flag -> ((Number) flag).intValue() != 0)
        .isPresent()) {
      Shape shape =
          Shape.of(Arrays.stream(new HdfNumbers(dataset).indices()).asLongStream().toArray());
      Damage.require(shape.denseCount(false) == 0, "an empty matrix has entries");
      return Matrix.dense(shape.rows(), shape.columns(), new double[0]);
    }
    Shape shape = shapeOf(dataset);
    int count = shape.denseCount(dataset.isCompound());
    HdfNumbers numbers = new HdfNumbers(dataset);
    return Matrix.dense(
        shape.rows(), shape.columns(), numbers.real(count), numbers.imaginary(count));
  }

  /** HDF5 lists the fastest dimension last, and MATLAB first. */
  private static Shape shapeOf(Dataset dataset) {
    int[] reversed = dataset.getDimensions();
    return Shape.of(
        IntStream.range(0, reversed.length)
            .mapToLong(axis -> reversed[reversed.length - 1 - axis])
            .toArray());
  }

  /** A cell holds the address of an array in the group #refs#. */
  private static List<List<Matrix>> loadCells(HdfFile root, Dataset dataset) {
    Shape shape = shapeOf(dataset);
    if (attribute(dataset, "MATLAB_empty").isPresent()) {
      return List.of();
    }
    Map<Long, Node> byAddress = new HashMap<>();
    for (Node node : (Group) root.getChild("#refs#")) {
      if (!node.isLink()) {
        byAddress.put(node.getAddress(), node);
      }
    }
    List<Matrix> cells = new ArrayList<>();
    for (long address : new HdfNumbers(dataset).addresses(shape.cellCount())) {
      Node cell = Objects.requireNonNull(byAddress.get(address));
      String matlabClass = attribute(cell, "MATLAB_class").map(Object::toString).orElse("");
      if (!NUMERIC_CLASS.matcher(matlabClass).matches() && !matlabClass.equals("canonical empty")) {
        throw new BadInputException("A cell holds no numbers. Put one list of numbers in each.");
      }
      cells.add(load(cell));
    }
    return shape.table(cells);
  }

  private static Matrix loadSparse(Group group) {
    int rows =
        Limits.dimension(((Number) attribute(group, "MATLAB_sparse").orElseThrow()).longValue());
    int[] starts = member(group, "jc").indices();
    int columns = starts.length - 1;
    int count = Limits.sparse(columns, starts[columns], false);
    if (count == 0) {
      return Matrix.zeros(rows, columns);
    }
    int[] rowIndices = member(group, "ir").indices();
    Damage.require(rowIndices.length >= count, "a sparse matrix lacks row indices");
    HdfNumbers values = member(group, "data");
    return SparseMatrix.ofColumns(
        rows,
        columns,
        starts,
        Arrays.copyOf(rowIndices, count),
        values.real(count),
        values.imaginary(count));
  }

  private static HdfNumbers member(Group group, String name) {
    return new HdfNumbers((Dataset) group.getChild(name));
  }
}
