package org.morcheck.reports.spi;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * Writes results as JSON. In double a figure is a number; at any other precision it is a string
 * with all its digits. Infinity is "inf", and a complex number is a string.
 */
public final class JsonText {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** A rounded last digit could be off by one, so a string carries more than was asked for. */
  private static final int GUARD_DIGITS = 2;

  private final JsonGenerator generator;
  private final Precision precision;

  private JsonText(JsonGenerator generator, Precision precision) {
    this.generator = generator;
    this.precision = precision;
  }

  /**
   * Returns a document of maps, lists, optionals, booleans, integers, longs, rationals and scalars;
   * anything else is written as its text.
   */
  public static String of(Map<String, ?> document, Precision precision) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      generator.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new JsonText(generator, precision).write(document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        generator.writeFieldName(entry.getKey().toString());
        write(entry.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object element : list) {
        write(element);
      }
      generator.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      if (optional.isPresent()) {
        write(optional.get());
      } else {
        generator.writeNull();
      }
    } else {
      writePlain(value);
    }
  }

  private void writePlain(Object value) throws IOException {
    if (value instanceof Boolean flag) {
      generator.writeBoolean(flag);
    } else if (value instanceof Integer || value instanceof Long) {
      generator.writeNumber(((Number) value).longValue());
    } else if (value instanceof Rational figure) {
      writeFigure(figure);
    } else if (value instanceof Scalar scalar && scalar.isReal()) {
      writeFigure(scalar.real());
    } else if (value instanceof Scalar scalar) {
      generator.writeString(scalar.toString(digits()));
    } else {
      generator.writeString(value.toString());
    }
  }

  private void writeFigure(Rational figure) throws IOException {
    if (precision.isDouble() && Double.isFinite(figure.doubleValue())) {
      generator.writeNumber(figure.doubleValue());
    } else {
      generator.writeString(figure.toString(digits()));
    }
  }

  private int digits() {
    return precision.isDouble() ? 17 : precision.digits() + GUARD_DIGITS;
  }
}
