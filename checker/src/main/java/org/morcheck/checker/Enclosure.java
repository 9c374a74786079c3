package org.morcheck.checker;

import org.apfloat.Aprational;
import org.apfloat.AprationalMath;

/** A closed interval that is known to hold a quantity. */
record Enclosure(Aprational lower, Aprational upper) {
  /** Encloses a quantity that cannot be negative. */
  static Enclosure around(Aprational x, Aprational radius) {
    return new Enclosure(AprationalMath.max(x.subtract(radius), Matrix.ZERO), x.add(radius));
  }
}
