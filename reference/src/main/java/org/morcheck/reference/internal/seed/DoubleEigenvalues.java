package org.morcheck.reference.internal.seed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/** Eigenvalues in double. Runs at two precisions round to the same matrix, so answers are kept. */
public final class DoubleEigenvalues {
  private static final double ROUNDOFF = 0x1p-52;

  private final List<Answer> answers = new ArrayList<>();

  private record Answer(Doubles matrix, Optional<Doubles> eigenvalues) {}

  /**
   * Returns the eigenvalues of a matrix within a few times 2⁻⁵³‖A‖ of a non-zero A; nothing if the
   * QR algorithm does not converge.
   */
  public Optional<List<Complex>> of(BigMatrix a, int bits) {
    int scale = (int) a.magnitude();
    Doubles rounded = Doubles.of(a, -scale);
    Answer answer =
        answers.stream().filter(known -> isClose(known.matrix, rounded)).findFirst().orElse(null);
    if (answer == null) {
      answer =
          new Answer(
              rounded,
              DoubleSchur.of(Doubles.of(a, -scale), false).map(schur -> schur.t.diagonal()));
      answers.add(answer);
    }
    return answer.eigenvalues.map(
        row -> List.of(row.toBig(bits).timesPowerOfTwo(scale).toArray()[0]));
  }

  private static boolean isClose(Doubles a, Doubles b) {
    return a.rows() == b.rows()
        && IntStream.range(0, a.rows())
            .allMatch(
                i ->
                    IntStream.range(0, a.columns)
                        .allMatch(
                            j ->
                                Math.abs(a.re[i][j] - b.re[i][j])
                                        + Math.abs(a.im[i][j] - b.im[i][j])
                                    <= ROUNDOFF));
  }
}
