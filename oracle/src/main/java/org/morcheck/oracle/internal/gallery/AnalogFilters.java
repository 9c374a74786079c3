package org.morcheck.oracle.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;

/** Analog low-pass prototypes with cut-off 1. */
public final class AnalogFilters {
  /** A filter is defined by its poles rounded to this many digits. */
  private static final int DIGITS = 80;

  private AnalogFilters() {}

  /** Returns the filter with |H(iω)|² = 1/(1 + ω²ⁿ). */
  public static LinearSystem butterworth(int order) {
    List<Scalar> poles = new ArrayList<>();
    for (int pair = 0; pair < order / 2; pair++) {
      Apfloat angle =
          ApfloatMath.pi(DIGITS + 10)
              .multiply(new Apfloat(2L * pair + 1))
              .divide(new Apfloat(2L * order));
      Scalar pole =
          new Scalar(rounded(ApfloatMath.sin(angle)).negate(), rounded(ApfloatMath.cos(angle)));
      poles.add(pole);
      poles.add(pole.conjugate());
    }
    if (order % 2 == 1) {
      poles.add(Scalar.ONE.negate());
    }
    return Realizations.ofRoots(List.of(), poles, Scalar.ONE);
  }

  private static Rational rounded(Apfloat value) {
    return Rational.parse(value.toString()).round(DIGITS);
  }
}
