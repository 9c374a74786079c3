package org.morcheck.reference.spi.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.FlatVector;
import org.morcheck.reference.spi.number.Real;

/**
 * An immutable tall matrix, such as a basis of a large state space. It is as accurate as a {@link
 * BigMatrix}, entry by entry, but has no object for an entry.
 *
 * @param rows the length of each column
 * @param bits the precision
 * @param list the columns
 */
public record Columns(int rows, int bits, List<Column> list) {
  /** So many rows make one step of a product, whichever thread takes it. */
  private static final int PANEL = 512;

  /** So many rows are summed at a time, so that each column is read in runs. */
  private static final int RUN = 128;

  /** Returns the columns of a matrix. */
  public static Columns of(BigMatrix matrix) {
    return tabulate(
        matrix.rows(),
        matrix.columns(),
        matrix.bits(),
        j -> Column.of(matrix.rows(), i -> matrix.get(i, j)));
  }

  private static Columns tabulate(int rows, int count, int bits, IntFunction<Column> source) {
    Column[] columns = new Column[count];
    Parallel.forEach(0, count, 4L * rows, j -> columns[j] = source.apply(j));
    return new Columns(rows, bits, List.of(columns));
  }

  /** Applies a function to each column, in any order and thread. */
  public Columns map(UnaryOperator<Column> function) {
    return tabulate(rows, count(), bits, j -> function.apply(list.get(j)));
  }

  /** Replaces one column after another by its image, of any width. That keeps few objects alive. */
  public Columns through(UnaryOperator<BigMatrix> function) {
    List<Column> images = new ArrayList<>();
    for (int j = 0; j < count(); j++) {
      images.addAll(of(function.apply(range(j, j + 1).toMatrix())).list);
    }
    return new Columns(rows, bits, List.copyOf(images));
  }

  /** Returns the same entries as a matrix. */
  public BigMatrix toMatrix() {
    return BigMatrix.tabulate(rows, count(), bits, 1, (i, j) -> list.get(j).get(i, bits));
  }

  /** Returns the number of columns. */
  public int count() {
    return list.size();
  }

  /** Returns whether every entry is exactly real. */
  public boolean isReal() {
    return list.stream().allMatch(Column::isReal);
  }

  /** Returns a range of columns. */
  public Columns range(int first, int end) {
    return new Columns(rows, bits, List.copyOf(list.subList(first, end)));
  }

  /** Returns [this right]. */
  public Columns beside(Columns right) {
    return new Columns(
        rows,
        Math.max(bits, right.bits),
        Stream.concat(list.stream(), right.list.stream()).toList());
  }

  /** Returns the negative. */
  public Columns negate() {
    return map(column -> new Column(column.parts().stream().map(FlatVector::negate).toList()));
  }

  /** Returns the complex conjugate. */
  public Columns conjugate() {
    return map(
        x -> x.isReal() ? x : new Column(List.of(x.parts().get(0), x.parts().get(1).negate())));
  }

  /** Returns log₂ of the Frobenius norm, to double accuracy; −∞ for zero. */
  public double log2() {
    double[] sizes = list.stream().mapToDouble(Column::log2).filter(Double::isFinite).toArray();
    double top = Arrays.stream(sizes).max().orElse(0);
    return top
        + StrictMath.log(Arrays.stream(sizes).map(size -> StrictMath.pow(4, size - top)).sum())
            / StrictMath.log(4);
  }

  /** Returns the sum of the columns, each times its factor, as one column. */
  public Columns combined(List<Complex> factors) {
    boolean real = isReal() && factors.stream().allMatch(Complex::isReal);
    List<FlatVector> parts = new ArrayList<>();
    for (int part = 0; part < (real ? 1 : 2); part++) {
      List<FlatVector> terms = new ArrayList<>();
      List<Real> weights = new ArrayList<>();
      for (int j = 0; j < count(); j++) {
        Complex factor = factors.get(j);
        for (int k = 0; k < list.get(j).parts().size(); k++) {
          terms.add(list.get(j).parts().get(k));
          weights.add(
              k == part
                  ? factor.real()
                  : k < part ? factor.imaginary() : factor.imaginary().negate());
        }
      }
      parts.add(
          combined(terms.toArray(FlatVector[]::new), FlatVector.of(weights.toArray(Real[]::new))));
    }
    return new Columns(rows, bits, List.of(new Column(parts)));
  }

  private FlatVector combined(FlatVector[] terms, FlatVector weights) {
    FlatVector result = FlatVector.zeros(rows, bits);
    Parallel.forEach(
        0,
        panels(),
        (long) Math.min(rows, PANEL) * terms.length / 4,
        panel -> {
          int end = Math.min(rows, (panel + 1) * PANEL);
          FlatVector.Accumulator[] sums = new FlatVector.Accumulator[Math.min(rows, RUN)];
          Arrays.setAll(sums, i -> new FlatVector.Accumulator(bits));
          for (int first = panel * PANEL; first < end; first += RUN) {
            int length = Math.min(RUN, end - first);
            for (int k = 0; k < terms.length; k++) {
              for (int i = 0; i < length; i++) {
                sums[i].addProduct(weights, k, terms[k], first + i);
              }
            }
            for (int i = 0; i < length; i++) {
              sums[i].moveTo(result, first + i);
            }
          }
        });
    return result;
  }

  private int panels() {
    return (rows + PANEL - 1) / PANEL;
  }

  /**
   * Returns the plain transpose times other columns. If they are long, each entry is right to only
   * {@code neededBits} of its terms.
   */
  public BigMatrix transposeTimes(Columns right, int neededBits) {
    int kept = panels() > 1 ? neededBits : bits;
    BigMatrix[] sums = new BigMatrix[panels()];
    Parallel.forEach(
        0,
        sums.length,
        (long) Math.min(rows, PANEL) * count() * right.count(),
        panel -> {
          int first = panel * PANEL;
          int length = Math.min(PANEL, rows - first);
          sums[panel] =
              BigMatrix.of(count(), length, kept, (j, i) -> list.get(j).get(first + i, kept))
                  .multiply(
                      BigMatrix.of(
                          length,
                          right.count(),
                          kept,
                          (i, j) -> right.list.get(j).get(first + i, kept)));
        });
    return Arrays.stream(sums)
        .reduce(BigMatrix.zeros(count(), right.count(), bits), BigMatrix::add);
  }
}
