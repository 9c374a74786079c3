package org.morcheck.reports.spi;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;

/** An object in a small JSON result file. A missing or mistyped key is bad input that names it. */
public final class JsonObject {
  private static final long MAX_BYTES = 16 << 20;
  private static final int MAX_DEPTH = 32;

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final String complaint;

  private JsonObject(String complaint) {
    this.complaint = complaint;
  }

  /** Reads a file; {@code kind} says what it should be, such as "the JSON result of an audit". */
  public static JsonObject read(Path file, String kind) {
    try {
      return read(Files.newInputStream(file), file + " is not " + kind + ": ");
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read " + file + ". Check that it exists, and is " + kind + ".", e);
    }
  }

  /** Reads a file that ships beside a class. */
  public static JsonObject resource(Class<?> owner, String name) {
    try {
      return read(
          Objects.requireNonNull(owner.getResourceAsStream(name), name), name + " is damaged: ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonObject read(InputStream stream, String complaint) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxDocumentLength(MAX_BYTES)
                    .maxNestingDepth(MAX_DEPTH)
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(stream)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(complaint + "it holds no JSON object.");
      }
      return readObject(parser, complaint);
    } catch (JsonProcessingException e) {
      throw new BadInputException(complaint + e.getOriginalMessage() + ".", e);
    }
  }

  private static JsonObject readObject(JsonParser parser, String complaint) throws IOException {
    JsonObject object = new JsonObject(complaint);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        object.values.put(key, readValue(parser, complaint));
      }
    }
    return object;
  }

  private static Object readValue(JsonParser parser, String complaint) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser, complaint);
      case START_ARRAY -> {
        List<Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(readValue(parser, complaint));
        }
        yield elements;
      }
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }

  /** Returns the keys whose values are not null. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Applies one of the getters if the key is there. */
  public <T> Optional<T> optional(String key, Function<String, T> getter) {
    return values.containsKey(key) ? Optional.of(getter.apply(key)) : Optional.empty();
  }

  /** Returns a string. */
  public String text(String key) {
    return get(key, String.class);
  }

  /** Returns a whole number. */
  public long integer(String key) {
    return get(key, Long.class);
  }

  /** Returns true or false. */
  public boolean flag(String key) {
    return get(key, Boolean.class);
  }

  /** Returns a number, or the exact value of a string. */
  public Rational figure(String key) {
    return figureOf(key, get(key, Object.class));
  }

  /** Returns a list of such figures. */
  public List<Rational> figures(String key) {
    return elements(key).map(element -> figureOf(key, element)).toList();
  }

  private Rational figureOf(String key, Object value) {
    return value instanceof Number number
        ? Rational.of(number.doubleValue())
        : Rational.parse(cast(key, value, String.class));
  }

  /** Returns a list of nested objects. */
  public List<JsonObject> objects(String key) {
    return elements(key).map(element -> cast(key, element, JsonObject.class)).toList();
  }

  private Stream<?> elements(String key) {
    List<?> list = get(key, List.class);
    return list.stream();
  }

  /** Returns a nested object. */
  public JsonObject object(String key) {
    return get(key, JsonObject.class);
  }

  private <T> T get(String key, Class<T> type) {
    return cast(key, values.get(key), type);
  }

  private <T> T cast(String key, @Nullable Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw new BadInputException(
          complaint + "its key '" + key + "' is missing, or of the wrong type.");
    }
    return type.cast(Objects.requireNonNull(value));
  }
}
