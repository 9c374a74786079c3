package org.morcheck.oracle.hankel;

import java.util.List;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** Norms and values by the reference, and small systems, for the tests of this package. */
final class Measures {
  static final Engine FAST = FastEngine.create();
  static final Engine REFERENCE = ReferenceEngine.withDigits(30);
  static final List<Engine> ENGINES = List.of(FAST, REFERENCE);

  private static final Engine METER = ReferenceEngine.withDigits(12);

  private Measures() {}

  static double gain(LinearSystem system) {
    return METER.analyze(system).peakGain().gain().doubleValue();
  }

  static double distance(LinearSystem first, LinearSystem second) {
    return gain(Systems.difference(first, second));
  }

  static double[] values(LinearSystem system) {
    return doubles(METER.analyze(system).hankelValues().values());
  }

  static double hankelError(LinearSystem original, LinearSystem reduced) {
    return values(Systems.difference(original, reduced))[0];
  }

  static double[] doubles(List<Rational> figures) {
    return figures.stream().mapToDouble(Rational::doubleValue).toArray();
  }

  /** Returns how far the gain of a square system is from a constant, at worst. */
  static double allPassDefect(LinearSystem system, Rational gain, Engine engine) {
    return Judge.holdingTo(engine.precision())
        .judgeAllPass(system, gain)
        .check("all-pass-gain")
        .flatMap(Check::measured)
        .orElseThrow()
        .doubleValue();
  }

  /**
   * Returns what a well-conditioned result of size 1 may miss by: a few hundred rounding errors.
   */
  static double roundings(Engine engine) {
    return 500 * engine.precision().roundoff().doubleValue();
  }

  static HankelDetails details(Reduction reduction) {
    return reduction.details(HankelDetails.class);
  }

  static Judgement judged(Engine engine, LinearSystem system, HankelRequest request) {
    return Judge.holdingTo(engine.precision())
        .judge(system, engine.reduce(system, request), request);
  }

  /** Reads rows that are separated by semicolons, exactly. */
  static Matrix matrix(String text) {
    List<String[]> rows =
        Stream.of(text.split(";", -1)).map(row -> row.strip().split(" +", -1)).toList();
    return Matrix.of(rows.size(), rows.get(0).length, (i, j) -> Scalar.parse(rows.get(i)[j]));
  }

  static LinearSystem system(String a, String b, String c) {
    return LinearSystem.of(matrix(a), matrix(b), matrix(c));
  }

  /** Returns the canonical form with the given signed values. */
  static LinearSystem canonical(String signedValues) {
    return Gallery.canonical(Stream.of(signedValues.split(" ", -1)).map(Rational::parse).toList());
  }

  /** Returns diag(H₁, H₂), whose values are those of both. */
  static LinearSystem sideBySide(LinearSystem first, LinearSystem second) {
    return LinearSystem.of(
        diagonal(first.a(), second.a()),
        diagonal(first.b(), second.b()),
        diagonal(first.c(), second.c()),
        diagonal(first.d(), second.d()));
  }

  private static Matrix diagonal(Matrix first, Matrix second) {
    return BigMatrix.blockDiagonal(lift(first), lift(second)).toMatrix();
  }

  /** Returns a matrix with about 120 digits. */
  static BigMatrix lift(Matrix matrix) {
    return BigMatrix.of(matrix, 400);
  }

  /** A stable 2 × 2 system with no symmetry, and the values 1.7, 0.40, 0.11 and 0.016. */
  static LinearSystem twoByTwo() {
    return system(
        "-1 2 0 0; -2 -1 1 0; 0 0 -3 1; 1 0 0 -2", "1 0; 0 2; 1 -1; 2 1", "1 1 0 -1; 0 2 1 1");
  }
}
