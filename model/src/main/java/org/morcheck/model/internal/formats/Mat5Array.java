package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;
import org.morcheck.model.internal.io.Shape;

/**
 * The header of an array in a level 5 MAT file, and the decoding of the numbers after it.
 *
 * @param flags the class in the low byte, and attributes above it
 * @param dimensions the size; empty for an opaque object
 * @param name the name; empty in a struct
 */
record Mat5Array(int flags, List<Integer> dimensions, String name) {
  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int OBJECT = 3;
  static final int CHAR = 4;
  static final int SPARSE = 5;
  static final int DOUBLE = 6;
  static final int UINT8 = 9;
  static final int UINT32 = 13;
  static final int UINT64 = 15;
  static final int OPAQUE = 17;
  static final int COMPLEX = 0x800;

  private static final int LOGICAL = 0x200;

  /** Reads the header that follows an array's tag. */
  static Mat5Array next(BinaryInput in) throws IOException {
    int[] flags = Mat5Element.nextInts(in);
    Damage.require(flags.length == 2, "an array has no flags");
    List<Integer> dimensions =
        (flags[0] & 0xff) == OPAQUE
            ? List.of()
            : Arrays.stream(Mat5Element.nextInts(in)).boxed().toList();
    return new Mat5Array(flags[0], dimensions, Mat5Element.nextText(in));
  }

  int arrayClass() {
    return flags & 0xff;
  }

  boolean isScalar() {
    return dimensions.stream().allMatch(size -> size == 1);
  }

  boolean isNumeric() {
    return arrayClass() >= SPARSE && arrayClass() <= UINT64;
  }

  /** Returns the number of elements; no more than an int holds. */
  long count() {
    return (int)
        dimensions.stream().mapToDouble(size -> size).reduce(1, (first, second) -> first * second);
  }

  Shape shape() {
    Damage.require(dimensions.size() >= 2, "an array has no size");
    return Shape.of(dimensions.stream().mapToLong(size -> size).toArray());
  }

  /** Reads an array whose indices are output, input and coefficient; a matrix is a single cell. */
  List<List<Matrix>> readLists(BinaryInput in) throws IOException {
    if (dimensions.size() != 3) {
      return List.of(List.of(readMatrix(in)));
    }
    Shape table = Shape.of(dimensions.get(0), dimensions.get(1));
    Matrix lists =
        new Mat5Array(flags, List.of(table.cellCount(), dimensions.get(2)), name).readMatrix(in);
    return table.table(Shape.rowsOf(lists));
  }

  /** Reads the numbers of a numeric or sparse array. */
  Matrix readMatrix(BinaryInput in) throws IOException {
    Shape shape = shape();
    Mat5Element first = Mat5Element.next(in);
    // Octave gives a logical sparse matrix the class uint8; its row indices give it away.
    if (arrayClass() == SPARSE || (has(LOGICAL) && first.type() == Mat5Element.INT32)) {
      return readSparse(in, first, shape);
    }
    int count = shape.denseCount(has(COMPLEX));
    return Matrix.dense(
        shape.rows(),
        shape.columns(),
        readDense(in, first, count),
        has(COMPLEX) ? readDense(in, Mat5Element.next(in), count) : null);
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static double[] readDense(BinaryInput in, Mat5Element element, int count)
      throws IOException {
    Damage.require(element.count() == count, "the number of values does not match the size");
    double[] values = in.doubles(element.numberType(), count);
    in.skipTo(element.end());
    return values;
  }

  /** The row indices and values may have spare room after the last entry. */
  private Matrix readSparse(BinaryInput in, Mat5Element first, Shape shape) throws IOException {
    int[] rowIndices = readIndices(in, first, shape);
    int[] starts = readIndices(in, Mat5Element.next(in), shape);
    Damage.require(
        starts.length == shape.columns() + 1, "a sparse matrix has the wrong number of columns");
    int count = starts[shape.columns()];
    Damage.require(count >= 0 && count <= rowIndices.length, "a sparse matrix lacks row indices");
    return SparseMatrix.ofColumns(
        shape.rows(),
        shape.columns(),
        starts,
        count == rowIndices.length ? rowIndices : Arrays.copyOf(rowIndices, count),
        readStored(in, count),
        has(COMPLEX) ? readStored(in, count) : null);
  }

  private int[] readIndices(BinaryInput in, Mat5Element element, Shape shape) throws IOException {
    int[] indices =
        in.ints(
            element.numberType(), Limits.sparse(shape.columns(), element.count(), has(COMPLEX)));
    in.skipTo(element.end());
    return indices;
  }

  private double[] readStored(BinaryInput in, int count) throws IOException {
    Mat5Element element = Mat5Element.next(in);
    // MATLAB tags the bytes of a logical sparse matrix as doubles.
    NumberType type =
        has(LOGICAL) && element.count() < count ? NumberType.UINT8 : element.numberType();
    Damage.require(element.bytes() >= (long) count * type.bytes(), "a sparse matrix lacks values");
    double[] values = in.doubles(type, count);
    in.skipTo(element.end());
    return values;
  }
}
