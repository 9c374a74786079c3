package org.morcheck.model.internal.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.FormatVersion;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/**
 * Lists the variables of a level 5 MAT file, which MATLAB writes as v5, v6 and v7. Listing reads
 * headers only; a matrix is found again by its position when it is wanted.
 */
final class Mat5Reader {
  static final int HEADER_BYTES = 128;
  static final int TEXT_BYTES = 116;

  private static final int BUFFER = 1 << 13;
  private static final int ALWAYS_CHECKED_BYTES = 1 << 16;

  private final Source source;
  private final ByteOrder order;
  private final List<Variable> variables = new ArrayList<>();
  private long inflated;

  private Mat5Reader(Source source, ByteOrder order) {
    this.source = source;
    this.order = order;
  }

  /** Returns whether a file starts with the version and byte-order mark of level 5. */
  static boolean recognises(String head) {
    return head.startsWith("\0\1IM", HEADER_BYTES - 4)
        || head.startsWith("\1\0MI", HEADER_BYTES - 4);
  }

  static List<Variable> read(Source source) throws IOException {
    source.requireSeekable();
    String header = source.head(HEADER_BYTES);
    FormatVersion.checkComment(header);
    return new Mat5Reader(
            source, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
        .list();
  }

  /** A variable at the top of the file: where its data start, and their tag. */
  private record Block(long start, Mat5Element tag) {
    boolean compressed() {
      return tag.type() == Mat5Element.COMPRESSED;
    }
  }

  private List<Variable> list() throws IOException {
    try (BinaryInput file = source.binary(order)) {
      file.skipTo(HEADER_BYTES);
      for (int blocks = 1; !file.atEnd(); blocks++) {
        Limits.requireVariables(blocks);
        Mat5Element tag = Mat5Element.next(file);
        Block block = new Block(file.position(), tag);
        Damage.require(
            block.compressed() || tag.type() == Mat5Element.MATRIX,
            "a variable has an invalid tag");
        file.skipTo(block.start + tag.bytes());
        if (tag.bytes() > 0) {
          listBlock(block);
        }
      }
    }
    return variables;
  }

  private void listBlock(Block block) throws IOException {
    try (BinaryInput in = open(block)) {
      long start = in.position();
      Mat5Array array = Mat5Array.next(in);
      // The one unnamed variable holds the insides of objects.
      if (!array.name().isEmpty()) {
        listArray(block, in, start, array, array.name(), 1);
      }
      if (block.compressed()) {
        // A damaged name would make a variable vanish unnoticed, so check it where that is cheap.
        if (block.tag.bytes() <= ALWAYS_CHECKED_BYTES) {
          in.finish();
        }
        inflated += in.position();
        Limits.requireInflated(inflated);
      }
    }
  }

  /** Opens a block just after the tag of its array. */
  private BinaryInput open(Block block) throws IOException {
    InputStream file = source.open();
    try {
      file.skipNBytes(block.start);
      if (!block.compressed()) {
        return new BinaryInput(file, block.tag.bytes(), order);
      }
      BinaryInput in =
          new BinaryInput(
              new BufferedInputStream(new InflaterInputStream(file), BUFFER),
              block.tag.bytes() * Limits.DEFLATE_RATIO,
              order);
      Damage.require(
          Mat5Element.next(in).type() == Mat5Element.MATRIX, "a variable has an invalid tag");
      return in;
    } catch (IOException | BadInputException e) {
      file.close();
      throw e;
    }
  }

  private void listArray(
      Block block, BinaryInput in, long start, Mat5Array array, String path, int depth)
      throws IOException {
    Limits.requireDepth(depth);
    int arrayClass = array.arrayClass();
    if (arrayClass == Mat5Array.STRUCT && array.isScalar()) {
      add(Variable.other(path, "a struct"));
      listFields(block, in, path, depth);
    } else if (arrayClass >= Mat5Array.SPARSE && arrayClass <= Mat5Array.UINT64) {
      add(Variable.of(path, () -> load(block, start)));
    } else {
      add(nonNumeric(in, arrayClass, path));
    }
  }

  private static Variable nonNumeric(BinaryInput in, int arrayClass, String path)
      throws IOException {
    return switch (arrayClass) {
      case Mat5Array.CELL -> Variable.other(path, "a cell array");
      case Mat5Array.STRUCT -> Variable.other(path, "an array of structs");
      case Mat5Array.CHAR -> Variable.other(path, "text");
      case Mat5Array.OBJECT -> Variable.object(path, Mat5Element.nextText(in));
      case Mat5Array.OPAQUE -> {
        Mat5Element.nextText(in); // The type system's name comes before the class's.
        yield Variable.object(path, Mat5Element.nextText(in));
      }
      default -> Variable.other(path, "not numeric");
    };
  }

  private void listFields(Block block, BinaryInput in, String path, int depth) throws IOException {
    for (String field : fieldNames(in)) {
      Mat5Element tag = Mat5Element.next(in);
      Damage.require(tag.type() == Mat5Element.MATRIX, "a field has an invalid tag");
      if (block.compressed()) {
        Limits.requireInflated(inflated + tag.end());
      }
      if (tag.bytes() == 0) {
        add(Variable.of(path + "." + field, () -> Matrix.zeros(0, 0)));
      } else {
        long start = in.position();
        listArray(block, in, start, Mat5Array.next(in), path + "." + field, depth + 1);
      }
      in.skipTo(tag.end());
    }
  }

  private static List<String> fieldNames(BinaryInput in) throws IOException {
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

  private void add(Variable variable) {
    variables.add(variable);
    Limits.requireVariables(variables.size());
  }

  private Matrix load(Block block, long start) throws IOException {
    try (BinaryInput in = open(block)) {
      in.skipTo(start);
      Matrix matrix = Mat5Array.next(in).readMatrix(in);
      if (block.compressed()) {
        in.finish();
      }
      return matrix;
    }
  }
}
