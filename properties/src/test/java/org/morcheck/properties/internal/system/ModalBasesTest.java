package org.morcheck.properties.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

class ModalBasesTest {
  private static final Standard STANDARD = Standard.of(Precision.DOUBLE, 1, Progress.NONE);

  /** The poles of a triangular matrix lie a gap apart; a narrow one spoils the bases' condition. */
  @ParameterizedTest
  @CsvSource({"12, 1", "24, 0.1", "8, 0.03", "5, 0.004", "3, 0.0003", "4, 0.002", "5, 0"})
  void theBasesOfAProbeAreExactForAMatrixFarNearerThanItsErrors(int size, double gap) {
    SplittableRandom random = new SplittableRandom(1);
    int bits = STANDARD.bits();
    BigMatrix a =
        BigMatrix.of(
            size,
            size,
            bits,
            (i, j) ->
                Complex.of(i == j ? -1 - gap * i : i < j ? random.nextDouble(0.5, 1) : 0, 0, bits));
    ModalBases bases = new ModalBases(STANDARD);
    var unused = bases.of(a, RoundingErrors.none());
    BigMatrix moved =
        new RoundingErrors(RoundingErrors.Kind.NORMWISE, STANDARD.roundoff(), 1).move(a);
    Spectrum found = bases.ofMovedInNorm(moved);
    BigMatrix rebuilt = found.right().multiply(found.blockMatrix()).multiply(found.left());
    assertThat(Size.between(rebuilt, moved)).isLessThan(Size.between(a, moved).times(0.01));
  }
}
