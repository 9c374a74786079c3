package org.morcheck.properties.internal;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * How far a square system is from having the gain α at every frequency and in every direction
 * (Glover, 1984, Theorem 5.1). Each defect is on the scale of α, and zero for an all-pass system.
 */
public final class AllPass {
  private AllPass() {}

  /** Judges a system by its gain and, if it is stable, by its gramians too. */
  public static List<Check> checks(LinearSystem system, Rational gain, Standard standard) {
    if (system.inputs() != system.outputs() || gain.signum() <= 0 || gain.isInfinite()) {
      throw new BadInputException(
          "An all-pass system is square and has a positive gain. This one is "
              + system.d().shape()
              + ", and the gain is "
              + gain.toString(6)
              + ".");
    }
    Engine reference = standard.reference();
    Rounding rounding = new Rounding(standard);
    Probes<Rational> moved =
        new Probes<>(
            seed ->
                standard
                    .peakGain(Systems.difference(rounding.inNorm(system, seed), system))
                    .gain());
    // Here the system is both problem and answer, so its own sensitivity can only excuse a miss.
    Allowance allowance =
        Allowance.fixed(
                Figures.times(system.states() + 1L, gain.multiply(standard.roundoff())), gain)
            .excusing(() -> moved.movement(2, distance -> distance));
    List<Check> checks = new ArrayList<>();
    checks.add(allowance.zero("all-pass-gain", gainDefect(system, gain, standard), ""));
    if (reference.analyze(system).isStable()) {
      checks.add(allowance.zero("all-pass-gramians", gramianDefect(system, gain, standard), ""));
    }
    return checks;
  }

  /**
   * Returns the peak over the boundary of ‖H*H − α²I‖/(2α), which is near the largest |σᵢ(H) − α|.
   * The poles may lie on both sides. It costs a level-set iteration on 2n states.
   */
  public static Rational gainDefect(LinearSystem system, Rational gain, Standard standard) {
    Blocks h = Blocks.of(continuous(system, standard), standard);
    BigMatrix outputAdjoint = h.c().adjoint();
    BigMatrix feedthroughAdjoint = h.d().adjoint();
    // H followed by its para-conjugate (−A*, −C*, B*, D*).
    LinearSystem spectrum =
        LinearSystem.of(
            BigMatrix.blocks(
                    h.a(),
                    h.a().multiply(Real.ZERO),
                    outputAdjoint.multiply(h.c()).negate(),
                    h.a().adjoint().negate())
                .toMatrix(),
            h.b().above(outputAdjoint.multiply(h.d()).negate()).toMatrix(),
            feedthroughAdjoint.multiply(h.c()).beside(h.b().adjoint()).toMatrix(),
            h.feedthroughDefect(gain).toMatrix());
    return standard.roughPeakGain(spectrum).gain().divide(Figures.times(2, gain));
  }

  /**
   * Returns the defect of PQ = α²I, QB + C*D = 0 and D*D = α²I for a stable system. They are tested
   * in balanced coordinates, and a state counts in proportion to its Hankel singular value, so that
   * states which cancel do no harm.
   */
  public static Rational gramianDefect(LinearSystem system, Rational gain, Standard standard) {
    Analysis analysis = standard.reference().analyze(continuous(system, standard));
    Blocks h = Blocks.of(analysis.balanced(), standard);
    List<Rational> values = analysis.hankelValues().values();
    BigMatrix coupling = h.c().adjoint().multiply(h.d());
    Rational defect = h.feedthroughDefect(gain).norm().toRational().divide(Figures.times(2, gain));
    for (int state = 0; state < h.a().rows(); state++) {
      Rational value = values.get(state);
      BigMatrix input = h.b().rowRange(state, state + 1);
      BigMatrix residual =
          input.multiply(Real.of(value, input.bits())).add(coupling.rowRange(state, state + 1));
      Rational relative = Figures.ratio(residual.norm().toRational(), h.b().norm().toRational());
      defect =
          Figures.max(
              defect, Figures.min(value, Figures.max(Figures.distance(value, gain), relative)));
    }
    return defect;
  }

  private static LinearSystem continuous(LinearSystem system, Standard standard) {
    return system.isDiscrete()
        ? standard.reference().analyze(system).bilinear()
        : StandardForm.of(system, standard);
  }

  private record Blocks(BigMatrix a, BigMatrix b, BigMatrix c, BigMatrix d) {
    static Blocks of(LinearSystem system, Standard standard) {
      return new Blocks(
          standard.lift(system.a()),
          standard.lift(system.b()),
          standard.lift(system.c()),
          standard.lift(system.d()));
    }

    /** Returns D*D − α²I. */
    BigMatrix feedthroughDefect(Rational gain) {
      return d.adjoint()
          .multiply(d)
          .addToDiagonal(Complex.of(Real.of(gain.multiply(gain).negate(), d.bits())));
    }
  }
}
