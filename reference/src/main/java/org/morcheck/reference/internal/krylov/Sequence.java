package org.morcheck.reference.internal.krylov;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/** The Krylov sequence R, NR, N²R, … of an operator N and a start block R. */
public record Sequence(UnaryOperator<BigMatrix> operator, BigMatrix start) {
  static Sequence of(BigMatrix operator, BigMatrix start) {
    return new Sequence(operator::multiply, start);
  }

  public BigMatrix apply(BigMatrix block) {
    return operator.apply(block);
  }

  int length() {
    return start.rows();
  }

  int ports() {
    return start.columns();
  }

  /** Returns the sequence that starts from Π(N − μᵢI)R. */
  Sequence shifted(List<Complex> shifts) {
    BigMatrix result = start;
    for (Complex shift : shifts) {
      result = apply(result).subtract(result.multiply(shift));
    }
    boolean paired =
        shifts.stream()
            .allMatch(
                shift ->
                    Collections.frequency(shifts, shift)
                        == Collections.frequency(shifts, shift.conjugate()));
    return new Sequence(
        operator, paired && start.isReal() && apply(start).isReal() ? result.realPart() : result);
  }
}
