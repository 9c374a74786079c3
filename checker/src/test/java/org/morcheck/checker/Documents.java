package org.morcheck.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Proofs as text. */
final class Documents {
  private Documents() {}

  static String stored(String name) {
    try (InputStream in = Documents.class.getResourceAsStream(name + ".json")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads JSON in which single quotes may stand for double ones. */
  static Proof read(String json) {
    return new Proof(json.replace('\'', '"').getBytes(UTF_8));
  }

  /** Returns "proved", or the exit code and the message. */
  static String outcome(String json) {
    try {
      read(json).check((done, due) -> {});
      return "proved";
    } catch (ProofException e) {
      return e.exitCode + " " + e.getMessage();
    }
  }

  static String text(Object tree) {
    try {
      return JSON.std.asString(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
