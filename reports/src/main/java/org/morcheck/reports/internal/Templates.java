package org.morcheck.reports.internal;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Fills the templates that lie beside this class. Every {{value}} is escaped for HTML and SVG. */
public final class Templates {
  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(name -> new StringReader(source(name)));

  private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

  private Templates() {}

  /** Fills the template of that file name from a map, whose values may be lists of maps. */
  public static String render(String name, Map<String, ?> values) {
    return COMPILED.computeIfAbsent(name, key -> COMPILER.compile(source(key))).execute(values);
  }

  private static String source(String name) {
    try (InputStream stream =
        Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
