package org.morcheck.model.internal.io;

import java.nio.ByteBuffer;
import org.morcheck.model.BadInputException;

/** The ways in which binary files store a number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  SINGLE(4),
  DOUBLE(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of one number. */
  public int bytes() {
    return bytes;
  }

  /** Takes the next number from a buffer, exactly. */
  public double next(ByteBuffer buffer) {
    return switch (this) {
      case INT8 -> buffer.get();
      case UINT8 -> Byte.toUnsignedInt(buffer.get());
      case INT16 -> buffer.getShort();
      case UINT16 -> Short.toUnsignedInt(buffer.getShort());
      case INT32 -> buffer.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case INT64 -> signed(buffer.getLong());
      case UINT64 -> unsigned(buffer.getLong());
      case SINGLE -> buffer.getFloat();
      case DOUBLE -> buffer.getDouble();
    };
  }

  private static double signed(long value) {
    return value < 0 ? -unsigned(-value) : unsigned(value);
  }

  private static double unsigned(long value) {
    if (value == 0) {
      return 0;
    }
    int zeros = Long.numberOfTrailingZeros(value);
    long odd = value >>> zeros;
    if (odd >>> 53 != 0) {
      throw new BadInputException(
          "It holds a 64-bit integer that no double equals. Convert it to double before saving.");
    }
    return Math.scalb((double) odd, zeros);
  }
}
