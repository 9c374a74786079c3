package org.morcheck.reference.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

class StructureTest {
  private static final int STATES = 80;

  /** A line of delays, driven at one state and read at another. */
  private static LinearSystem delays(int input, int output) {
    return LinearSystem.of(
        Matrix.of(STATES, STATES, (i, j) -> i == j + 1 ? Scalar.ONE : Scalar.ZERO),
        Matrix.of(STATES, 1, (i, j) -> i == input ? Scalar.ONE : Scalar.ZERO),
        Matrix.of(1, STATES, (i, j) -> j == output ? Scalar.ONE : Scalar.ZERO));
  }

  /** The long delays hide from short Krylov sequences. */
  @ParameterizedTest
  @CsvSource({"0,0,1", "5,9,5", "5,16,12", "0,79,80", "9,5,0"})
  void shortSequencesNeitherOverstateNorMissTheDegree(int input, int output, int degree) {
    LinearSystem system = delays(input, output);
    assertThat(new Structure(system).hasDegreeAtLeast(degree)).isTrue();
    assertThat(new Structure(system).hasDegreeAtLeast(degree + 1)).isFalse();
    assertThat(new Structure(system).isConstant()).isEqualTo(degree == 0);
  }
}
