package org.morcheck.reference.internal.balancing;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Riccati;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A method whose gramians solve Riccati equations of continuous time. A discrete system has those
 * of its bilinear image. That image is truncated and mapped back, which keeps every guarantee, and
 * the gain at z = −1 in place of D.
 */
abstract class RiccatiMember extends FamilyMember {
  /** A zero so many bits nearer to the boundary than any pole is on it, even for few digits. */
  private static final int ON_BOUNDARY_BITS = 128;

  RiccatiMember(Problem problem) {
    super(problem);
  }

  /** Returns the part in continuous time, in the same states. */
  static StateSpace continuous(Modes part, Working working) {
    StateSpace system = part.system();
    if (!system.isDiscrete()) {
      return system;
    }
    if (part.poles().stream()
        .anyMatch(pole -> working.isNegligible(pole.add(Complex.ONE).abs(), Real.ONE))) {
      throw FamilyMessages.poleAtNyquist();
    }
    StateSpace image = system.bilinear();
    // A zero at z = −1 comes from cancellation, which leaves noise in place of the zero.
    BigMatrix d = image.d();
    return image.withD(
        BigMatrix.of(
            d.rows(),
            d.columns(),
            d.bits(),
            (i, j) -> {
              Real terms =
                  system
                      .c()
                      .selectRows(i)
                      .transpose()
                      .scaleRows(moduli(image.b().selectColumns(j)))
                      .norm();
              return working.isNegligible(d.get(i, j).abs(), terms) ? Complex.ZERO : d.get(i, j);
            }));
  }

  private static List<Real> moduli(BigMatrix column) {
    return IntStream.range(0, column.rows()).mapToObj(i -> column.get(i, 0).abs()).toList();
  }

  /** Returns R⁻¹ for a Hermitian R; nothing unless that is positive definite beyond noise. */
  static Optional<BigMatrix> definiteInverse(BigMatrix r, Working working) {
    return Cholesky.lower(r)
        .filter(
            l ->
                IntStream.range(0, r.rows())
                    .noneMatch(
                        i -> working.isNegligible(l.get(i, i).absSquared(), r.get(i, i).real())))
        .map(l -> Lu.of(r).inverse());
  }

  /**
   * Returns the least Q with A*Q + QA + (QG − C*)R⁻¹(QG − C*)* = 0, for a stable A; nothing if R +
   * C(sI − A)⁻¹G + its adjoint is singular somewhere on the axis.
   */
  static Optional<BigMatrix> leastSolution(
      StateSpace s, BigMatrix g, BigMatrix inverseOfR, Working working) {
    BigMatrix gain = g.multiply(inverseOfR);
    double nearestPole =
        Spectrum.eigenvaluesOf(s.a()).stream()
            .mapToDouble(pole -> pole.real().log2())
            .min()
            .orElse(0);
    return Riccati.stabilising(
        s.a().subtract(gain.multiply(s.c())),
        gain.multiply(g.adjoint()).negate(),
        s.c().adjoint().multiply(inverseOfR).multiply(s.c()),
        nearestPole - Math.max(ON_BOUNDARY_BITS, working.targetBits()));
  }

  @Override
  public Optional<StateSpace> residualise(Balancing balancing, Projected leading) {
    StateSpace system = balancing.stable().system();
    if (!system.isDiscrete()) {
      return Optional.empty();
    }
    StateSpace image = system.bilinear().project(leading.w(), leading.v());
    if (image.states() > 0
        && Lu.of(image.a().addToDiagonal(Complex.ONE.negate())).smallestPivot().isZero()) {
      throw FamilyMessages.notCausal();
    }
    return Optional.of(image.bilinear().withSampleTime(system.sampleTime()));
  }

  @Override
  public boolean isProjection() {
    return !problem.system().isDiscrete();
  }

  static Rational sum(List<Rational> values) {
    return values.stream().reduce(Rational.ZERO, Rational::add);
  }
}
