package org.morcheck.properties.internal.krylov;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.internal.krylov.Model;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;

/** The finite poles of a small model whose E may be singular. */
final class Poles {
  private Poles() {}

  /** Returns the poles, each right to so many digits of its modulus. */
  static List<Scalar> of(LinearSystem model, int digits, Standard standard) {
    return Accuracy.of(Precision.ofDigits(digits), standard.progress())
        .seeing(model)
        .earn(
            "the model's poles",
            working -> Model.of(model, working).poles(working),
            Poles::agreement)
        .stream()
        .map(pole -> pole.toDecimal(digits))
        .toList();
  }

  private static double agreement(List<Complex> coarse, List<Complex> fine) {
    return coarse.size() != fine.size()
        ? Agreement.NONE
        : fine.stream()
            .mapToDouble(
                pole ->
                    coarse.stream()
                        .mapToDouble(other -> agreement(other, pole, fine))
                        .max()
                        .orElseThrow())
            .min()
            .orElse(Agreement.EXACT);
  }

  /** A multiple pole at zero never agrees relative to itself. */
  private static double agreement(Complex coarse, Complex fine, List<Complex> all) {
    Real floor =
        all.stream()
            .map(Complex::abs)
            .reduce(Real.ONE, Real::max)
            .timesPowerOfTwo(-coarse.bits() / 4);
    return Agreement.relativeTo(fine.abs().max(floor), fine.subtract(coarse).abs());
  }

  /**
   * Judges that a model has no unstable pole. Where the original has an E, a pole so far out that
   * it is a rounding error in a singular E does not count.
   */
  static Check stability(Trial trial) {
    List<Scalar> poles = of(trial.reduced(), trial.standard().referenceDigits(), trial.standard());
    Rational nearest =
        poles.stream()
            .map(Figures::abs)
            .filter(size -> size.signum() > 0)
            .reduce(Rational.INFINITY, Figures::min);
    Rational resolution = Figures.times(Allowance.MULTIPLE, trial.standard().roundoff());
    boolean descriptor = trial.original().e().isPresent() && trial.reduced().e().isPresent();
    List<Scalar> unstable =
        poles.stream()
            .filter(pole -> Systems.unstableCount(List.of(pole), trial.original().isDiscrete()) > 0)
            .filter(
                pole ->
                    !descriptor || Figures.abs(pole).multiply(resolution).compareTo(nearest) < 0)
            .toList();
    return Check.count(
        "stable",
        unstable.size(),
        0,
        unstable.isEmpty()
            ? "unstable poles"
            : "the pole " + unstable.get(0).toString(6) + " is not stable");
  }
}
