package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;

/** An expansion whose start blocks are multiplied by Π(N − μᵢI), which is done only on demand. */
record RestartedExpansion(Expansion inner, List<Complex> shifts, Set<Side> sides)
    implements Expansion {

  /** Maps poles to eigenvalues of the operator. */
  static RestartedExpansion of(Expansion inner, Point point, List<Scalar> poles, Set<Side> sides) {
    List<Complex> shifts = new ArrayList<>();
    for (Scalar pole : poles) {
      Point place = Point.of(pole);
      if (place.equals(point)) {
        throw KrylovErrors.shiftAtPoint();
      }
      Complex finite =
          place.infinite() ? Complex.ZERO : Complex.ONE.over(place.value().minus(point.value()));
      shifts.add(point.infinite() ? place.value() : finite);
    }
    return new RestartedExpansion(inner, shifts, sides);
  }

  @Override
  public int size() {
    return inner.size();
  }

  @Override
  public ComplexMatrix apply(Side side, ComplexMatrix block) {
    return inner.apply(side, block);
  }

  @Override
  public ComplexMatrix start(Side side) {
    return shifted(side, inner.start(side), block -> inner.apply(side, block));
  }

  /** Applies the polynomial in some operator. A conjugate pair is one real quadratic factor. */
  ComplexMatrix shifted(Side side, ComplexMatrix start, UnaryOperator<ComplexMatrix> operator) {
    List<Complex> remaining = new ArrayList<>(sides.contains(side) ? shifts : List.of());
    ComplexMatrix result = start;
    while (!remaining.isEmpty()) {
      Complex shift = remaining.remove(0);
      ComplexMatrix image = operator.apply(result);
      if (shift.im() != 0 && remaining.remove(shift.conjugate())) {
        ComplexMatrix linear = image.minus(result.times(2 * shift.re()));
        result = operator.apply(linear).plus(result.times(shift.abs() * shift.abs()));
      } else {
        result = image.minus(result.times(shift));
      }
    }
    return result;
  }
}
