package org.morcheck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LinearSystemTest {
  private static final Matrix SQUARE = Matrix.ofRows(new double[] {1, 0}, new double[] {2, 3});
  private static final Matrix COLUMN = Matrix.dense(2, 1, new double[] {1, 1});

  @Test
  void equalityIgnoresTheStorage() {
    Matrix sparse =
        SparseMatrix.ofTriplets(
            2,
            2,
            new int[] {1, 1, 0, 1, 0},
            new int[] {1, 0, 0, 1, 1},
            new double[] {1, 2, 1, 2, 0},
            null);
    assertThat(sparse)
        .isEqualTo(SQUARE)
        .hasSameHashCodeAs(SQUARE)
        .isEqualTo(Matrix.of(2, 2, SQUARE::get));
    assertThat(sparse.toSparse().nonZeros()).isEqualTo(3);
    assertThat(sparse.transpose())
        .isEqualTo(Matrix.ofRows(new double[] {1, 2}, new double[] {0, 3}));
  }

  @Test
  void exactEntriesStayExact() {
    Matrix third = Matrix.of(1, 1, (row, column) -> Scalar.parse("1/3"));
    assertThat(third.holdsDoubles()).isFalse();
    assertThat(third).isNotEqualTo(Matrix.dense(1, 1, third.realParts()));
  }

  @Test
  void aMatrixDoesNotShareItsArrays() {
    double[] values = {1, 2};
    Matrix matrix = Matrix.dense(2, 1, values);
    values[0] = 7;
    matrix.realParts()[1] = 7;
    assertThat(matrix.realParts()).containsExactly(1, 2);
  }

  @Test
  void anIdentityEIsDropped() {
    LinearSystem system = LinearSystem.of(SQUARE, COLUMN, COLUMN.transpose());
    assertThat(system.withE(Matrix.ofRows(new double[] {1, 0}, new double[] {0, 1})).e()).isEmpty();
    assertThat(system.withE(SQUARE).transpose().e()).contains(SQUARE.transpose());
  }

  @Test
  void badMatricesAreRefusedByName() {
    assertThatThrownBy(() -> Matrix.ofRows(new double[] {1, Double.NaN}))
        .hasMessageContaining("row 1, column 2 is NaN");
    assertThatThrownBy(() -> LinearSystem.of(COLUMN, COLUMN, COLUMN))
        .hasMessageContaining("A is 2×1");
    assertThatThrownBy(() -> LinearSystem.of(SQUARE, COLUMN, COLUMN))
        .hasMessageContaining("C is 2×1");
    assertThatThrownBy(() -> LinearSystem.of(SQUARE, COLUMN, SQUARE, SQUARE))
        .hasMessageContaining("D is 2×2, but it must be 2×1");
    assertThatThrownBy(() -> LinearSystem.of(SQUARE, COLUMN, SQUARE).withE(Matrix.identity(3)))
        .hasMessageContaining("E is 3×3");
  }
}
