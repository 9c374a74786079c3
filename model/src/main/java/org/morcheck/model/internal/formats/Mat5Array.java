package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;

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

  /** Reads the numbers of a numeric or sparse array. */
  Matrix readMatrix(BinaryInput in) throws IOException {
    Damage.require(dimensions.size() >= 2, "an array has no size");
    if (dimensions.stream().skip(2).anyMatch(size -> size != 1)) {
      throw new BadInputException(
          "It has " + dimensions.size() + " dimensions. Save one matrix of it.");
    }
    int rows = Limits.dimension(dimensions.get(0));
    int columns = Limits.dimension(dimensions.get(1));
    boolean complex = (flags & COMPLEX) != 0;
    if (arrayClass() == SPARSE) {
      return readSparse(in, rows, columns, complex);
    }
    int count = Limits.dense(rows, columns, complex);
    return Matrix.dense(rows, columns, readPart(in, count), complex ? readPart(in, count) : null);
  }

  /** The row indices and values may have spare room after the last entry. */
  private Matrix readSparse(BinaryInput in, int rows, int columns, boolean complex)
      throws IOException {
    int[] rowIndices = readIndices(in, columns, complex);
    int[] starts = readIndices(in, columns, complex);
    Damage.require(starts.length == columns + 1, "a sparse matrix has the wrong number of columns");
    int count = starts[columns];
    Damage.require(count >= 0 && count <= rowIndices.length, "a sparse matrix lacks row indices");
    return SparseMatrix.ofColumns(
        rows,
        columns,
        starts,
        count == rowIndices.length ? rowIndices : Arrays.copyOf(rowIndices, count),
        readPart(in, count),
        complex ? readPart(in, count) : null);
  }

  private static int[] readIndices(BinaryInput in, int columns, boolean complex)
      throws IOException {
    Mat5Element element = Mat5Element.next(in);
    int[] indices = in.ints(element.numberType(), Limits.sparse(columns, element.count(), complex));
    in.skipTo(element.end());
    return indices;
  }

  private double[] readPart(BinaryInput in, int count) throws IOException {
    Mat5Element element = Mat5Element.next(in);
    boolean sparse = arrayClass() == SPARSE;
    // MATLAB tags the bytes of a logical sparse matrix as doubles.
    boolean mislabelled = sparse && (flags & LOGICAL) != 0 && element.count() < count;
    NumberType type = mislabelled ? NumberType.UINT8 : element.numberType();
    long needed = (long) count * type.bytes();
    Damage.require(
        sparse ? element.bytes() >= needed : element.bytes() == needed,
        "the number of values does not match the size");
    double[] values = in.doubles(type, count);
    in.skipTo(element.end());
    return values;
  }
}
