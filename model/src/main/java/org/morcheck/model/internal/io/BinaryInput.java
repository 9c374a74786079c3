package org.morcheck.model.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads numbers in a given byte order, and never allocates for more than the input can hold. */
public final class BinaryInput implements Closeable {
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final long capacity;
  private ByteOrder order;
  private long position;

  /** Takes a stream that is known to hold at most {@code capacity} bytes. */
  public BinaryInput(InputStream in, long capacity, ByteOrder order) {
    this.in = in;
    this.capacity = capacity;
    this.order = order;
  }

  /** Sets the byte order of what follows. */
  public void order(ByteOrder newOrder) {
    order = newOrder;
  }

  /** Returns the number of bytes consumed. */
  public long position() {
    return position;
  }

  /** Returns whether nothing is left. The stream must support marks. */
  public boolean atEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  /** Reads a few bytes. */
  public ByteBuffer bytes(long count) throws IOException {
    Damage.require(count >= 0 && count <= 16L * CHUNK, "a header has an impossible length");
    byte[] bytes = new byte[(int) count];
    fill(bytes, bytes.length);
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Reads text of one byte to a character, up to its first zero. */
  public String text(long count) throws IOException {
    String padded = new String(bytes(count).array(), StandardCharsets.ISO_8859_1);
    int end = padded.indexOf('\0');
    return end < 0 ? padded : padded.substring(0, end);
  }

  /** Reads a 32-bit integer. */
  public int int32() throws IOException {
    return bytes(Integer.BYTES).getInt();
  }

  /** Reads numbers as doubles. */
  public double[] doubles(NumberType type, int count) throws IOException {
    requireRoom((long) count * type.bytes());
    double[] values = new double[count];
    inChunks(
        type,
        count,
        (chunk, from, to) -> {
          if (type == NumberType.DOUBLE) {
            chunk.asDoubleBuffer().get(values, from, to - from);
            return;
          }
          for (int index = from; index < to; index++) {
            values[index] = type.next(chunk);
          }
        });
    return values;
  }

  /** Reads numbers that must be whole and fit an int. */
  public int[] ints(NumberType type, int count) throws IOException {
    requireRoom((long) count * type.bytes());
    int[] values = new int[count];
    inChunks(
        type,
        count,
        (chunk, from, to) -> {
          if (type == NumberType.INT32) {
            chunk.asIntBuffer().get(values, from, to - from);
            return;
          }
          for (int index = from; index < to; index++) {
            values[index] = whole(type.next(chunk));
          }
        });
    return values;
  }

  /** Returns a size or an index that was stored as a double. */
  public static int whole(double value) {
    Damage.require(value == (int) value, "a size or an index is not a whole number in range");
    return (int) value;
  }

  private interface ChunkDecoder {
    void decode(ByteBuffer chunk, int from, int to);
  }

  private void inChunks(NumberType type, int count, ChunkDecoder decoder) throws IOException {
    int perChunk = Math.min(count, CHUNK / type.bytes());
    byte[] chunk = new byte[perChunk * type.bytes()];
    for (int from = 0; from < count; from += perChunk) {
      int to = Math.min(count, from + perChunk);
      fill(chunk, (to - from) * type.bytes());
      decoder.decode(ByteBuffer.wrap(chunk).order(order), from, to);
    }
  }

  /** Moves forward to a position. */
  public void skipTo(long target) throws IOException {
    Damage.require(target >= position, "a value is longer than its header says");
    requireRoom(target - position);
    in.skipNBytes(target - position);
    position = target;
  }

  /** Reads to the end, which makes a decompressor compare its checksum. */
  public void finish() throws IOException {
    byte[] chunk = new byte[CHUNK];
    for (int count = 0; count >= 0; count = in.read(chunk)) {
      position += count;
      Limits.requireInflated(position);
    }
  }

  private void fill(byte[] bytes, int count) throws IOException {
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    position += count;
  }

  private void requireRoom(long count) throws EOFException {
    if (count > capacity - position) {
      throw new EOFException();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
