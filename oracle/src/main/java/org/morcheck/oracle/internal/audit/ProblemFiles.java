package org.morcheck.oracle.internal.audit;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/** A problem as a MAT file: what a command reads, and what a counterexample is saved as. */
public final class ProblemFiles {
  private ProblemFiles() {}

  /**
   * Writes dense A, B, C, D, dt and order, with E and the method's own variables where they apply.
   */
  public static void write(Problem problem, AuditedMethod method, Path file) {
    Map<String, Matrix> extras = new TreeMap<>();
    extras.put("order", scalar(Scalar.of(problem.order())));
    RequestOptions options = method.optionsFor(problem);
    for (String flag : List.of("--level", "--tolerance", "--margin", "--convergence")) {
      options
          .get(flag, Rational.class)
          .ifPresent(value -> extras.put(flag.substring(2), scalar(Scalar.of(value))));
    }
    List<String[]> points = options.points().stream().map(point -> point.split(":", 2)).toList();
    if (!points.isEmpty()) {
      extras.put("point", row(points, parts -> Scalar.parse(parts[0])));
    }
    if (points.size() > 1 || points.stream().anyMatch(parts -> parts.length > 1)) {
      extras.put(
          "blocks", row(points, parts -> parts.length > 1 ? Scalar.parse(parts[1]) : Scalar.ONE));
    }
    if (method.request(problem) instanceof WeightedTruncation weighted) {
      putWeight(extras, "i", weighted.inputWeight(), problem.system().inputs());
      putWeight(extras, "o", weighted.outputWeight(), problem.system().outputs());
    }
    ModelFiles.writeDense(problem.system(), extras, file);
  }

  /** Writes a weight with E = I; one that is not given is the identity, without states. */
  private static void putWeight(
      Map<String, Matrix> extras, String suffix, Optional<LinearSystem> given, int size) {
    LinearSystem weight =
        Doubles.round(
            given.map(ProblemFiles::withoutE).orElse(Systems.constant(Matrix.identity(size))));
    extras.putAll(
        Map.of(
            "A" + suffix,
            weight.a(),
            "B" + suffix,
            weight.b(),
            "C" + suffix,
            weight.c(),
            "D" + suffix,
            weight.d()));
  }

  private static LinearSystem withoutE(LinearSystem weight) {
    return weight.e().isEmpty()
        ? weight
        : ReferenceEngine.withDigits(Precision.DOUBLE.digits()).analyze(weight).minimal();
  }

  private static Matrix scalar(Scalar value) {
    return row(List.of(value), entry -> entry);
  }

  private static <T> Matrix row(List<T> entries, Function<T, Scalar> value) {
    return Matrix.of(1, entries.size(), (row, column) -> value.apply(entries.get(column)));
  }

  /** Reads what {@link #write} wrote. */
  public static Problem read(Path file) {
    LinearSystem system = ModelFiles.read(file);
    Scalar order =
        readScalar(file, "order")
            .filter(
                value ->
                    value.isReal()
                        && value.real().denominator().equals(BigInteger.ONE)
                        && value.real().numerator().bitLength() < 31)
            .orElseThrow(
                () ->
                    new BadInputException(
                        file + " has no whole number 'order'. Replay a file that audit saved."));
    Scalar point = readScalar(file, "point").orElse(system.isDiscrete() ? Scalar.ONE : Scalar.ZERO);
    return new Problem(system, order.real().numerator().intValueExact(), point);
  }

  private static Optional<Scalar> readScalar(Path file, String name) {
    return ModelFiles.readMatrix(file, name)
        .filter(matrix -> matrix.rows() * matrix.columns() == 1)
        .map(matrix -> matrix.get(0, 0));
  }
}
