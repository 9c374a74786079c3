package org.morcheck.checker;

/** A closed interval that is known to hold a quantity. */
record Enclosure(Matrix lower, Matrix upper) {
  /** Encloses a quantity that cannot be negative. */
  static Enclosure around(Matrix x, Matrix radius) {
    return new Enclosure(x.compare(radius) > 0 ? x.minus(radius) : Matrix.of(0), x.plus(radius));
  }
}
