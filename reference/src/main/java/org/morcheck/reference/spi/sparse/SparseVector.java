package org.morcheck.reference.spi.sparse;

import java.util.Map;
import java.util.function.IntFunction;
import org.morcheck.reference.spi.number.Complex;

/** The non-zero entries of a column, with their places. */
final class SparseVector {
  final int[] places;
  final Complex[] values;

  SparseVector(Map<Integer, Complex> entries) {
    places = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
    values = entries.values().toArray(Complex[]::new);
  }

  /** Adds the plain inner product with a dense vector to a sum. */
  Sum addDot(Complex[] dense, Sum sum) {
    for (int i = 0; i < places.length; i++) {
      sum.addProduct(values[i], dense[places[i]]);
    }
    return sum;
  }

  /** Adds a multiple of this vector to sums, one for each place. */
  void addTo(IntFunction<Sum> sums, Complex factor) {
    for (int i = 0; !factor.isZero() && i < places.length; i++) {
      sums.apply(places[i]).addProduct(values[i], factor);
    }
  }
}
