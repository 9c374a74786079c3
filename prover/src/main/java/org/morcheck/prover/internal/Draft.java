package org.morcheck.prover.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** A proof in the making, and its JSON. Claims come first in the file, and witnesses last. */
public final class Draft {
  private final Map<String, Object> document = new LinkedHashMap<>();
  private final List<Object> claims = new ArrayList<>();
  private final Map<String, String> unproved = new LinkedHashMap<>();

  /** Starts a proof about a model. */
  public Draft(LinearSystem model) {
    document.put("format", "morcheck-proof");
    document.put("version", 1);
    document.put("claims", claims);
    document.put("unproved", List.of());
    document.put("dt", model.sampleTime());
    document.put("model", keysOf(model));
  }

  static Map<String, Object> keysOf(LinearSystem system) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("states", system.states());
    keys.put("inputs", system.inputs());
    keys.put("outputs", system.outputs());
    keys.putAll(
        new TreeMap<>(Map.of("A", system.a(), "B", system.b(), "C", system.c(), "D", system.d())));
    system.e().ifPresent(e -> keys.put("E", e));
    return keys;
  }

  void put(String key, Object value) {
    document.put(key, value);
  }

  void claim(String quantity, Interval bounds) {
    Map<String, Object> claim = new LinkedHashMap<>();
    claim.put("quantity", quantity);
    claim.put("lower", bounds.rounded().lower());
    claim.put("upper", bounds.rounded().upper());
    claims.add(claim);
  }

  /** Lists quantities as not proved. */
  public void leaveOut(String reason, String... quantities) {
    for (String quantity : quantities) {
      unproved.put(quantity, reason);
    }
  }

  /** Runs a search, and lists its quantities as not proved if it fails. */
  void attempt(Runnable search, String... quantities) {
    try {
      search.run();
    } catch (Unprovable | MorcheckException e) {
      leaveOut(String.valueOf(e.getMessage()), quantities);
    }
  }

  /** Returns the reason for each quantity that is left out. */
  public Map<String, String> unproved() {
    return Collections.unmodifiableMap(unproved);
  }

  /** Returns whether anything is claimed. */
  public boolean hasClaims() {
    return !claims.isEmpty();
  }

  /** Returns the file's bytes. */
  public byte[] toJson() {
    document.put(
        "unproved",
        unproved.entrySet().stream()
            .map(entry -> Map.of("quantity", entry.getKey(), "reason", entry.getValue()))
            .toList());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = new JsonFactory().createGenerator(bytes)) {
      write(out, document);
      out.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> keys) {
      out.writeStartObject();
      // Sorting the maps that have no order of their own makes the bytes repeatable.
      for (Map.Entry<?, ?> entry :
          (keys instanceof LinkedHashMap ? keys : new TreeMap<>(keys)).entrySet()) {
        if (entry.getValue() instanceof Matrix matrix) {
          writeMatrix(out, entry.getKey().toString(), matrix, Scalar::real);
          if (!matrix.isReal()) {
            writeMatrix(out, entry.getKey() + "i", matrix, Scalar::imaginary);
          }
        } else {
          out.writeFieldName(entry.getKey().toString());
          write(out, entry.getValue());
        }
      }
      out.writeEndObject();
      out.writeRaw('\n');
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Integer count) {
      out.writeNumber(count);
    } else {
      out.writeString(value.toString());
    }
  }

  private static void writeMatrix(
      JsonGenerator out, String key, Matrix matrix, Function<Scalar, Rational> part)
      throws IOException {
    out.writeArrayFieldStart(key);
    for (int i = 0; i < matrix.rows(); i++) {
      out.writeStartArray();
      for (int j = 0; j < matrix.columns(); j++) {
        out.writeString(part.apply(matrix.get(i, j)).toString());
      }
      out.writeEndArray();
      out.writeRaw('\n');
    }
    out.writeEndArray();
  }
}
