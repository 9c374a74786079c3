package org.morcheck.fast.internal.krylov;

import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;

/** A growing orthonormal basis, by Gram–Schmidt repeated until it settles. */
final class Basis {
  /** A vector that shrinks by this factor is dependent; dropping it is an error of that size. */
  static final double DEFLATION = 0x1p-45;

  /** But it is kept if some entry survives this well, as happens in a badly scaled system. */
  private static final double ENTRY_DEFLATION = 0x1p-20;

  private static final int MAX_PASSES = 4;

  private ComplexMatrix storage;
  private int size;

  /** Gives other units for the entries, in which a vector must be dependent too. */
  private final Supplier<Optional<double[]>> weights;

  /** Starts from orthonormal columns. */
  Basis(ComplexMatrix columns) {
    this(columns, Optional::empty);
  }

  /** Starts from columns that are orthonormal in units which may hide what is new in a vector. */
  Basis(ComplexMatrix columns, Supplier<Optional<double[]>> weights) {
    this.weights = weights;
    storage = columns;
    size = columns.columns();
  }

  static Basis empty(int length) {
    return new Basis(ComplexMatrix.zeros(length, 0));
  }

  int size() {
    return size;
  }

  ComplexMatrix columns() {
    return storage.columnRange(0, size);
  }

  /**
   * Adds a vector unless it is dependent, and returns its coordinates in the basis as it then is.
   */
  ComplexMatrix add(ComplexMatrix vector) {
    ComplexMatrix basis = columns();
    ComplexMatrix coordinates = ComplexMatrix.zeros(size, 1);
    ComplexMatrix rest = vector.padded(vector.rows(), 1);
    double norm = rest.norm();
    boolean settled = false;
    for (int pass = 0; pass < MAX_PASSES && !settled; pass++) {
      ComplexMatrix correction = basis.adjointTimes(rest);
      rest.subtractProduct(basis, correction);
      coordinates = coordinates.plus(correction);
      settled = pass > 0 && rest.norm() >= norm / 2;
      norm = rest.norm();
    }
    boolean dependent = norm <= DEFLATION * vector.norm() && !someEntrySurvives(rest, vector);
    if (size == vector.rows() || norm < Roundoff.TINY || !settled || dependent) {
      return coordinates;
    }
    if (size == storage.columns()) {
      storage = storage.padded(storage.rows(), size + Math.max(4, size / 2));
    }
    storage.set(0, size++, rest.times(1 / norm));
    return coordinates.above(ComplexMatrix.identity(1).times(norm));
  }

  /** Returns whether some vectors lie in the span, to rounding. */
  boolean holds(ComplexMatrix vectors) {
    return vectors.minus(columns().times(columns().adjointTimes(vectors))).norm()
        <= DEFLATION * vectors.norm();
  }

  private boolean someEntrySurvives(ComplexMatrix rest, ComplexMatrix vector) {
    double scale = vector.norm();
    for (int i = 0; i < rest.rows(); i++) {
      if (rest.get(i, 0).abs() > ENTRY_DEFLATION * scale * columns().rowRange(i, i + 1).norm()) {
        return true;
      }
    }
    return weights
        .get()
        .filter(
            by -> rest.rowsScaledBy(by).norm() > ENTRY_DEFLATION * vector.rowsScaledBy(by).norm())
        .isPresent();
  }
}
