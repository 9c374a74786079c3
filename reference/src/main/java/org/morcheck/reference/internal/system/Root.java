package org.morcheck.reference.internal.system;

import java.util.Optional;
import org.morcheck.model.Scalar;
import org.morcheck.reference.spi.number.Complex;

/**
 * A point with a multiplicity.
 *
 * @param place its location, or nothing for infinity
 * @param sharedPoles how often both systems of an embedding have a pole there
 */
public record Root(Optional<Complex> place, int multiplicity, int sharedPoles) {
  public static Root at(Complex place, int multiplicity) {
    return new Root(Optional.of(place), multiplicity, 0);
  }

  public static Root atInfinity(int multiplicity) {
    return new Root(Optional.empty(), multiplicity, 0);
  }

  /** Returns the location of a finite root. */
  public Complex value() {
    return place.orElseThrow();
  }

  /** Returns the sign of the imaginary part; infinity is real. */
  public int side() {
    return place.map(value -> value.imaginary().signum()).orElse(0);
  }

  public Root times(int count) {
    return new Root(place, count, sharedPoles);
  }

  public Root conjugate() {
    return new Root(place.map(Complex::conjugate), multiplicity, sharedPoles);
  }

  public Scalar toScalar(int digits) {
    return place.map(value -> value.toDecimal(digits)).orElse(Scalar.INFINITY);
  }
}
