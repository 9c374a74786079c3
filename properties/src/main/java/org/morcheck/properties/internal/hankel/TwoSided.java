package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** A system with poles on both sides of the boundary, seen in continuous time. */
final class TwoSided {
  private static final int ROUGH_DIGITS = 6;

  private final LinearSystem system;
  private final Standard standard;

  /** The bilinear map keeps every gain and every Hankel singular value. */
  TwoSided(LinearSystem given, Standard standard) {
    this.system = given.isDiscrete() ? standard.reference().analyze(given).bilinear() : given;
    this.standard = standard;
  }

  /** Returns the Hankel singular values of the stable part. */
  List<Rational> stableValues() {
    return valuesOf(system, standard.precision().digits());
  }

  /** Returns the Hankel singular values of the unstable part's mirror image. */
  List<Rational> unstableValues() {
    return valuesOf(mirrored(system), standard.precision().digits());
  }

  /** Returns how far the response strays from that at infinity, at the frequencies of the poles. */
  Rational variation() {
    List<Matrix> response =
        Frequencies.response(
            standard.reference(), system, Sensitivity.frequenciesOf(system, standard));
    return Figures.max(response.stream().map(value -> Figures.distance(value, system.d())));
  }

  /** Returns the gain at s = ∞, or z = −1. */
  Rational gainAtInfinity() {
    return standard.peakGain(Systems.constant(system.d())).gain();
  }

  private List<Rational> valuesOf(LinearSystem side, int digits) {
    return standard.withDigits(digits).analyze(side).hankelValues().values();
  }

  private static LinearSystem mirrored(LinearSystem h) {
    return Systems.with(
        h, Systems.map(h.a(), Scalar::negate), h.b(), Systems.map(h.c(), Scalar::negate), h.d());
  }

  /**
   * Returns the largest ‖H*H − α²I‖/(2α) at the frequencies of the poles, and at infinity. A wide
   * system is transposed first.
   */
  Rational gainDefect(Rational gain) {
    List<Rational> frequencies = new ArrayList<>(Sensitivity.frequenciesOf(system, standard));
    frequencies.add(Rational.INFINITY);
    return Figures.max(
        Frequencies.response(standard.reference(), tall(), frequencies).stream()
            .map(value -> defectOf(standard.lift(value), gain)));
  }

  private static Rational defectOf(BigMatrix value, Rational gain) {
    Complex square = Complex.of(Real.of(gain.multiply(gain), value.bits()));
    return value
        .adjoint()
        .multiply(value)
        .addToDiagonal(square.negate())
        .norm()
        .toRational()
        .divide(Figures.times(2, gain));
  }

  private LinearSystem tall() {
    return system.outputs() < system.inputs() ? system.transpose() : system;
  }

  /**
   * Returns the defect of QB + C*D = 0 and D*D = α²I, in a form that needs no gramian of the whole,
   * which two mirrored poles would take away. Write H = D + H₊ + F~ with H₊ and F stable. Then the
   * stable part of H~H is (B₊*Q₊ + D*C₊)(sI − A₊)⁻¹B₊ + F·H₊ + C_F(sI − A_F)⁻¹(B_F·D + P_F·C_F*),
   * and its Hankel norm over 2α is returned. Unlike samples of the gain, that misses no narrow
   * peak.
   */
  Rational gramianDefect(Rational gain) {
    StableSplit split = standard.reference().analyze(tall()).split();
    BigMatrix a = standard.lift(split.stable().a());
    BigMatrix b = standard.lift(split.stable().b());
    BigMatrix c = standard.lift(split.stable().c());
    BigMatrix d = standard.lift(split.stable().d());
    BigMatrix aF = standard.lift(split.unstable().a()).adjoint().negate();
    BigMatrix bF = standard.lift(split.unstable().c()).adjoint().negate();
    BigMatrix cF = standard.lift(split.unstable().b()).adjoint();
    BigMatrix q = observability(split.stable());
    BigMatrix p = observability(mirrored(split.unstable()));
    LinearSystem spectrum =
        LinearSystem.of(
            BigMatrix.blocks(a, BigMatrix.zeros(a.rows(), aF.rows(), a.bits()), bF.multiply(c), aF)
                .toMatrix(),
            b.above(bF.multiply(d).add(p.multiply(cF.adjoint()))).toMatrix(),
            b.adjoint().multiply(q).add(d.adjoint().multiply(c)).beside(cF).toMatrix());
    Rational hankelNorm = Figures.orZero(valuesOf(spectrum, ROUGH_DIGITS), 0);
    return Figures.max(defectOf(d, gain), hankelNorm.divide(Figures.times(2, gain)));
  }

  /**
   * A solver at a fixed precision can lose every digit on a nearly defective A; the reference earns
   * them.
   */
  private BigMatrix observability(LinearSystem stable) {
    return standard.lift(standard.reference().analyze(stable).gramians().observability());
  }
}
