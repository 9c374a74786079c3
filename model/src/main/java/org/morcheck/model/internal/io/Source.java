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
    long size = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
      return new Source(path, gzipped, gzipped ? size * Limits.DEFLATE_RATIO : size);
    }
  }

  /** Opens a buffered stream. */
  public InputStream open() throws IOException {
    InputStream file = Files.newInputStream(path);
    try {
      return new BufferedInputStream(
          gzipped ? new Metered(new GZIPInputStream(file, BUFFER)) : file, BUFFER);
    } catch (IOException e) {
      file.close();
      throw e;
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
    private long total;

    Metered(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      total += Math.max(count, 0);
      Limits.requireInflated(total);
      return count;
    }

    @Override
    public long skip(long length) throws IOException {
      Limits.requireInflated(total + length);
      long count = in.skip(length);
      total += count;
      return count;
    }
  }
}
