package org.morcheck.model.internal.formats;

import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Triplets;

/** How the stored triangle of a matrix gives the other one. */
enum Symmetry {
  GENERAL(0, 0),
  SYMMETRIC(1, 1),
  SKEW(-1, -1),
  HERMITIAN(1, -1);

  /** The factors that turn an entry's parts into those of its mirror image. */
  private final int realFactor;

  private final int imaginaryFactor;

  Symmetry(int realFactor, int imaginaryFactor) {
    this.realFactor = realFactor;
    this.imaginaryFactor = imaginaryFactor;
  }

  Mirror mirror(Shape shape, Lines lines) {
    if (this != GENERAL && shape.rows() != shape.columns()) {
      throw lines.error("A matrix with a symmetry must be square. Correct the size or the header.");
    }
    return new Mirror(this, lines);
  }

  /** Stores entries together with their mirror images, and refuses those that contradict them. */
  static final class Mirror {
    private final Symmetry symmetry;
    private final Lines lines;
    private int triangle;

    private Mirror(Symmetry symmetry, Lines lines) {
      this.symmetry = symmetry;
      this.lines = lines;
    }

    void place(int row, int column, double real, double imaginary, Triplets.Visitor store) {
      store.visit(row, column, real, imaginary);
      if (symmetry == GENERAL) {
        return;
      }
      int side = Integer.signum(row - column);
      if (side * triangle < 0) {
        throw lines.error(
            "The header says that one triangle is stored, but there are entries in both. Keep one, or say 'general'.");
      }
      if (side != 0) {
        triangle = side;
        store.visit(column, row, symmetry.realFactor * real, symmetry.imaginaryFactor * imaginary);
      } else if ((symmetry.realFactor < 0 && real != 0)
          || (symmetry.imaginaryFactor < 0 && imaginary != 0)) {
        throw lines.error(
            "A diagonal entry contradicts the symmetry in the header. Correct one of them.");
      }
    }
  }
}
