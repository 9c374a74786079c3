package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.SystemClasses;
import org.morcheck.model.internal.io.Variable;

/** Walks one array of a level 5 MAT file, and lists it and its fields as variables. */
final class Mat5Listing {
  private static final int REFERENCE_MARK = 0xdd000000;

  /** The mark, the rank, two sizes, one object and its class. */
  private static final int REFERENCE_LENGTH = 6;

  private final Block block;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Integer> references = new LinkedHashMap<>();

  /**
   * Octave counts four bytes too many for an object with a short class name, and so for everything
   * around one. In its files a container ends where its last element does.
   */
  private final boolean byOctave;

  interface Reading<T> {
    T from(BinaryInput in) throws IOException;
  }

  /** The variable at the top of the file in which the array lies. */
  interface Block {
    <T> T readAt(long position, Reading<T> reading) throws IOException;

    void requireWithinLimit(long position);
  }

  Mat5Listing(Block block, boolean byOctave) {
    this.block = block;
    this.byOctave = byOctave;
  }

  List<Variable> variables() {
    return variables;
  }

  /** Returns the number under which the subsystem keeps each of MATLAB's system objects. */
  Map<String, Integer> references() {
    return references;
  }

  /** Lists the array whose tag comes next, and moves past it. Without a path it only moves. */
  void listNext(BinaryInput in, @Nullable String path, int depth) throws IOException {
    Mat5Element tag = arrayTag(in);
    boolean walked = false;
    if (tag.bytes() == 0) {
      add(path, name -> Variable.of(name, () -> Matrix.zeros(0, 0)));
    } else if (path != null || byOctave) {
      long start = in.position();
      walked = list(in, start, Mat5Array.next(in), path, depth);
    }
    if (!(walked && byOctave)) {
      in.skipTo(tag.end());
    }
  }

  Mat5Element arrayTag(BinaryInput in) throws IOException {
    Mat5Element tag = Mat5Element.next(in);
    Damage.require(tag.type() == Mat5Element.MATRIX, "a field has an invalid tag");
    block.requireWithinLimit(tag.end());
    return tag;
  }

  /** Lists an array whose header has been read. Returns whether the input is now at its end. */
  boolean list(BinaryInput in, long start, Mat5Array array, @Nullable String path, int depth)
      throws IOException {
    Limits.requireDepth(depth);
    switch (array.arrayClass()) {
      case Mat5Array.STRUCT -> {
        add(
            path,
            name -> Variable.other(name, array.isScalar() ? "a struct" : "an array of structs"));
        return listFields(in, array, array.isScalar() ? path : null, depth);
      }
      case Mat5Array.OBJECT -> {
        String className = Mat5Element.nextText(in);
        add(path, name -> Variable.object(name, className));
        return listFields(
            in,
            array,
            array.isScalar() && SystemClasses.isReadable(className) ? path : null,
            depth);
      }
      case Mat5Array.OPAQUE -> listOpaque(in, path);
      case Mat5Array.CELL -> {
        add(path, name -> Variable.ofCells(name, () -> block.readAt(start, this::readCells)));
        return walkOver(in, array.count(), depth);
      }
      case Mat5Array.CHAR -> add(path, name -> Variable.other(name, "text"));
      default ->
          add(
              path,
              name ->
                  array.isNumeric()
                      ? Variable.of(
                          name,
                          () -> block.readAt(start, at -> Mat5Array.next(at).readMatrix(at)),
                          () -> block.readAt(start, at -> Mat5Array.next(at).readLists(at)))
                      : Variable.other(name, "not numeric"));
    }
    return false;
  }

  private boolean listFields(BinaryInput in, Mat5Array array, @Nullable String path, int depth)
      throws IOException {
    if (path == null) {
      return byOctave && walkOver(in, array.count() * fieldNames(in).size(), depth);
    }
    for (String field : fieldNames(in)) {
      listNext(in, path + "." + field, depth + 1);
    }
    return true;
  }

  private boolean walkOver(BinaryInput in, long elements, int depth) throws IOException {
    for (long element = 0; byOctave && element < elements; element++) {
      listNext(in, null, depth + 1);
    }
    return byOctave;
  }

  private void listOpaque(BinaryInput in, @Nullable String path) throws IOException {
    Mat5Element.nextText(in); // The type system's name comes before the class's.
    String className = Mat5Element.nextText(in);
    add(path, name -> Variable.object(name, className));
    if (path != null && SystemClasses.isReadable(className) && arrayTag(in).bytes() > 0) {
      readReference(in).ifPresent(number -> references.put(path, number));
    }
  }

  /** Reads the array after a tag as the number of one object, if that is what it is. */
  static Optional<Integer> readReference(BinaryInput in) throws IOException {
    Mat5Array array = Mat5Array.next(in);
    if (array.arrayClass() != Mat5Array.UINT32 || array.count() != REFERENCE_LENGTH) {
      return Optional.empty();
    }
    int[] words = Mat5Element.nextInts(in);
    return words.length == REFERENCE_LENGTH && words[0] == REFERENCE_MARK && words[1] == 2
        ? Optional.of(words[4])
        : Optional.empty();
  }

  static List<String> fieldNames(BinaryInput in) throws IOException {
    int[] width = Mat5Element.nextInts(in);
    Mat5Element tag = Mat5Element.next(in);
    Damage.require(
        width.length == 1 && (width[0] > 0 || tag.bytes() == 0) && width[0] <= Limits.NAME,
        "a struct has invalid field names");
    List<String> names = new ArrayList<>();
    for (long read = 0; read < tag.bytes(); read += width[0]) {
      names.add(in.text(width[0]));
      Limits.requireVariables(names.size());
    }
    in.skipTo(tag.end());
    return names;
  }

  private List<List<Matrix>> readCells(BinaryInput in) throws IOException {
    Shape shape = Mat5Array.next(in).shape();
    List<Matrix> cells = new ArrayList<>();
    for (int left = shape.cellCount(); left > 0; left--) {
      cells.add(readCell(in, 1));
    }
    return shape.table(cells);
  }

  /** Octave wraps each polynomial in an object with one field. */
  private Matrix readCell(BinaryInput in, int depth) throws IOException {
    Limits.requireDepth(depth);
    Mat5Element tag = arrayTag(in);
    if (tag.bytes() == 0) {
      return Matrix.zeros(0, 0);
    }
    Mat5Array array = Mat5Array.next(in);
    if (array.arrayClass() == Mat5Array.OBJECT
        && Mat5Element.nextText(in).equals("tfpoly")
        && fieldNames(in).size() == 1) {
      return readCell(in, depth + 1);
    }
    if (!array.isNumeric()) {
      throw new BadInputException("A cell holds no numbers. Put one list of numbers in each.");
    }
    Matrix matrix = array.readMatrix(in);
    in.skipTo(tag.end());
    return matrix;
  }

  private void add(@Nullable String path, Function<String, Variable> variable) {
    if (path != null) {
      variables.add(variable.apply(path));
      Limits.requireVariables(variables.size());
    }
  }
}
