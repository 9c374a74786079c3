package org.morcheck.oracle.internal.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * A worker's line {@code {"exit": 0}}, which may have a {@code "message"} too.
 *
 * @param exitCode empty if the line is meant as a reply but is none
 * @param message that message; for a malformed reply, the line
 */
record Reply(OptionalInt exitCode, String message) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Pattern MEANT_AS_REPLY = Pattern.compile("\\s*\\{\\s*['\"]?exit['\"]?\\s*:");

  /** Reads a line; empty if it is other output. */
  static Optional<Reply> parse(String line) {
    try (JsonParser parser = JSON.createParser(line)) {
      Optional<Reply> reply =
          parser.nextToken() == JsonToken.START_OBJECT ? fields(parser) : Optional.empty();
      if (reply.isPresent()) {
        return reply;
      }
    } catch (IOException notJson) {
      // It may still be an attempt at a reply, for which nobody should wait out the time limit.
    }
    return MEANT_AS_REPLY.matcher(line).lookingAt()
        ? Optional.of(new Reply(OptionalInt.empty(), Transcript.oneLine(line)))
        : Optional.empty();
  }

  private static Optional<Reply> fields(JsonParser parser) throws IOException {
    OptionalInt exitCode = OptionalInt.empty();
    String message = "";
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      JsonToken value = parser.nextToken();
      if (key.equals("exit")
          && value.isNumeric()
          && parser.getDoubleValue() == parser.getValueAsInt()) {
        exitCode = OptionalInt.of(parser.getValueAsInt());
      } else if (key.equals("message") && value == JsonToken.VALUE_STRING) {
        message = Transcript.oneLine(parser.getText());
      }
      parser.skipChildren();
    }
    return exitCode.isPresent() ? Optional.of(new Reply(exitCode, message)) : Optional.empty();
  }
}
