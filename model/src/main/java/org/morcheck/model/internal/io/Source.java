package org.morcheck.model.internal.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;

/** The bytes of a file or of an archive's member, which can be read more than once. */
public final class Source {
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final Opener opener;
  private final long capacity;
  private final @Nullable Path file;

  /** Opens the bytes from their start. */
  @FunctionalInterface
  public interface Opener {
    /** Returns a new stream. */
    InputStream open() throws IOException;
  }

  private Source(String name, Opener opener, long capacity, @Nullable Path file) {
    this.name = name;
    this.opener = opener;
    this.capacity = capacity;
    this.file = file;
  }

  /** Opens a file. Gzip and bzip2 are undone on the way. */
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
    return new Source(
            String.valueOf(path.getFileName()), () -> Files.newInputStream(path), size, path)
        .decompressed(Limits.unpacked(size));
  }

  /** Returns a member of an archive, which may unpack to {@code limit} bytes and no more. */
  public static Source ofMember(String name, Opener opener, long size, long limit)
      throws IOException {
    return new Source(name, () -> new Metered(opener.open(), limit), Math.min(size, limit), null)
        .decompressed(limit);
  }

  private Source decompressed(long limit) throws IOException {
    String head = head(10);
    boolean gzip = head.startsWith("\u001f\u008b");
    if (!gzip && !head.matches("BZh[1-9]1AY&SY")) {
      return this;
    }
    Opener unpacking =
        () -> {
          InputStream packed = open();
          try {
            return new Metered(
                gzip ? new GZIPInputStream(packed, BUFFER) : Bzip2.of(packed), limit);
          } catch (IOException e) {
            packed.close();
            throw e;
          }
        };
    return new Source(name, unpacking, limit, null);
  }

  /** A class of its own, so that the library is loaded only when it is needed. */
  private static final class Bzip2 {
    static InputStream of(InputStream packed) throws IOException {
      return new BZip2CompressorInputStream(packed, true);
    }
  }

  /** Returns the file's name, without its folder. */
  public String name() {
    return name;
  }

  /** Returns a bound on the bytes that reading gives. */
  public long capacity() {
    return capacity;
  }

  /** Returns the file that holds these very bytes, if there is one. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Opens a buffered stream. */
  public InputStream open() throws IOException {
    return new BufferedInputStream(opener.open(), BUFFER);
  }

  /** Returns the same bytes for a reader that jumps about; packed ones are unpacked into memory. */
  public Source seekable() throws IOException {
    if (file != null) {
      return this;
    }
    byte[] bytes = bytes();
    return new Source(name, () -> new ByteArrayInputStream(bytes), bytes.length, null);
  }

  /** Returns all bytes, if they fit into an eighth of the heap. */
  public byte[] bytes() throws IOException {
    int room = (int) Math.min(Runtime.getRuntime().maxMemory() / 8, Limits.INFLATED_BYTES / 2);
    try (InputStream in = open()) {
      byte[] bytes = in.readNBytes(room);
      if (in.read() >= 0) {
        throw new BadInputException(
            "It decompresses to more than the "
                + (room >> 20)
                + " MB that can be read in place. Unpack it first.");
      }
      return bytes;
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
    public int read() throws IOException {
      record(1);
      return in.read();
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
                + " MB for a packed file of its size. Unpack it first.");
      }
    }
  }
}
