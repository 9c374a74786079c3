package org.morcheck.model.internal.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.FormatVersion;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.TextInput;
import org.morcheck.model.internal.io.Variable;

/** Reads the keys of a JSON object as variables; an object within it is a struct. */
final class JsonReader {
  static final String VERSION_KEY = "formatVersion";

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes NaN bare. It is harmless under an unrelated key, and refused in a model.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.DEPTH)
                  .maxStringLength(20 * Limits.TOKEN)
                  .build())
          .build();

  private final JsonParser parser;
  private final List<Variable> variables = new ArrayList<>();
  private int keys;

  private JsonReader(JsonParser parser) {
    this.parser = parser;
  }

  static List<Variable> read(Source source) throws IOException {
    try (JsonParser parser = FACTORY.createParser(TextInput.open(source))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(
            "A JSON model is one object, such as {\"A\": [[-1]], \"B\": [[1]], \"C\": [[1]]}.");
      }
      JsonReader reader = new JsonReader(parser);
      reader.readObject("");
      if (parser.nextToken() != null) {
        throw new BadInputException(
            "More follows the JSON object"
                + place(parser.currentTokenLocation())
                + ". Keep one model in a file.");
      }
      return reader.variables;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          "The JSON is beyond a limit: "
              + e.getOriginalMessage().replaceAll(", from `.*`", "")
              + ". Save the model's matrices alone.",
          e);
    } catch (JsonProcessingException e) {
      String fault =
          e.getOriginalMessage()
              .replaceAll("(?s)( \\((start marker|for \\w+ starting) at|: enable `).*", "");
      throw new BadInputException(
          "The JSON is not valid" + place(e.getLocation()) + ": " + fault + ".", e);
    }
  }

  private static String place(@Nullable JsonLocation location) {
    return location == null
        ? ""
        : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
  }

  private void readObject(String scope) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      Limits.requireVariables(++keys);
      String path = scope + parser.currentName().strip();
      JsonToken value = parser.nextToken();
      if (value == JsonToken.START_OBJECT) {
        variables.add(Variable.other(path, "a JSON object"));
        readObject(path + ".");
      } else if (path.equals(VERSION_KEY)) {
        FormatVersion.check(parser.getValueAsLong(Long.MAX_VALUE));
        parser.skipChildren();
      } else if (value != JsonToken.VALUE_NULL) {
        JsonMatrix matrix = JsonMatrix.read(parser);
        variables.add(Variable.of(path, matrix::toMatrix, matrix::toCells));
      }
    }
  }
}
