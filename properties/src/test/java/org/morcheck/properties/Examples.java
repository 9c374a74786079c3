package org.morcheck.properties;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/** Small systems, and ways to damage them. */
final class Examples {
  static final Engine REFERENCE = ReferenceEngine.withDigits(30);
  static final Judge JUDGE = Judge.holdingTo(Precision.DOUBLE);

  /** Four states, two inputs and two outputs; its values fall by about a decade each. */
  static final LinearSystem PLANT =
      LinearSystem.of(
          matrix("-1 2 0 0; -2 -1 1 0; 0 0 -3 1; 0 0 0 -5"), matrix("1 0; 0 1; 1 1; 2 -1"),
          matrix("1 0 1 0; 0 2 -1 1"), matrix("1 0; 0 -1"));

  private Examples() {}

  static Matrix matrix(String rows) {
    List<List<String>> cells =
        Stream.of(rows.split("; ", -1)).map(row -> List.of(row.split(" ", -1))).toList();
    return Matrix.of(
        cells.size(),
        cells.get(0).size(),
        (row, column) -> Scalar.parse(cells.get(row).get(column)));
  }

  /** Returns the right answer, as a program that works in double would store it. */
  static LinearSystem answer(LinearSystem system, Request request) {
    return inDoubles(REFERENCE.reduce(system, request).model());
  }

  static LinearSystem inDoubles(LinearSystem system) {
    UnaryOperator<Matrix> round =
        matrix -> Matrix.dense(matrix.rows(), matrix.columns(), matrix.realParts());
    return Systems.with(
        system.e().map(round).map(system::withE).orElse(system),
        round.apply(system.a()),
        round.apply(system.b()),
        round.apply(system.c()),
        round.apply(system.d()));
  }

  static Matrix times(Matrix matrix, double factor) {
    return Systems.map(matrix, Scalar.of(factor)::multiply);
  }

  static LinearSystem withOutputTimes(LinearSystem system, double factor) {
    return Systems.with(system, system.a(), system.b(), times(system.c(), factor), system.d());
  }

  static List<String> violated(Judgement judgement) {
    return judgement.checks().stream()
        .filter(check -> check.verdict() == Verdict.VIOLATED)
        .map(Check::property)
        .toList();
  }
}
