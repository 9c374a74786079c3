package org.morcheck.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.HardMatrix;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;

/** Systems whose answers are known in advance, and measures that several tests share. */
final class Examples {
  static final Engine ENGINE = FastEngine.create();

  private Examples() {}

  /** Returns the balanced canonical form with these values, alternating signs and bᵢ = √σᵢ. */
  static StateSpace withHankelValues(double... values) {
    int n = values.length;
    return continuous(
        RealMatrix.of(
            n,
            n,
            (i, j) ->
                -Math.sqrt(values[i] * values[j])
                    / (((i + j) % 2 == 0 ? 1 : -1) * values[i] + values[j])),
        RealMatrix.of(n, 1, (i, j) -> Math.sqrt(values[i])),
        RealMatrix.of(1, n, (i, j) -> (j % 2 == 0 ? 1 : -1) * Math.sqrt(values[j])));
  }

  static StateSpace continuous(RealMatrix a, RealMatrix b, RealMatrix c) {
    return new StateSpace(a, b, c, RealMatrix.zeros(c.rows(), b.columns()), Rational.ZERO);
  }

  /** Returns a stable system with Gaussian entries. */
  static StateSpace random(int states, int inputs, int outputs, Random random) {
    RealMatrix a = HardMatrix.random(states, states, random);
    double abscissa = Schur.eigenvaluesOf(a).stream().mapToDouble(Complex::re).max().orElse(0);
    return continuous(
        a.plusIdentity(-abscissa - 0.3),
        HardMatrix.random(states, inputs, random),
        HardMatrix.random(outputs, states, random));
  }

  /** Hides the structure behind a random orthogonal change of states. */
  static StateSpace rotated(StateSpace system, Random random) {
    RealMatrix q = Qr.of(HardMatrix.random(system.states(), system.states(), random)).q();
    return system.project(new Bases(q, q));
  }

  static double[] doubles(List<Rational> values) {
    return values.stream().mapToDouble(Rational::doubleValue).toArray();
  }

  /** Returns the peak gain of the difference. */
  static double distance(LinearSystem first, LinearSystem second) {
    StateSpace other = StandardForm.of(second).system();
    StateSpace negated =
        other.with(other.a(), other.b(), other.c().times(-1)).withD(other.d().times(-1));
    return ENGINE
        .analyze(StandardForm.of(first).system().plus(negated).toSystem())
        .peakGain()
        .gain()
        .doubleValue();
  }

  /** Asserts σₖ₊₁ ≤ error ≤ bound, where either may be attained. */
  static void assertWithinBounds(LinearSystem system, Reduction reduction) {
    BalancingDetails details = reduction.details(BalancingDetails.class);
    double[] values = doubles(details.hankelValues().values());
    double rounding = 1e-11 * values[0];
    assertThat(distance(system, reduction.model()))
        .isBetween(
            values[reduction.order() - details.keptStates()] - rounding,
            details.errorBound().doubleValue() + rounding);
  }

  /** Returns a transfer function in companion form, from the highest power down. */
  static LinearSystem fraction(double[] numerator, double[] denominator) {
    return Realizations.ofPolynomials(
        Arrays.stream(numerator).mapToObj(x -> Scalar.of(x, 0)).toList(),
        Arrays.stream(denominator).mapToObj(x -> Scalar.of(x, 0)).toList());
  }

  /** Returns H at a point, from a sparse solve with the system's own matrices. */
  static ComplexMatrix valueAt(LinearSystem system, Scalar point) {
    return ComplexMatrix.of(ENGINE.krylov().moments(system, point, 1).get(0))
        .plus(ComplexMatrix.of(system.d()));
  }
}
