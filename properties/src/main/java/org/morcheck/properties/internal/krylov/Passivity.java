package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Checks;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.internal.krylov.Model;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;

/**
 * Arnoldi keeps a system with the passive structure passive: Ĥ(s) + Ĥ(s)* ≥ 0 for Re s &gt; 0.
 *
 * <p>A model that shows the structure itself is passive. Any other realisation is tested between
 * all the frequencies at which Ĥ + Ĥ* is singular, around each pole that is not clearly stable, and
 * along the real axis. The structure is recognised in doubles, so this is judged to that precision.
 */
record Passivity(Trial trial) {
  private static final String PROPERTY = "passive";
  private static final double ROUNDOFF = 0x1p-53;
  private static final int DIGITS = 12;
  private static final int REAL_AXIS_DECADES = 8;
  private static final double[] RADII = {0.5, 1e-3, 1e-6};

  /**
   * Arnoldi's Hessenberg model has the moments too, but is no congruence. Where it is not passive,
   * a model that may be that one proves no fault.
   */
  Optional<Check> checkExcusing(Rerun hessenberg) {
    return check()
        .map(
            check ->
                check.verdict() == Verdict.VIOLATED && mayBeActiveByRight(hessenberg)
                    ? Checks.atWorstUndecided(
                        check,
                        "it may be Arnoldi's Hessenberg model, which need not be passive; project E, A, B and C on the basis to keep passivity")
                    : check);
  }

  private boolean mayBeActiveByRight(Rerun hessenberg) {
    if (!Rerun.isAffordable(trial)) {
      return true;
    }
    LinearSystem exact;
    try {
      exact = hessenberg.exact().model();
    } catch (NoAnswerException none) {
      return false;
    }
    Trial ofExact =
        new Trial(trial.original(), exact, trial.request(), Optional.empty(), trial.standard());
    return ExactModel.agreement(trial, hessenberg).verdict() != Verdict.VIOLATED
        && new Passivity(ofExact)
            .check()
            .filter(check -> check.verdict() != Verdict.HOLDS)
            .isPresent();
  }

  /** Returns nothing if the original does not have the structure. */
  private Optional<Check> check() {
    if (!new PassiveStructure(8 * ROUNDOFF, Optional.empty()).isFoundIn(trial.original())) {
      return Optional.empty();
    }
    if (new PassiveStructure(Allowance.MULTIPLE * ROUNDOFF, Optional.of(trial.original()))
        .isFoundIn(trial.reduced())) {
      return Optional.of(
          Check.count(PROPERTY, 0, 0, "E = E* ≥ 0, A + A* ≤ 0 and C = B*, to rounding"));
    }
    return samples()
        .map(this::checkAt)
        .flatMap(Optional::stream)
        .max(
            Comparator.comparing(Check::verdict)
                .thenComparing(check -> check.measured().orElse(Rational.ZERO)));
  }

  private Stream<Scalar> samples() {
    List<Scalar> poles = Poles.of(trial.reduced(), DIGITS, trial.standard());
    double typical =
        poles.stream()
            .mapToDouble(pole -> Figures.abs(pole).doubleValue())
            .filter(size -> size > 0)
            .min()
            .orElse(1);
    List<Scalar> samples = new ArrayList<>();
    for (int decade = -REAL_AXIS_DECADES; decade <= REAL_AXIS_DECADES; decade++) {
      samples.add(Scalar.of(typical * Math.pow(10, decade)));
    }
    for (Scalar pole : poles) {
      double reach = Math.max(Figures.abs(pole).doubleValue(), typical);
      for (double radius : RADII) {
        for (Scalar direction :
            List.of(Scalar.ONE, Scalar.of(-1), Scalar.of(0.25, 1), Scalar.of(0.25, -1))) {
          samples.add(pole.add(direction.multiply(Scalar.of(radius * reach))));
        }
      }
    }
    samples.removeIf(sample -> sample.real().signum() <= 0);
    double[] crossings =
        Stream.concat(
                poles.stream(),
                Poles.of(inverseOfHermitianPart(typical), DIGITS, trial.standard()).stream())
            .mapToDouble(point -> point.imaginary().doubleValue())
            .flatMap(frequency -> DoubleStream.of(frequency, 2 * frequency))
            .sorted()
            .distinct()
            .toArray();
    IntStream.range(1, crossings.length)
        .forEach(i -> samples.add(Scalar.of(0, (crossings[i - 1] + crossings[i]) / 2)));
    return samples.stream()
        .filter(sample -> !trial.reduced().isReal() || sample.imaginary().signum() >= 0);
  }

  /**
   * Returns a model whose poles are the zeros of Ĥ(s) + Ĥ(−s̄)* + εI; ε keeps its pencil regular.
   */
  private LinearSystem inverseOfHermitianPart(double typical) {
    Working working =
        new Working(Accuracy.bitsOf(trial.standard().referenceDigits() + DIGITS), DIGITS);
    Model m = Model.of(trial.reduced(), working);
    Real gain =
        Series.unlessPole(trial.reduced(), Scalar.of(Math.E * typical), 1, trial.standard())
            .map(series -> series.term(0).norm())
            .orElse(Real.ONE);
    BigMatrix d =
        m.d()
            .add(m.d().adjoint())
            .addToDiagonal(
                Complex.of((gain.isZero() ? Real.ONE : gain).multiply(working.real(ROUNDOFF))));
    BigMatrix a =
        BigMatrix.blocks(
            BigMatrix.blockDiagonal(m.a(), m.a().adjoint().negate()),
            m.b().above(m.c().adjoint().negate()),
            m.c().beside(m.b().adjoint()),
            d);
    BigMatrix e =
        BigMatrix.blockDiagonal(
            BigMatrix.blockDiagonal(m.e(), m.e().adjoint()), working.zeros(d.rows(), d.rows()));
    return LinearSystem.of(a.toMatrix(), Matrix.zeros(a.rows(), 1), Matrix.zeros(1, a.rows()))
        .withE(e.toMatrix());
  }

  private Optional<Check> checkAt(Scalar point) {
    return Series.unlessPole(trial.reduced(), point, 1, trial.standard())
        .map(tested -> judge(point, tested));
  }

  private Check judge(Scalar point, Series tested) {
    Real least =
        Spectrum.eigenvaluesOf(tested.term(0).hermitianPart()).stream()
            .map(Complex::real)
            .reduce(Real.ZERO, Real::min);
    if (least.isZero()) {
      return Check.count(PROPERTY, 0, 0, "Ĥ + Ĥ* ≥ 0 throughout the right half plane");
    }
    Series.Weights exact =
        Series.unlessPole(trial.original(), point, 1, trial.standard())
            .map(series -> series.total(0))
            .orElse(Series.Weights.ZERO);
    Rational roundoff = Figures.max(trial.standard().roundoff(), Rational.of(ROUNDOFF));
    return Allowance.fixed(
            roundoff.multiply(exact.computed().toDecimal(3)), exact.size().toDecimal(3))
        .excusing(() -> roundoff.multiply(tested.total(0).stored().toDecimal(3)))
        .zero(
            PROPERTY,
            least.abs().toDecimal(6),
            "the Hermitian part is negative at s = " + point.toString(6));
  }
}
