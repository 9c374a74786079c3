package org.morcheck.oracle.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.spi.NonFiniteEntry;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;

/**
 * An analysis as the subject of an audit. Its result is a list of matrices, one for each of its
 * variables; an infinite norm is the empty list.
 */
public enum Quantity implements Request {
  /** The Hankel singular values of the stable part. */
  HSV,
  /** The H2 norm. */
  H2,
  /** The H∞ norm. */
  HINF,
  /** The finite poles. */
  POLES,
  /** The controllability gramian P and the observability gramian Q. */
  GRAMIANS;

  /** Returns the analysis with a name such as {@code hinf}, if there is one. */
  public static Optional<Quantity> named(String name) {
    return Stream.of(values()).filter(quantity -> quantity.method().equals(name)).findFirst();
  }

  @Override
  public String method() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isNorm() {
    return this == H2 || this == HINF;
  }

  /** Returns an engine's result. */
  public List<Matrix> of(Analysis analysis) {
    return switch (this) {
      case HSV ->
          List.of(column(analysis.hankelValues().values().stream().map(Scalar::of).toList()));
      case H2 -> norm(analysis.h2Norm());
      case HINF -> norm(analysis.hinfNorm());
      case POLES -> List.of(column(analysis.poles()));
      case GRAMIANS -> {
        Gramians gramians = analysis.gramians();
        yield List.of(gramians.controllability(), gramians.observability());
      }
    };
  }

  private static List<Matrix> norm(Rational value) {
    return value.isInfinite() ? List.of() : List.of(column(List.of(Scalar.of(value))));
  }

  private static Matrix column(List<Scalar> entries) {
    return Matrix.of(entries.size(), 1, (row, column) -> entries.get(row));
  }

  /**
   * Reads a result for a system from a file.
   *
   * @throws BadInputException if a variable is missing, of the wrong shape, or not a number
   */
  public List<Matrix> read(Path file, LinearSystem system) {
    try {
      return (this == GRAMIANS ? Stream.of("P", "Q") : Stream.of(method()))
          .map(name -> variable(file, name, system.states()))
          .toList();
    } catch (BadInputException e) {
      if (!NonFiniteEntry.isPlusInfinity(e) || this == GRAMIANS) {
        throw e;
      }
      if (isNorm()) {
        return List.of();
      }
      throw new BadInputException(e.getMessage() + " Leave out the infinite ones.", e);
    }
  }

  private Matrix variable(Path file, String name, int states) {
    Matrix value =
        ModelFiles.readMatrix(file, name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        file + " has no variable " + name + ". Save the result under that name."));
    String wanted =
        this == GRAMIANS
            ? "a matrix of " + states + " × " + states
            : isNorm() ? "one real number" : "a vector";
    boolean fits =
        this == GRAMIANS
            ? value.rows() == states && value.columns() == states
            : isNorm()
                ? value.rows() * value.columns() == 1 && value.isReal()
                : Math.min(value.rows(), value.columns()) <= 1;
    if (!fits) {
      throw new BadInputException(
          "The variable %s in %s is %s%s. Save %s."
              .formatted(name, file, value.shape(), value.isReal() ? "" : " and complex", wanted));
    }
    return value;
  }

  /** Judges a result. */
  public Judgement judge(Judge judge, LinearSystem system, List<Matrix> result) {
    Optional<Rational> norm =
        result.stream().filter(value -> isNorm()).findFirst().map(value -> value.get(0, 0).real());
    return switch (this) {
      case HSV -> judge.judgeHankelValues(system, entries(result.get(0)));
      case H2 -> judge.judgeH2(system, norm);
      case HINF -> judge.judgeHinf(system, norm);
      case POLES -> judge.judgePoles(system, entries(result.get(0)));
      case GRAMIANS -> judge.judgeGramians(system, new Gramians(result.get(0), result.get(1)));
    };
  }

  private static List<Scalar> entries(Matrix vector) {
    return IntStream.range(0, vector.rows() * vector.columns())
        .mapToObj(index -> vector.get(index % vector.rows(), index / vector.rows()))
        .toList();
  }
}
