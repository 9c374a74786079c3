package org.morcheck.fast.internal.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;

/**
 * Tells whether errors in an irreducible A can give it an eigenvalue z. A change δA does so only if
 * (zI − A)⁻¹δA has a spectral radius of at least 1, and that radius does not depend on the units of
 * the states. The power method estimates it for two kinds of error: the worst relative rounding
 * errors in the entries, and the residual that the Schur form in fact has.
 */
final class EntrywiseSensitivity {
  /** The relative error that each entry of the data may carry. */
  private static final double DATA_ERROR = 4 * Roundoff.EPSILON;

  /** The Schur form shows a pole's side if its residual is this far from moving it across. */
  private static final double SAFETY = 4;

  /** What a first-order correction of a pole may leave of its size. */
  private static final double SECOND_ORDER = 0.01;

  private static final int STEPS = 3;

  /** Solvers for zI − A and for its transpose. */
  private record Resolvent(UnaryOperator<ComplexMatrix> right, UnaryOperator<ComplexMatrix> left) {}

  private final RealMatrix a;
  private final Schur form;
  private final List<RealMatrix> inherited;
  private final TimeDomain domain;
  private final RealMatrix sizes;
  private final RealMatrix flipped;
  private final ComplexMatrix residual;
  private final Map<Complex, Boolean> realEigenvalues = new HashMap<>();

  /** Takes A, its Schur form, and samples of the errors that A has from the removal of E. */
  EntrywiseSensitivity(RealMatrix a, Schur form, List<RealMatrix> inherited, TimeDomain domain) {
    this.a = a;
    this.form = form;
    this.inherited = inherited;
    this.domain = domain;
    sizes = a.abs();
    flipped = QuasiTriangular.flip(form.t());
    residual =
        ComplexMatrix.of(
            a.times(form.z()).minus(form.z().times(form.t())).timesTranspose(form.z()));
  }

  /**
   * Another pole may lie at a point, so the way from there to the pole in question must be in doubt
   * too.
   */
  static Complex between(Complex point, Complex pole) {
    return point.plus(pole.minus(point).times(0.618));
  }

  static ComplexMatrix start(int length) {
    SplittableRandom random = new SplittableRandom(1);
    return ComplexMatrix.of(RealMatrix.of(length, 1, (i, j) -> random.nextDouble(-1, 1)));
  }

  /** Returns the point of the boundary that a computed pole may stand for. */
  Optional<Complex> placeOnBoundary(Complex pole) {
    Complex real = Complex.of(domain == TimeDomain.DISCRETE ? Math.copySign(1, pole.re()) : 0);
    if (isInDoubt(between(real, pole))
        && realEigenvalues.computeIfAbsent(real, this::isEigenvalue)) {
      return Optional.of(real);
    }
    Complex nearest = domain.point(domain.nearestFrequency(pole));
    if (pole.im() == 0 || !isInDoubt(between(nearest, pole))) {
      return Optional.empty();
    }
    // In a stiff system the Schur form errs by more than the data, so the pole is first corrected
    // for that.
    Resolvent resolvent = fromSchurForm(nearest);
    Complex offset = nearest.minus(pole);
    Complex correction = dominantEigenvalue(resolvent, residual::times).times(offset);
    double radius = dataRadius(resolvent);
    boolean reaches =
        radius >= 1
            || Math.abs(domain.margin(pole.plus(correction)))
                <= radius * offset.abs() + SECOND_ORDER * correction.abs();
    return reaches ? Optional.of(nearest) : Optional.empty();
  }

  /** Returns whether the Schur form's errors may have moved a pole across the boundary. */
  boolean hidesSide(Complex pole) {
    Complex nearest = domain.point(domain.nearestFrequency(pole));
    return isInDoubt(nearest) && isInDoubt(between(nearest, pole));
  }

  private boolean isInDoubt(Complex point) {
    Resolvent resolvent = fromSchurForm(point);
    return dataRadius(resolvent) >= 1
        || !(SAFETY * dominantEigenvalue(resolvent, residual::times).abs() < 1);
  }

  /** An equilibrated LU factorisation keeps what the Schur form of a stiff system loses. */
  private boolean isEigenvalue(Complex real) {
    EquilibratedLu lu = EquilibratedLu.of(a.times(-1).plusIdentity(real.re()));
    return dataRadius(
            new Resolvent(
                x -> ComplexMatrix.of(lu.solve(x.re())),
                x -> ComplexMatrix.of(lu.solveTransposed(x.re()))))
        >= 1;
  }

  private Resolvent fromSchurForm(Complex point) {
    ComplexMatrix z = ComplexMatrix.of(form.z());
    return new Resolvent(
        x -> z.times(QuasiTriangular.solveShifted(form.t(), point, z.transposeTimes(x), 0)),
        x ->
            z.times(
                QuasiTriangular.solveShifted(flipped, point, z.transposeTimes(x).upsideDown(), 0)
                    .upsideDown()));
  }

  /**
   * The worst errors have the phases of the left null vector. An exactly singular matrix gives
   * infinity.
   */
  private double dataRadius(Resolvent resolvent) {
    ComplexMatrix left = resolvent.left.apply(start(a.rows()));
    UnaryOperator<ComplexMatrix> worst =
        x -> {
          RealMatrix bound = sizes.times(x.moduli());
          ComplexMatrix change = ComplexMatrix.zeros(a.rows(), 1);
          for (int i = 0; i < a.rows(); i++) {
            change.set(
                i, 0, left.get(i, 0).phase().conjugate().times(DATA_ERROR * bound.get(i, 0)));
          }
          return change;
        };
    double radius =
        dominantEigenvalue(resolvent, worst).abs()
            + SAFETY
                * inherited.stream()
                    .mapToDouble(
                        sample ->
                            dominantEigenvalue(resolvent, ComplexMatrix.of(sample)::times).abs())
                    .max()
                    .orElse(0);
    return Double.isNaN(radius) ? Double.POSITIVE_INFINITY : radius;
  }

  private Complex dominantEigenvalue(Resolvent resolvent, UnaryOperator<ComplexMatrix> error) {
    ComplexMatrix x = resolvent.right.apply(start(a.rows()));
    Complex value = Complex.ZERO;
    for (int step = 0; step < STEPS && x.norm() != 0; step++) {
      ComplexMatrix unit = x.times(1 / x.norm());
      x = resolvent.right.apply(error.apply(unit));
      value = unit.adjointTimes(x).get(0, 0).phase().times(x.norm());
    }
    return value;
  }
}
