package org.morcheck.reports.internal.study;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.SparseMatrix;

/** Short fingerprints, by which a reader can tell whether two figures had the same input. */
public final class Checksum {
  private static final int HEX_DIGITS = 16;

  private Checksum() {}

  /** Returns the start of the SHA-256 hash of a text. */
  public static String of(String text) {
    MessageDigest digest = sha256();
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    return hex(digest);
  }

  /** Returns that of a system's entries as doubles, however they were stored. */
  public static String of(LinearSystem system) {
    MessageDigest digest = sha256();
    Stream.concat(Stream.of(system.a(), system.b(), system.c(), system.d()), system.e().stream())
        .forEach(matrix -> add(matrix.toSparse(), digest));
    digest.update(
        ByteBuffer.allocate(Double.BYTES).putDouble(system.sampleTime().doubleValue()).flip());
    return hex(digest);
  }

  /** Returns one for several checksums in any order; a single one stands for itself. */
  public static String ofAll(Stream<String> checksums) {
    List<String> sorted = checksums.distinct().sorted().toList();
    return sorted.size() == 1 ? sorted.get(0) : of(String.join(" ", sorted));
  }

  private static void add(SparseMatrix matrix, MessageDigest digest) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * Integer.BYTES + 2 * Double.BYTES);
    digest.update(bytes.putInt(matrix.rows()).putInt(matrix.columns()).flip());
    int[] starts = matrix.columnStarts();
    int[] rows = matrix.rowIndices();
    double[] real = matrix.storedRealParts();
    double[] imaginary = matrix.storedImaginaryParts();
    for (int column = 0; column < matrix.columns(); column++) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        bytes.clear().putInt(rows[entry]).putInt(column);
        digest.update(bytes.putDouble(real[entry]).putDouble(imaginary[entry]).flip());
      }
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  private static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest()).substring(0, HEX_DIGITS);
  }
}
