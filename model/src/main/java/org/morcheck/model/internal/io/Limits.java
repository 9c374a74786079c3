package org.morcheck.model.internal.io;

import org.morcheck.model.BadInputException;

/** What a file may ask of the reader. Each limit is checked before the memory is taken. */
public final class Limits {
  /** The most rows or columns of a matrix. */
  public static final int DIMENSION = 50_000_000;

  /** The most stored entries of a matrix. */
  public static final int ENTRIES = 250_000_000;

  /** The most variables in a file, struct fields included. */
  public static final int VARIABLES = 100_000;

  /** The most cells of a cell array, or entries of a matrix of transfer functions. */
  public static final int CELLS = 10_000;

  /** How deep structs, groups and JSON values may nest. */
  public static final int DEPTH = 32;

  /** The most characters in a name, with those of the structs around it. */
  public static final int NAME = 500;

  /** The most characters in a number. */
  public static final int TOKEN = 50_000;

  /** The most characters in a line of text. */
  public static final int LINE = 1 << 24;

  /** A packed file may expand to this many bytes, or by {@link #PACKED_RATIO} if that is more. */
  private static final long PACKED_BYTES = 128L << 20;

  /** The factor by which a large packed file may expand. */
  private static final int PACKED_RATIO = 100;

  /** The most bytes that one pass over a file may decompress. */
  public static final long INFLATED_BYTES = 2L << 30;

  /** No deflate stream expands by more than this factor. */
  public static final int DEFLATE_RATIO = 1032;

  private static final int DENSE_BYTES_PER_ENTRY = 16;
  private static final int SPARSE_BYTES_PER_ENTRY = 48;
  private static final int SPARSE_BYTES_PER_COLUMN = 16;

  private Limits() {}

  /** Returns the most bytes that a packed file or an archive of this size may unpack to. */
  public static long unpacked(long size) {
    return Math.min(INFLATED_BYTES, Math.max(PACKED_BYTES, PACKED_RATIO * size));
  }

  /** Returns a number of rows or columns, if it is within the limit. */
  public static int dimension(long size) {
    if (size < 0 || size > DIMENSION) {
      throw new BadInputException(
          "A matrix claims "
              + size
              + " rows or columns; the limit is "
              + DIMENSION
              + ". Check that the file is not damaged.");
    }
    return (int) size;
  }

  /** Returns the number of entries of a dense matrix, if there is room to build it. */
  public static int dense(long rows, long columns, boolean complex) {
    int count = entries((long) dimension(rows) * dimension(columns));
    requireMemory((complex ? 2L : 1L) * DENSE_BYTES_PER_ENTRY * count);
    return count;
  }

  /** Returns the number of stored entries of a sparse matrix, if there is room to build it. */
  public static int sparse(long columns, long stored, boolean complex) {
    int count = entries(stored);
    requireMemory(
        (complex ? 2L : 1L) * SPARSE_BYTES_PER_ENTRY * count
            + (long) SPARSE_BYTES_PER_COLUMN * dimension(columns));
    return count;
  }

  /** Returns a number of entries, if it is within the limit. */
  public static int entries(long count) {
    if (count < 0 || count > ENTRIES) {
      throw new BadInputException(
          "A matrix claims "
              + count
              + " entries; the limit is "
              + ENTRIES
              + ". Save a large matrix as sparse.");
    }
    return (int) count;
  }

  /** Fails if so many bytes would take more than three quarters of the heap. */
  public static void requireMemory(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory() / 4 * 3) {
      throw outOfMemory("A matrix needs " + (bytes >> 20) + " MB");
    }
  }

  /** Returns the error for a need that the heap cannot meet. */
  public static BadInputException outOfMemory(String need) {
    return new BadInputException(
        need
            + ", and the heap's limit is "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB. Save a large matrix as sparse, or raise the limit with Java's -Xmx option.");
  }

  /** Fails if values nest too deeply. */
  public static void requireDepth(int depth) {
    if (depth > DEPTH) {
      throw new BadInputException(
          "Values nest deeper than the limit of " + DEPTH + ". Save the model's matrices alone.");
    }
  }

  /** Fails if a file holds too many variables. */
  public static void requireVariables(int count) {
    if (count > VARIABLES) {
      throw new BadInputException(
          "It holds more than the limit of "
              + VARIABLES
              + " variables. Save the model's matrices alone.");
    }
  }

  /** Fails if too much has been decompressed, or would be. */
  public static void requireInflated(long bytes) {
    if (bytes > INFLATED_BYTES) {
      throw new BadInputException(
          "It decompresses to more than the limit of "
              + (INFLATED_BYTES >> 30)
              + " GiB. Save the model's matrices alone, or without compression.");
    }
  }
}
