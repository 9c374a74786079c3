package org.morcheck.reports.internal.misprints;

import static org.morcheck.reports.internal.misprints.Misprint.REFERENCE;
import static org.morcheck.reports.internal.study.Deformations.lift;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.spi.Samples;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reports.internal.study.Deformations;

/** The misprints in the account of balancing and Hankel-norm approximation. */
final class HankelMisprints {
  private HankelMisprints() {}

  static List<Misprint> all() {
    return List.of(
        new Misprint(
            "Where the poles of a discrete truncation lie",
            Source.HANKEL,
            "The print leaves a truncated discrete system no poles in the closed unit disk. It has none outside the open disk.",
            "H(z) = (z² + 1)/z³, truncated to order 2.",
            HankelMisprints::discretePoles),
        new Misprint(
            "The unitary matrix of the optimal dilation",
            Source.HANKEL,
            "The print asks for B₁U = C₁*. The formulas need B₁ = C₁*U, so the print gives U* for U. One input and one output hide the slip.",
            "A balanced system with σ = (2, 1), B = [3 4; 1 0] and C = [5 0; 0 1], reduced to order 1. U is a quarter turn.",
            HankelMisprints::unitary),
        new Misprint(
            "The size of the optimal dilation",
            Source.HANKEL,
            "The print gives the dilation r states, where r is the multiplicity of σₖ₊₁. It has n − r.",
            "gallery:canonical-5 at order 2, where r = 1.",
            HankelMisprints::dilationSize),
        new Misprint(
            "The formula for all suboptimal approximants",
            Source.HANKEL,
            "The print has H − Ĥ = (Θ₁₁Δ + Θ₁₂)(Θ₂₁Δ + Θ₂₂)⁻¹. The right side lacks a factor ε.",
            "gallery:canonical-3 with ε = 0.75 and Δ = 1, at ω = 1.",
            HankelMisprints::missingLevel),
        new Misprint(
            "The ripples of the analog filters",
            Source.HANKEL,
            "The text gives ripples that are ten times too small to reproduce its own table.",
            "The Chebyshev 2 filter of order 20, with a stop-band gain of 0.01 as printed and of 0.1 as corrected.",
            HankelMisprints::ripples));
  }

  private static Evidence discretePoles() {
    LinearSystem system = Gallery.get("fir-example");
    List<Scalar> poles =
        REFERENCE.analyze(REFERENCE.reduce(system, BalancedTruncation.toOrder(2)).model()).poles();
    return Evidence.ofClaim(
        system,
        "Poles inside the unit disk",
        0,
        2,
        poles.size() - Systems.unstableCount(poles, true));
  }

  private static Evidence unitary() {
    BigMatrix b = lift(Matrix.ofRows(new double[] {3, 4}, new double[] {1, 0}));
    BigMatrix c = lift(Matrix.ofRows(new double[] {5, 0}, new double[] {0, 1}));
    List<Real> sigma = List.of(Real.of(2, b.bits()), Real.of(1, b.bits()));
    BigMatrix a =
        Deformations.balancedStateMatrix(sigma, b.multiply(b.adjoint()), c.adjoint().multiply(c));
    LinearSystem system = LinearSystem.of(a.toMatrix(), b.toMatrix(), c.toMatrix());
    BigMatrix u = lift(Matrix.ofRows(new double[] {0, -1}, new double[] {1, 0}));
    return Evidence.ofFormula(
        system,
        "Peak gain of H − Ĥ, which must be σ₂",
        Rational.ONE,
        dilationError(system, sigma.get(0), u.adjoint()),
        dilationError(system, sigma.get(0), u));
  }

  /** With ε = 1: Ĉ = (Cσ − UB*)/(1 − σ²), B̂ = C*U − σB and Â = C*Ĉ − A*, on the first state. */
  private static Rational dilationError(LinearSystem system, Real sigma, BigMatrix u) {
    BigMatrix a = lift(system.a()).block(0, 1, 0, 1);
    BigMatrix b = lift(system.b()).rowRange(0, 1);
    BigMatrix c = lift(system.c()).columnRange(0, 1);
    BigMatrix newC =
        c.multiply(sigma)
            .subtract(u.multiply(b.adjoint()))
            .multiply(Real.ONE.subtract(sigma.square()).reciprocal());
    LinearSystem dilation =
        LinearSystem.of(
            c.adjoint().multiply(newC).subtract(a.adjoint()).toMatrix(),
            c.adjoint().multiply(u).subtract(b.multiply(sigma)).toMatrix(),
            newC.toMatrix(),
            u.toMatrix());
    return REFERENCE.analyze(Systems.difference(system, dilation)).peakGain().gain();
  }

  private static Evidence dilationSize() {
    LinearSystem system = Gallery.get("canonical-5");
    LinearSystem dilation =
        REFERENCE
            .reduce(system, HankelApproximation.toOrder(2))
            .details(HankelDetails.class)
            .dilation()
            .whole();
    return Evidence.ofClaim(
        system,
        "States of a minimal realisation",
        1,
        4,
        REFERENCE.analyze(dilation).minimal().states());
  }

  private static Evidence missingLevel() {
    LinearSystem system = Gallery.get("canonical-3");
    Rational level = Rational.of(3, 4);
    LinearSystem dilation =
        REFERENCE
            .reduce(system, SuboptimalApproximation.atLevel(level))
            .details(HankelDetails.class)
            .dilation()
            .whole();
    Matrix theta = valueAtOne(REFERENCE.hankel().generator(system, level));
    Rational fraction =
        Figures.abs(
            theta.get(0, 0).add(theta.get(0, 1)).divide(theta.get(1, 0).add(theta.get(1, 1))));
    return Evidence.ofFormula(
        system,
        "Gain of H − Ĥ",
        Figures.norm(valueAtOne(Systems.difference(system, dilation))),
        fraction,
        fraction.multiply(level));
  }

  private static Matrix valueAtOne(LinearSystem system) {
    return REFERENCE.analyze(system).frequencyResponse(List.of(Rational.ONE)).get(0);
  }

  private static Evidence ripples() {
    LinearSystem corrected = Samples.chebyshev2(20, Rational.of(1, 10));
    Function<LinearSystem, Rational> ninth =
        filter -> REFERENCE.analyze(filter).hankelValues().values().get(8);
    return Evidence.ofFormula(
        corrected,
        "σ₉, as the table has it",
        Rational.parse("0.0506"),
        ninth.apply(Samples.chebyshev2(20, Rational.of(1, 100))),
        ninth.apply(corrected));
  }
}
