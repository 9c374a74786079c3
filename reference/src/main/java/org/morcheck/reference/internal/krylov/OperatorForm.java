package org.morcheck.reference.internal.krylov;

import java.util.Collections;
import java.util.function.UnaryOperator;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** A transfer function as the sequences of (N, R) and (Nᵀ, Cᵀ), with its feedthrough. */
record OperatorForm(Sequence right, Sequence left, BigMatrix d) {
  static OperatorForm of(BigMatrix t, BigMatrix b, BigMatrix c, BigMatrix d) {
    return new OperatorForm(Sequence.of(t, b), Sequence.of(t.transpose(), c.transpose()), d);
  }

  /**
   * Returns the product F·H, for a filter with operator N_f, start R_f, output η and feedthrough J:
   *
   * <pre>N₊ = [N_f, κC; 0, N],  R₊ = [R_f·D; R],  C₊ = [η, φC],  D₊ = JD.</pre>
   *
   * At infinity κ = R_f and φ = J. At a finite point, in the variable 1/(s − s₀), κ = N_f·R_f and φ
   * = J + ηR_f. A scalar filter is repeated for each output.
   */
  OperatorForm filteredBy(Pencil filter, int copies, Scalar point) {
    Sequence own =
        filter.tryAt(point).orElseThrow(() -> KrylovErrors.pole("filter", point)).right();
    UnaryOperator<BigMatrix> repeat =
        block -> BigMatrix.blockDiagonal(Collections.nCopies(copies, block), d.bits());
    BigMatrix operator = repeat.apply(own.apply(filter.working.identity(own.length())));
    BigMatrix start = repeat.apply(own.start());
    BigMatrix eta = repeat.apply(filter.c);
    BigMatrix j = repeat.apply(filter.d);
    BigMatrix c = left.start().transpose();
    BigMatrix coupling = (point.isInfinite() ? start : operator.multiply(start)).multiply(c);
    BigMatrix phi = point.isInfinite() ? j : j.add(eta.multiply(start));
    int split = operator.rows();
    return new OperatorForm(
        new Sequence(
            x ->
                operator
                    .beside(coupling)
                    .multiply(x)
                    .above(right.apply(x.rowRange(split, x.rows()))),
            start.multiply(d).above(right.start())),
        new Sequence(
            y -> {
              BigMatrix head = y.rowRange(0, split);
              BigMatrix tail = left.apply(y.rowRange(split, y.rows()));
              return operator
                  .transpose()
                  .multiply(head)
                  .above(tail.add(coupling.transpose().multiply(head)));
            },
            eta.beside(phi.multiply(c)).transpose()),
        j.multiply(d));
  }

  /** Returns the operator of a small problem as a matrix. */
  BigMatrix operator() {
    return right.apply(BigMatrix.identity(right.length(), d.bits()));
  }
}
