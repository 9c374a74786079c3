package org.morcheck.properties.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balance;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * How far a system is from having the gain α at every frequency and in every direction (Glover,
 * 1984, Theorem 5.1). The poles may lie on both sides, and a wide system is transposed. Each defect
 * is on the scale of α.
 */
public final class AllPass {
  private AllPass() {}

  /** Judges a system by its gain and, if it is stable, by its gramians too. */
  public static Judgement judge(LinearSystem system, Rational gain, Standard standard) {
    if (system.inputs() != system.outputs() || gain.signum() <= 0 || gain.isInfinite()) {
      throw new BadInputException(
          "An all-pass system is square and has a positive gain. This one is %s, and the gain is %s."
              .formatted(system.d().shape(), gain.toString(6)));
    }
    Original original = new Original(system, Rational.ZERO, standard);
    ModalForm form = original.forms().exact();

    // Here the system is both problem and answer, so its own sensitivity can only excuse a miss.
    Allowance allowance =
        Allowance.of(
                standard,
                Movement.fixed(Size.of(gain).times(standard.roundoff()).times(form.order() + 1.0)),
                Size.of(gain))
            .excusing(
                Agreement.movementOnBoundary(original.poles())::width,
                "rounding errors in this realisation may explain it; balance it first");
    List<Check> checks = new ArrayList<>();
    checks.add(
        allowance.zero(
            "all-pass-gain", original.isImproper() ? Size.INFINITE : gainDefect(form, gain), ""));
    if (form.unstablePoles().isEmpty()) {
      checks.add(allowance.zero("all-pass-gramians", gramianDefect(form, gain), ""));
    }
    return Judgement.of(checks);
  }

  /** Returns the largest ‖H*H − α²I‖/(2α) on the boundary. H*H has each pole twice. */
  static Size gainDefect(ModalForm system, Rational gain) {
    List<Complex> points = Contour.of(system.minus(system)).points();
    system.prepare(points);
    Stream<BigMatrix> values = points.stream().map(system::properValue);
    return Size.largest(
        (system.system().isDiscrete()
                ? values
                : Stream.concat(values, Stream.of(system.system().d())))
            .map(value -> defect(value, gain)));
  }

  private static Size defect(BigMatrix value, Rational gain) {
    BigMatrix tall = value.rows() < value.columns() ? value.transpose() : value;
    Real level = Real.of(gain, value.bits());
    return Size.of(tall.adjoint().multiply(tall).addToDiagonal(Complex.of(level.square().negate())))
        .over(Size.of(level).times(2));
  }

  /**
   * Returns the defect of QB + C*D = 0 and D*D = α²I, in a form that needs no gramian of the whole,
   * which two mirrored poles would take away. Write H = D + H₊ + F~ with H₊ and F stable. Then the
   * stable part of H~H is (B₊*Q₊ + D*C₊)(sI − A₊)⁻¹B₊ + F·H₊ + C_F(sI − A_F)⁻¹(B_F·D + P_F·C_F*),
   * and its Hankel norm over 2α is returned.
   */
  static Size gramianDefect(ModalForm system, Rational gain) {
    StateSpace stable = tallAndContinuous(system.stablePart().system());
    StateSpace unstable = tallAndContinuous(system.part(system.unstablePoles()).system());
    BigMatrix d = stable.d().add(unstable.d());
    BigMatrix aF = unstable.a().adjoint().negate();
    BigMatrix bF = unstable.c().adjoint().negate();
    BigMatrix cF = unstable.b().adjoint();
    BigMatrix q = Balance.gramian(stable.a().adjoint(), stable.c().adjoint(), false);
    BigMatrix p = Balance.gramian(aF, bF, false);
    StateSpace spectrum =
        new StateSpace(
            BigMatrix.blocks(
                stable.a(),
                BigMatrix.zeros(stable.states(), aF.rows(), d.bits()),
                bF.multiply(stable.c()),
                aF),
            stable.b().above(bF.multiply(d).add(p.multiply(cF.adjoint()))),
            stable.b().adjoint().multiply(q).add(d.adjoint().multiply(stable.c())).beside(cF),
            BigMatrix.zeros(d.columns(), d.columns(), d.bits()),
            Rational.ZERO);
    ModalForm form = ModalForm.of(spectrum, system.standard());
    Size norm =
        Size.of(Figures.orZero(Balancing.valuesOf(form.stablePart(), Size.of(gain).power(2)), 0));
    return defect(d, gain).max(norm.over(Size.of(gain).times(2)));
  }

  private static StateSpace tallAndContinuous(StateSpace given) {
    StateSpace s = given.isDiscrete() ? given.bilinear() : given;
    return s.d().rows() < s.d().columns()
        ? new StateSpace(
            s.a().transpose(),
            s.c().transpose(),
            s.b().transpose(),
            s.d().transpose(),
            s.sampleTime())
        : s;
  }

  /**
   * Returns the part beyond the boundary, reflected to a stable one with the same Hankel singular
   * values.
   */
  public static ModalForm mirroredUnstablePart(ModalForm system) {
    StateSpace s = tallAndContinuous(system.part(system.unstablePoles()).system());
    return ModalForm.of(
            new StateSpace(s.a().negate(), s.b(), s.c(), s.d(), s.sampleTime()), system.standard())
        .stablePart();
  }
}
