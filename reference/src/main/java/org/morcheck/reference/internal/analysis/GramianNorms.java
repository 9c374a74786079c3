package org.morcheck.reference.internal.analysis;

import java.util.List;
import org.morcheck.model.Gramians;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;

/** The gramians, and the L2 norm that follows from them. */
final class GramianNorms {
  private GramianNorms() {}

  /** Each gramian is right to the digits asked for of its norm. */
  static Gramians gramians(Problem problem) {
    Accuracy accuracy = problem.accuracy();
    List<BigMatrix> both =
        accuracy.converge(
            "the gramians",
            working -> {
              Modes modes = problem.modes(working).requireClearance(working);
              return List.of(
                  congruent(modes.spectrum().right(), modes.controllability()),
                  congruent(modes.spectrum().left().adjoint(), modes.observability()));
            },
            Agreement.ofLists(Agreement::ofMatrices));
    return new Gramians(
        both.get(0).toDecimal(accuracy.outputDigits()),
        both.get(1).toDecimal(accuracy.outputDigits()));
  }

  private static BigMatrix congruent(BigMatrix t, BigMatrix x) {
    return t.multiply(x).multiply(t.adjoint()).hermitianPart();
  }

  /** Takes a system whose gain is bounded. */
  static Rational l2Norm(Problem problem) {
    if (!problem.system().isDiscrete() && !problem.finitePart().feedthrough().isZero()) {
      return Rational.INFINITY;
    }
    Accuracy accuracy = problem.accuracy();
    return accuracy
        .converge("the H2 norm", working -> squaredNorm(problem, working), Agreement::ofReals)
        .sqrt()
        .toDecimal(accuracy.outputDigits());
  }

  /**
   * The stable and unstable parts are orthogonal, and the gramian of the latter is negative. But in
   * discrete time the unstable part has a constant term, its value at 0, which belongs with D.
   */
  private static Real squaredNorm(Problem problem, Working working) {
    BigMatrix d = working.matrix(problem.finitePart().feedthrough());
    if (problem.structure().isConstant()) {
      return d.norm().square();
    }
    Modes modes = problem.offBoundary(working);
    Modes unstable = modes.unstablePart();
    Real square = outputEnergy(modes.stablePart()).subtract(outputEnergy(unstable));
    if (problem.system().isDiscrete()) {
      BigMatrix constant = unstable.system().strictlyProper().valueAt(Complex.ZERO);
      square = square.add(d.add(constant).norm().square()).subtract(constant.norm().square());
    }
    square = square.max(Real.ZERO);
    working.requireSpare(
        2 * modes.modeSize() + modes.clearance() - square.log2(), "the modes cancel");
    return square;
  }

  /** Returns trace(CPC*). */
  private static Real outputEnergy(Modes part) {
    BigMatrix c = part.system().c();
    return c.multiply(part.controllability()).multiply(c.adjoint()).trace().real();
  }
}
