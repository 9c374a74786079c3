package org.morcheck.reference.internal.descriptor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * A minimal realisation C(sN − I)⁻¹B + D = D − Σ sᵏCNᵏB of a polynomial P₁s + … + P_d·sᵈ. N is
 * strictly upper triangular, so it stays nilpotent when it is rounded.
 *
 * <p>The states are the independent columns of the Hankel matrix [CNⁱ⁺ʲB] = [D, −P₁, …; −P₁, −P₂,
 * …; …], taken from j = d down (Silverman, IEEE Trans. Automat. Control 16, 1971, 554–567). N
 * shifts a column to the next j, B holds those with j = 0, and C is the first block row. D is zero
 * unless another choice lowers the rank, which takes several ports and d ≥ 2.
 *
 * @param degree d; zero if the polynomial vanishes
 */
public record PolynomialPart(int degree, BigMatrix n, BigMatrix b, BigMatrix c, BigMatrix d) {
  /** Takes P₁, P₂, …. */
  static PolynomialPart of(List<Entry[][]> coefficients, int bits) {
    int outputs = coefficients.get(0).length;
    int inputs = coefficients.get(0)[0].length;
    int degree =
        IntStream.rangeClosed(1, coefficients.size())
            .filter(
                power ->
                    !Arrays.stream(coefficients.get(power - 1))
                        .flatMap(Arrays::stream)
                        .allMatch(Entry::isZero))
            .max()
            .orElse(0);
    Entry[][] hankel = new Entry[(degree + 1) * outputs][(degree + 1) * inputs];
    for (int i = 0; i < hankel.length; i++) {
      for (int j = 0; j < hankel[i].length; j++) {
        int power = i / outputs + degree - j / inputs;
        hankel[i][j] =
            power < 1 || power > degree
                ? Entry.ZERO
                : coefficients.get(power - 1)[i % outputs][j % inputs].negate();
      }
    }
    PolynomialPart plain = realise(hankel, degree, bits);
    complete(hankel, outputs, degree * inputs);
    PolynomialPart completed = realise(hankel, degree, bits);
    return completed.n.rows() < plain.n.rows() ? completed : plain;
  }

  /**
   * The rank is least where D's Schur complement, with respect to the block without P₁, is zero.
   */
  private static void complete(Entry[][] hankel, int firstRow, int endColumn) {
    List<Entry[]> lower = Arrays.asList(hankel).subList(firstRow, hankel.length);
    Echelon inner =
        new Echelon(
            lower.stream().map(row -> Arrays.copyOf(row, endColumn)).toArray(Entry[][]::new));
    int[] chosen = inner.independentColumns();
    for (int column : IntStream.range(endColumn, hankel[0].length).toArray()) {
      Entry[] x = inner.solve(lower.stream().map(row -> row[column]).toArray(Entry[]::new));
      for (int i = 0; i < firstRow; i++) {
        for (int k = 0; k < x.length; k++) {
          hankel[i][column] = hankel[i][column].plusProduct(hankel[i][chosen[k]], x[k]);
        }
      }
    }
  }

  private static PolynomialPart realise(Entry[][] hankel, int degree, int bits) {
    int width = hankel[0].length;
    int inputs = width / (degree + 1);
    BigMatrix firstRows =
        BigMatrix.of(hankel.length / (degree + 1), width, bits, (i, j) -> hankel[i][j].value());
    Echelon echelon =
        new Echelon(Arrays.stream(hankel).map(Entry[]::clone).toArray(Entry[][]::new));
    int[] chosen = echelon.independentColumns();
    List<Entry[]> columns = IntStream.range(0, width).mapToObj(echelon::coordinates).toList();
    return new PolynomialPart(
        degree,
        BigMatrix.of(
            chosen.length,
            chosen.length,
            bits,
            (i, j) ->
                chosen[j] < inputs ? Complex.ZERO : columns.get(chosen[j] - inputs)[i].value()),
        BigMatrix.of(
            chosen.length, inputs, bits, (i, j) -> columns.get(degree * inputs + j)[i].value()),
        firstRows.selectColumns(chosen),
        firstRows.columnRange(width - inputs, width));
  }

  /** Returns the descriptor system, with every entry rounded to so many digits. */
  public LinearSystem toSystem(int digits) {
    return LinearSystem.of(
            Matrix.identity(n.rows()),
            b.toDecimal(digits),
            c.toDecimal(digits),
            d.toDecimal(digits))
        .withE(n.toDecimal(digits));
  }
}
