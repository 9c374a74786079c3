package org.morcheck.properties.internal.analysis;

import java.util.function.Function;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Probes;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.spi.Figures;

/**
 * The three analyses of one system that a claim compares.
 *
 * @param system the exact data
 * @param tested the analysis under test
 * @param exact the reference's
 * @param moved the reference's, of data moved by rounding errors
 * @param standard the precision that the tested one is held to
 */
record Subjects(
    LinearSystem system,
    Analysis tested,
    Analysis exact,
    Probes<Analysis> moved,
    Standard standard) {
  static Subjects of(LinearSystem system, Analysis tested, Standard standard) {
    Engine reference = standard.reference();
    Rounding rounding = new Rounding(standard);
    return new Subjects(
        system,
        tested,
        reference.analyze(system),
        new Probes<>(seed -> reference.analyze(rounding.inNorm(system, seed))),
        standard);
  }

  /**
   * Judges a defect that is zero for an exact analysis. It is allowed what the exact analysis of
   * moved data shows, and one rounding error of the given size.
   */
  Check vanishes(String property, Rational size, Function<Analysis, Rational> defect) {
    return allowance(size, defect).zero(property, defect.apply(tested), "");
  }

  /** Returns the allowance for a figure of the given size that moves as the defect does. */
  Allowance allowance(Rational size, Function<Analysis, Rational> defect) {
    Rational least = size.isInfinite() ? Rational.ZERO : size.multiply(standard.roundoff());
    Rational feature = size.signum() == 0 ? Rational.INFINITY : size;
    return Allowance.of(probes -> Figures.plus(least, moved.movement(probes, defect)), feature);
  }

  /** Judges a figure against the reference's. */
  Check agrees(String property, Function<Analysis, Rational> figure) {
    Rational expected = figure.apply(exact);
    return vanishes(
        property, expected, analysis -> Figures.distance(figure.apply(analysis), expected));
  }
}
