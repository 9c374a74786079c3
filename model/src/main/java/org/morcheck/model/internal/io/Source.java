package org.morcheck.model.internal.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.morcheck.model.BadInputException;

/**
 * A file that can be read more than once; gzip is undone on the way.
 *
 * @param path the file
 * @param gzipped whether it is compressed as a whole
 * @param capacity a bound on the bytes that reading it gives
 */
public record Source(Path path, boolean gzipped, long capacity) {
  private static final int BUFFER = 1 << 16;

  /** Looks at a file's size and first bytes. */
  public static Source of(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new BadInputException("There is no such file. Check the path.");
    }
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("It is a folder, a pipe or a device. Give an ordinary file.");
    }
    if (!Files.isReadable(path)) {
      throw new BadInputException("Permission is denied. Make the file readable.");
    }
    long size = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
      long expanded =
          Math.min(Limits.INFLATED_BYTES, Math.max(Limits.GZIP_BYTES, Limits.GZIP_RATIO * size));
      return new Source(path, gzipped, gzipped ? expanded : size);
    }
  }

  /** Opens a buffered stream. */
  public InputStream open() throws IOException {
    InputStream file = Files.newInputStream(path);
    try {
      return new BufferedInputStream(
          gzipped ? new Metered(new GZIPInputStream(file, BUFFER), capacity) : file, BUFFER);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Fails on gzip, for a reader that jumps about in the file. */
  public void requireSeekable() {
    if (gzipped) {
      throw new BadInputException(
          "This format cannot be read through gzip. Unpack the file first.");
    }
  }

  /** Opens the file for reading numbers. */
  public BinaryInput binary(ByteOrder order) throws IOException {
    return new BinaryInput(open(), capacity, order);
  }

  /** Returns up to so many bytes from the start, one to a character. */
  public String head(int count) throws IOException {
    try (InputStream in = open()) {
      return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
    }
  }

  /** Stops a decompressor at the limit. */
  private static final class Metered extends FilterInputStream {
    private final long limit;
    private long total;

    Metered(InputStream in, long limit) {
      super(in);
      this.limit = limit;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      record(Math.max(count, 0));
      return count;
    }

    @Override
    public long skip(long length) throws IOException {
      long count = in.skip(Math.min(length, BUFFER));
      record(count);
      return count;
    }

    private void record(long count) {
      total += count;
      if (total > limit) {
        throw new BadInputException(
            "It decompresses to more than the limit of "
                + (limit >> 20)
                + " MB for a gzip file of its size. Unpack it first.");
      }
    }
  }
}
