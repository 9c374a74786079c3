package org.morcheck.model.internal.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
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
  private final Map<String, Integer> references = new LinkedHashMap<>();
  private final boolean byOctave;
  private @Nullable Block subsystem;
  private long inflated;

  private Mat5Reader(Source source, ByteOrder order, boolean byOctave) {
    this.byOctave = byOctave;
    this.source = source;
    this.order = order;
  }

  /** Returns whether a file starts with the version and byte-order mark of level 5. */
  static boolean recognises(String head) {
    return head.startsWith("\0\1IM", HEADER_BYTES - 4)
        || head.startsWith("\1\0MI", HEADER_BYTES - 4);
  }

  static List<Variable> read(Source source) throws IOException {
    String header = source.head(HEADER_BYTES);
    FormatVersion.checkComment(header);
    return new Mat5Reader(
            source,
            header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
            header.contains("Octave"))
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
        file.skipTo(block.start + (tag.bytes() > 0 ? listBlock(block) : 0));
      }
    }
    if (subsystem != null && !references.isEmpty()) {
      openObjects(subsystem);
    }
    return variables;
  }

  /** Returns the length of the block in the file. */
  private long listBlock(Block block) throws IOException {
    try (BinaryInput in = open(block)) {
      Mat5Listing listing = listing(block);
      long start = in.position();
      Mat5Array array = Mat5Array.next(in);
      boolean walked = false;
      if (array.name().isEmpty()) {
        // The one unnamed variable holds the insides of MATLAB's objects.
        subsystem = block;
      } else {
        walked = listing.list(in, start, array, array.name(), 1);
        variables.addAll(listing.variables());
        references.putAll(listing.references());
        Limits.requireVariables(variables.size());
      }
      if (!block.compressed()) {
        return walked && byOctave ? in.position() : block.tag.bytes();
      }
      // A damaged name would make a variable vanish unnoticed, so check it where that is cheap.
      if (block.tag.bytes() <= ALWAYS_CHECKED_BYTES) {
        in.finish();
      }
      inflated += in.position();
      Limits.requireInflated(inflated);
      return block.tag.bytes();
    }
  }

  private Mat5Listing listing(Block block) {
    return new Mat5Listing(
        new Mat5Listing.Block() {
          @Override
          public <T> T readAt(long position, Mat5Listing.Reading<T> reading) throws IOException {
            try (BinaryInput in = open(block)) {
              in.skipTo(position);
              T value = reading.from(in);
              if (block.compressed()) {
                in.finish();
              }
              return value;
            }
          }

          @Override
          public void requireWithinLimit(long position) {
            Limits.requireInflated(block.compressed() ? inflated + position : 0);
          }
        },
        byOctave);
  }

  /** The layout is undocumented. An object that does not follow it stays closed, and is named. */
  private void openObjects(Block block) {
    try (BinaryInput in = open(block)) {
      MatlabObjects objects = MatlabObjects.read(in, () -> listing(block));
      List<Variable> fields = new ArrayList<>();
      references.forEach(
          (path, number) -> {
            fields.addAll(objects.fieldsOf(number, path));
            Limits.requireVariables(variables.size() + fields.size());
          });
      variables.addAll(fields);
    } catch (IOException | BadInputException unknownLayout) {
      // The file's other variables can still be read.
    }
  }

  /** Opens a block just after the tag of its array. */
  private BinaryInput open(Block block) throws IOException {
    InputStream file = source.open();
    try {
      file.skipNBytes(block.start);
      if (!block.compressed()) {
        return new BinaryInput(
            file, Math.min(block.tag.bytes(), source.capacity() - block.start), order);
      }
      BinaryInput in =
          new BinaryInput(
              new BufferedInputStream(new InflaterInputStream(file), BUFFER),
              Math.min(block.tag.bytes(), source.capacity()) * Limits.DEFLATE_RATIO,
              order);
      Damage.require(
          Mat5Element.next(in).type() == Mat5Element.MATRIX, "a variable has an invalid tag");
      return in;
    } catch (IOException | BadInputException e) {
      file.close();
      throw e;
    }
  }
}
