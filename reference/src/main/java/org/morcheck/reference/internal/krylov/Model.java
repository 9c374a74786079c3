package org.morcheck.reference.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;

/** A small dense system C(sE − A)⁻¹B + D. */
public record Model(BigMatrix e, BigMatrix a, BigMatrix b, BigMatrix c, BigMatrix d) {
  /** Real points that are unlikely to be poles, as multiples of a typical frequency. */
  private static final double[] PROBES = {0.8125, -1.171875e-3, 1.40625e3};

  public static Model of(LinearSystem system, Working working) {
    BigMatrix e =
        system.e().map(working::matrix).orElseGet(() -> working.identity(system.states()));
    return new Model(
        e,
        working.matrix(system.a()),
        working.matrix(system.b()),
        working.matrix(system.c()),
        working.matrix(system.d()));
  }

  /** Returns the model whose moments about a point are cTⁱb: E = −T and A = s₀E − I. */
  static Model ofOperator(Scalar point, BigMatrix t, BigMatrix b, BigMatrix c, BigMatrix d) {
    BigMatrix identity = BigMatrix.identity(t.rows(), t.bits());
    if (point.isInfinite()) {
      return new Model(identity, t, b, c, d);
    }
    BigMatrix e = t.negate();
    return new Model(e, e.multiply(Complex.of(point, t.bits())).subtract(identity), b, c, d);
  }

  public int order() {
    return a.rows();
  }

  public boolean isReal() {
    return Stream.of(e, a, b, c, d).allMatch(BigMatrix::isReal);
  }

  /** Returns H − D at a point that is no pole. */
  BigMatrix valueAt(Complex point) {
    return c.multiply(Lu.of(e.multiply(point).subtract(a)).solve(b));
  }

  /** Returns a power of two near |A|/|E|, times each probe. */
  List<Complex> probes() {
    int exponent = a.isZero() || e.isZero() ? 0 : (int) (a.magnitude() - e.magnitude());
    return Arrays.stream(PROBES)
        .mapToObj(probe -> Complex.of(probe, 0, a.bits()).timesPowerOfTwo(exponent))
        .toList();
  }

  /** Returns (A − σE)⁻¹E, which has the eigenvalue 1/(λ − σ) for each pole λ. */
  BigMatrix resolvent(Complex shift) {
    return Lu.of(a.subtract(e.multiply(shift))).solve(e);
  }

  Complex regularPoint() {
    return probes().stream()
        .filter(
            shift -> order() == 0 || !Lu.of(a.subtract(e.multiply(shift))).smallestPivot().isZero())
        .findFirst()
        .orElseThrow(KrylovErrors::singularPencil);
  }

  /** Returns the finite poles. The infinite ones are first removed by restricting to the range. */
  public List<Complex> poles(Working working) {
    Complex shift = regularPoint();
    BigMatrix t = resolvent(shift);
    Real scale = t.norm();
    for (BigMatrix q = Ranks.range(t, scale, working);
        q.columns() < t.rows();
        q = Ranks.range(t, scale, working)) {
      t = q.adjoint().multiply(t).multiply(q);
    }
    return Spectrum.eigenvaluesOf(t).stream()
        .map(value -> shift.add(value.reciprocal()))
        .map(pole -> pole.abs().log2() < shift.log2() - 0.75 * working.bits() ? Complex.ZERO : pole)
        .toList();
  }

  /** Compares two runs by their transfer functions, off the real axis. */
  double agreementWith(Model coarse) {
    if (order() != coarse.order()) {
      return Agreement.NONE;
    }
    Real scale = Real.ZERO;
    Real difference = Real.ZERO;
    for (Complex probe : probes()) {
      Complex point = probe.multiply(Complex.of(0.625, 0.75, a.bits()));
      scale = scale.max(valueAt(point).norm());
      difference = difference.max(valueAt(point).subtract(coarse.valueAt(point)).norm());
    }
    // The transfer function may vanish; then its rounding errors are small beside the matrices.
    Real floor = b.norm().multiply(c.norm()).timesPowerOfTwo(-a.bits() / 2);
    return Agreement.relativeTo(a.isZero() ? scale : scale.max(floor.divide(a.norm())), difference);
  }

  Model withBits(int bits) {
    return new Model(
        e.withBits(bits), a.withBits(bits), b.withBits(bits), c.withBits(bits), d.withBits(bits));
  }

  /** Moves each of E, A, B and C a fraction 2^power of the way to another model's. */
  Model movedTowards(Model other, int power) {
    BinaryOperator<BigMatrix> move =
        (from, to) -> from.add(to.subtract(from).timesPowerOfTwo(power));
    return new Model(
        move.apply(e, other.e),
        move.apply(a, other.a),
        move.apply(b, other.b),
        move.apply(c, other.c),
        d);
  }

  /** Writes every digit of the run: near a breakdown a model needs more than were asked for. */
  LinearSystem toSystem(Rational sampleTime) {
    return LinearSystem.of(written(a), written(b), written(c), written(d))
        .withE(written(e))
        .withSampleTime(sampleTime);
  }

  Matrix written(BigMatrix matrix) {
    return matrix.toDecimal((int) (a.bits() * Math.log10(2)));
  }
}
