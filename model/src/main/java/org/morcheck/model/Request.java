package org.morcheck.model;

import java.util.Arrays;

/** A method with its parameters: what an engine is asked for, and what a judge holds it to. */
public interface Request {
  /**
   * Returns the method's name on the command line, such as {@code bt}. {@link Method#of} gives its
   * options and domain too.
   */
  default String method() {
    return Arrays.stream(Method.values())
        .filter(method -> method.requestType() == getClass())
        .map(Method::toString)
        .findFirst()
        .orElse(getClass().getSimpleName());
  }
}
