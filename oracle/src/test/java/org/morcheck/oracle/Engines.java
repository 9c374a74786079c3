package org.morcheck.oracle;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Engine;
import org.morcheck.reference.ReferenceEngine;

/** Both engines, for tests that must pass on each. */
public final class Engines {
  public static final Engine FAST = FastEngine.create();
  public static final Engine REFERENCE = ReferenceEngine.withDigits(30);

  private Engines() {}

  public static Stream<Named<Engine>> both() {
    return Stream.of(FAST, REFERENCE).map(engine -> Named.of(engine.name(), engine));
  }

  /** Runs a test once on each engine. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "{0}")
  @MethodSource("org.morcheck.oracle.Engines#both")
  public @interface OnBoth {}
}
