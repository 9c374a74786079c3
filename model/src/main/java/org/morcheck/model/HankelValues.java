package org.morcheck.model;

import java.util.List;

/**
 * Hankel singular values.
 *
 * @param values in descending order
 * @param floor values under it are noise, and may stand for zero
 */
public record HankelValues(List<Rational> values, Rational floor) {
  /** Copies the list. */
  public HankelValues {
    values = List.copyOf(values);
  }

  /** Returns the values above the floor. */
  public List<Rational> significant() {
    return values.stream().filter(value -> value.compareTo(floor) > 0).toList();
  }
}
