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

  /** Returns the type of a kind, which is f, i or u as in NumPy, and a size in bytes. */
  public static NumberType of(char kind, int bytes) {
    return switch (kind + Integer.toString(bytes)) {
      case "i1" -> INT8;
      case "u1" -> UINT8;
      case "i2" -> INT16;
      case "u2" -> UINT16;
      case "i4" -> INT32;
      case "u4" -> UINT32;
      case "i8" -> INT64;
      case "u8" -> UINT64;
      case "f4" -> SINGLE;
      case "f8" -> DOUBLE;
      default ->
          throw new BadInputException(
              "Its numbers have "
                  + 8L * bytes
                  + " bits each. Convert them to double before saving.");
    };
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
