package org.morcheck.model;

import java.util.Map;

/** What happened inside a method. Each family of methods has its own type. */
public interface Details {
  /**
   * Returns the facts worth printing, in order, by JSON key. A value is a Boolean, Integer, String,
   * Rational or Scalar, or a list of those.
   */
  Map<String, Object> summary();
}
