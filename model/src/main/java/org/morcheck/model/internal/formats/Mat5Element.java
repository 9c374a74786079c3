package org.morcheck.model.internal.formats;

import java.io.IOException;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;

/**
 * The tag of a data element in a level 5 MAT file.
 *
 * @param type the code of the element's type
 * @param bytes the length of its data
 * @param end the position after its data and padding
 */
record Mat5Element(int type, long bytes, long end) {
  static final int INT8 = 1;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG_BYTES = 8;

  private static final int UTF8 = 16;

  /** Reads a tag, and leaves the input at the data. */
  static Mat5Element next(BinaryInput in) throws IOException {
    int first = in.int32();
    int smallLength = first >>> 16;
    if (smallLength != 0) {
      Damage.require(smallLength <= Integer.BYTES, "a tag is invalid");
      return new Mat5Element(first & 0xffff, smallLength, in.position() + Integer.BYTES);
    }
    long bytes = Integer.toUnsignedLong(in.int32());
    return new Mat5Element(
        first, bytes, in.position() + (first == COMPRESSED ? bytes : padded(bytes)));
  }

  static long padded(long bytes) {
    return (bytes + 7) & -8;
  }

  /** Reads a whole element of text. */
  static String nextText(BinaryInput in) throws IOException {
    Mat5Element element = next(in);
    Damage.require(
        element.bytes <= Limits.TOKEN && element.numberType().bytes() == 1, "a name is invalid");
    String text = in.text(element.bytes);
    in.skipTo(element.end);
    return text;
  }

  /** Reads a whole element of a few integers. */
  static int[] nextInts(BinaryInput in) throws IOException {
    Mat5Element element = next(in);
    Damage.require(element.count() <= Limits.TOKEN, "a header has an impossible length");
    int[] values =
        in.ints(
            element.type == UINT32 ? NumberType.INT32 : element.numberType(),
            (int) element.count());
    in.skipTo(element.end);
    return values;
  }

  long count() {
    return bytes / numberType().bytes();
  }

  NumberType numberType() {
    return switch (type) {
      case INT8 -> NumberType.INT8;
      case 2, UTF8 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case INT32 -> NumberType.INT32;
      case UINT32 -> NumberType.UINT32;
      case 7 -> NumberType.SINGLE;
      case DOUBLE -> NumberType.DOUBLE;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw Damage.of("numbers have the unknown type " + type);
    };
  }
}
