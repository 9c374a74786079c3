package org.morcheck.reports.internal.misprints;

import static org.morcheck.reports.internal.misprints.Evidence.whole;
import static org.morcheck.reports.internal.misprints.Misprint.REFERENCE;
import static org.morcheck.reports.internal.study.Deformations.lift;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;

/** The misprints in the accounts of moment matching and of pre-filtered Lanczos. */
final class KrylovMisprints {
  private static final int STATES = 8;
  private static final int ORDER = 3;
  private static final String CHAIN = "A chain of 8 states with poles −2, …, −9";
  private static final String MATCHED = "Moments matched";

  /** A relative difference under this is rounding; the true ones here are above 10⁻¹². */
  private static final Rational ROUNDING = Rational.parse("1e-24");

  private KrylovMisprints() {}

  static List<Misprint> all() {
    return List.of(
        new Misprint(
            "The operator of the Krylov space",
            Source.MOMENTS,
            "The print has K⁻¹A, with K = s₀E − A. It must be K⁻¹E. At s₀ = 0 the printed operator is −I, and its space has one dimension.",
            CHAIN + ", projected on three Krylov vectors at s₀ = 0.",
            KrylovMisprints::operator),
        new Misprint(
            "The moments of the second Padé model",
            Source.MOMENTS,
            "The print says that the plain projection on the Lanczos bases matches 2q moments. With E = I it matches 2q − 1, and one Markov parameter.",
            CHAIN + ", with q = 3 at s₀ = 0.",
            KrylovMisprints::secondModel),
        new Misprint(
            "The moments of a matrix Padé model",
            Source.MOMENTS,
            "A model of order r matches ⌊r/m⌋ + ⌊r/p⌋ moments. The print counts one more.",
            CHAIN + ", two inputs and two outputs, with r = 4 at s₀ = 0.",
            KrylovMisprints::matrixPade),
        new Misprint(
            "The model of rational interpolation",
            Source.MOMENTS,
            "The print multiplies the system by K⁻¹ before it projects. With this left space, only the plain projection matches 2q moments.",
            CHAIN + ", with q = 3 at s₀ = 0.",
            KrylovMisprints::interpolation),
        new Misprint(
            "The first step of a filter",
            Source.FILTERS,
            "For a factor (s − z)/(s − p), the transformation M₁ is printed with p − z in its corner. It needs z − p.",
            "g = 1/(s + 1) with z = −2 and p = −4, at order 1.",
            KrylovMisprints::firstStep),
        new Misprint(
            "The stabilising filter",
            Source.FILTERS,
            "The scanned text has f = (s − p)/(s − p̄) for an unstable pole p. The denominator must be s + p̄.",
            "g = 1/(s − 1).",
            KrylovMisprints::stabilising));
  }

  private static LinearSystem chain(int channels) {
    return LinearSystem.of(
        Matrix.of(STATES, STATES, (i, j) -> Scalar.of(i == j ? -i - 2 : j == i + 1 ? 1 : 0)),
        Matrix.of(STATES, channels, (i, j) -> Scalar.of(1 + i * (j + 1) % 3)),
        Matrix.of(channels, STATES, (i, j) -> Scalar.of(1 + (i + j) * (j + 2) % 5)));
  }

  private static int matched(LinearSystem system, LinearSystem model, Scalar point) {
    List<Matrix> exact = REFERENCE.krylov().moments(system, point, STATES);
    List<Matrix> found = REFERENCE.krylov().moments(model, point, STATES);
    return (int)
        IntStream.range(0, STATES)
            .takeWhile(
                i ->
                    Figures.distance(exact.get(i), found.get(i))
                            .compareTo(Figures.norm(exact.get(i)).multiply(ROUNDING))
                        <= 0)
            .count();
  }

  /** Returns an orthonormal basis of the Krylov space, which ends where a vector is dependent. */
  private static BigMatrix basis(BigMatrix operator, BigMatrix start) {
    BigMatrix vector = start.multiply(start.norm().reciprocal());
    BigMatrix basis = vector;
    while (basis.columns() < ORDER) {
      BigMatrix next = operator.multiply(vector);
      next = next.subtract(basis.multiply(basis.adjoint().multiply(next)));
      if (next.norm().toRational().compareTo(ROUNDING) <= 0) {
        break;
      }
      vector = next.multiply(next.norm().reciprocal());
      basis = basis.beside(vector);
    }
    return basis;
  }

  private static Rational matchedByProjection(LinearSystem system, BigMatrix w, BigMatrix v) {
    LinearSystem model =
        LinearSystem.of(
                w.transpose().multiply(lift(system.a())).multiply(v).toMatrix(),
                w.transpose().multiply(lift(system.b())).toMatrix(),
                lift(system.c()).multiply(v).toMatrix())
            .withE(w.transpose().multiply(v).toMatrix());
    return whole(matched(system, model, Scalar.ZERO));
  }

  private static BigMatrix inverseOfK(LinearSystem system) {
    return Lu.of(lift(system.a()).negate()).inverse();
  }

  private static Evidence operator() {
    LinearSystem system = chain(1);
    BigMatrix inverse = inverseOfK(system);
    BigMatrix start = inverse.multiply(lift(system.b()));
    BigMatrix printed = basis(inverse.multiply(lift(system.a())), start);
    BigMatrix corrected = basis(inverse, start);
    return Evidence.ofFormula(
        system,
        MATCHED,
        whole(ORDER),
        matchedByProjection(system, printed, printed),
        matchedByProjection(system, corrected, corrected));
  }

  private static Evidence secondModel() {
    LinearSystem system = chain(1);
    Request request = PadeViaLanczos.toOrder(ORDER).with(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    int found = matched(system, REFERENCE.reduce(system, request).model(), Scalar.ZERO);
    return Evidence.ofClaim(system, MATCHED, 2L * ORDER, 2L * ORDER - 1, found);
  }

  private static Evidence matrixPade() {
    LinearSystem system = chain(2);
    int found =
        matched(system, REFERENCE.reduce(system, PadeViaLanczos.toOrder(4)).model(), Scalar.ZERO);
    return Evidence.ofClaim(system, MATCHED, 5, 4, found);
  }

  private static Evidence interpolation() {
    LinearSystem system = chain(1);
    BigMatrix inverse = inverseOfK(system);
    BigMatrix v = basis(inverse, inverse.multiply(lift(system.b())));
    BigMatrix w = basis(inverse.transpose(), lift(system.c()).multiply(inverse).transpose());
    return Evidence.ofFormula(
        system,
        MATCHED,
        whole(2L * ORDER),
        matchedByProjection(system, inverse.transpose().multiply(w), v),
        matchedByProjection(system, w, v));
  }

  private static Evidence firstStep() {
    double zero = -2;
    double pole = -4;
    LinearSystem filtered =
        LinearSystem.of(
            Matrix.ofRows(new double[] {pole, 1}, new double[] {0, -1}),
            Matrix.ofRows(new double[] {0}, new double[] {1}),
            Matrix.ofRows(new double[] {pole - zero, 1}));
    DoubleFunction<Rational> withCorner =
        corner -> {
          BigMatrix m = lift(Matrix.ofRows(new double[] {0, 1}, new double[] {1, corner}));
          BigMatrix left = Lu.of(m).inverse().rowRange(0, 1);
          BigMatrix right = m.columnRange(0, 1);
          LinearSystem leading =
              LinearSystem.of(
                  left.multiply(lift(filtered.a())).multiply(right).toMatrix(),
                  left.multiply(lift(filtered.b())).toMatrix(),
                  lift(filtered.c()).multiply(right).toMatrix());
          return whole(matched(filtered, leading, Scalar.INFINITY));
        };
    return Evidence.ofFormula(
        filtered,
        "Markov parameters of f·g matched",
        whole(2),
        withCorner.apply(pole - zero),
        withCorner.apply(zero - pole));
  }

  private static Evidence stabilising() {
    List<Scalar> pole = List.of(Scalar.ONE);
    Function<Scalar, Rational> unstableWith =
        filterPole -> {
          LinearSystem product =
              Realizations.ofRoots(pole, List.of(Scalar.ONE, filterPole), Scalar.ONE);
          List<Scalar> poles = REFERENCE.analyze(REFERENCE.analyze(product).minimal()).poles();
          return whole(Systems.unstableCount(poles, false));
        };
    return Evidence.ofFormula(
        Realizations.ofRoots(List.of(), pole, Scalar.ONE),
        "Unstable poles of f·g",
        Rational.ZERO,
        unstableWith.apply(Scalar.ONE),
        unstableWith.apply(Scalar.ONE.negate()));
  }
}
