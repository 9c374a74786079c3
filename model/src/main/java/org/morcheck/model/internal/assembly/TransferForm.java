package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Variable;
import org.morcheck.model.internal.realization.TransferFunction;
import org.morcheck.model.internal.realization.TransferMatrix;

/** Builds a transfer function, or a matrix of them with one row for each output. */
final class TransferForm {
  private static final long BYTES_PER_COEFFICIENT = 256;

  private TransferForm() {}

  static LinearSystem ofPolynomials(Members members) {
    Variable num = members.variable("num");
    Variable den = members.variable("den");
    List<List<Matrix>> numerators = num.cells();
    List<List<Matrix>> denominators = den.cells();
    if (isSingle(numerators) && !isList(numerators.get(0).get(0)) && isSingle(denominators)) {
      members.notice("Read each row of " + num.path() + " as the numerator of one output.");
      // This is how SciPy and MATLAB's ss2tf give several outputs.
      numerators = Shape.rowsOf(numerators.get(0).get(0)).stream().map(List::of).toList();
    }
    List<List<List<Scalar>>> tops = lists(num, numerators);
    List<List<List<Scalar>>> bottoms = shapedLike(tops, num, lists(den, denominators), den);
    return realize(
        tops,
        bottoms,
        (row, column) ->
            TransferFunction.ofPolynomials(
                tops.get(row).get(column), bottoms.get(row).get(column)));
  }

  static LinearSystem ofRoots(Members members) {
    Variable z = members.variable(members.family().form() == Form.ROOTS ? "zeros" : "z");
    Variable p = members.variable(members.family().form().anchor());
    Variable k = members.variable(members.family().form().partner());
    List<List<List<Scalar>>> zeros = lists(z, z.cells());
    List<List<List<Scalar>>> poles = shapedLike(zeros, z, lists(p, p.cells()), p);
    Matrix gains = k.matrix(Fit.of(zeros.size(), zeros.get(0).size()));
    if (gains.rows() != zeros.size() || gains.columns() != zeros.get(0).size()) {
      throw new BadInputException(
          "The gain is "
              + gains.shape()
              + " and "
              + z.path()
              + " is "
              + shape(zeros)
              + ". Give one number for each transfer function.");
    }
    return realize(
        zeros,
        poles,
        (row, column) ->
            TransferFunction.ofRoots(
                zeros.get(row).get(column), poles.get(row).get(column), gains.get(row, column)));
  }

  private interface Entries {
    TransferFunction at(int row, int column);
  }

  private static LinearSystem realize(
      List<List<List<Scalar>>> tops, List<List<List<Scalar>>> bottoms, Entries entries) {
    // Each entry gets a dense A of its own before any are shared.
    Limits.requireMemory(
        lengths(tops).sum() * BYTES_PER_COEFFICIENT
            + lengths(bottoms).map(n -> n * (BYTES_PER_COEFFICIENT + n * Double.BYTES)).sum());
    List<List<TransferFunction>> functions = new ArrayList<>();
    for (int row = 0; row < tops.size(); row++) {
      List<TransferFunction> output = new ArrayList<>();
      for (int column = 0; column < tops.get(0).size(); column++) {
        output.add(entries.at(row, column));
      }
      functions.add(output);
    }
    return TransferMatrix.realize(functions);
  }

  private static LongStream lengths(List<List<List<Scalar>>> table) {
    return table.stream().flatMap(List::stream).mapToLong(List::size);
  }

  /** One denominator, or one list of poles, serves every entry. */
  private static <T> List<List<T>> shapedLike(
      List<List<T>> model, Variable first, List<List<T>> table, Variable second) {
    if (isSingle(table)) {
      return Collections.nCopies(
          model.size(), Collections.nCopies(model.get(0).size(), table.get(0).get(0)));
    }
    if (!shape(model).equals(shape(table))) {
      throw new BadInputException(
          first.path()
              + " is "
              + shape(model)
              + " but "
              + second.path()
              + " is "
              + shape(table)
              + ". Give both one list for each output and input.");
    }
    return table;
  }

  private static <T> String shape(List<List<T>> table) {
    return table.size() + "×" + table.get(0).size();
  }

  private static <T> boolean isSingle(List<List<T>> table) {
    return table.size() == 1 && table.get(0).size() == 1;
  }

  private static boolean isList(Matrix matrix) {
    return matrix.rows() <= 1 || matrix.columns() <= 1;
  }

  private static List<List<List<Scalar>>> lists(Variable variable, List<List<Matrix>> cells) {
    if (cells.isEmpty()) {
      throw new BadInputException(
          variable.path() + " has no cells. Give one list for each output and input.");
    }
    long coefficients =
        cells.stream()
            .flatMap(List::stream)
            .mapToLong(cell -> (long) cell.rows() * cell.columns())
            .sum();
    // The numerators and the denominators must fit together.
    Limits.requireMemory(2 * BYTES_PER_COEFFICIENT * coefficients);
    return cells.stream()
        .map(row -> row.stream().map(cell -> list(variable, cell)).toList())
        .toList();
  }

  private static List<Scalar> list(Variable variable, Matrix matrix) {
    if (!isList(matrix)) {
      throw new BadInputException(
          variable.path()
              + " is "
              + matrix.shape()
              + ", but must be one list. Write a complex number as \"-1+2i\", and several inputs or outputs as cells, or as rows of lists.");
    }
    int length = matrix.rows() * matrix.columns();
    return IntStream.range(0, length)
        .mapToObj(index -> matrix.rows() == 1 ? matrix.get(0, index) : matrix.get(index, 0))
        .toList();
  }
}
