package org.morcheck.model.internal.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The one place where bytes become text. */
public final class TextInput {
  private static final int SIGNATURE = 4;

  private TextInput() {}

  /**
   * Opens UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes of a legacy code page
   * become replacement characters: harmless in a comment, and never part of a number.
   */
  public static BufferedReader open(Source source) throws IOException {
    Charset charset = charsetOf(source.head(SIGNATURE));
    BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset));
    try {
      do {
        reader.mark(1);
      } while (reader.read() == '\uFEFF');
      reader.reset();
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  private static Charset charsetOf(String head) {
    if (head.matches("(?s)\u00ff\u00fe\0\0|[^\0]\0\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.matches("(?s)\0\0(\u00fe\u00ff|\0[^\0])")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.matches("(?s)(\u00ff\u00fe|[^\0]\0).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return head.matches("(?s)(\u00fe\u00ff|\0[^\0]).*")
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
