package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.krylov.KrylovErrors;

/**
 * Reflects a model's unstable poles by an all-pass factor on its outputs, one real pole or one
 * conjugate pair at a time. For SISO the factor is (s − λ)/(s + λ̄), or (z − λ)/(λ̄z − 1).
 *
 * <p>The factor's zeros cancel the poles, so the product is an output injection. With the poles in
 * a leading block Λ that is observed through Y, let Q solve Λ*Q + QΛ = Y*Y, or Λ*QΛ − Q = Y*Y. The
 * injection is L = Q⁻¹Y*, or L = Q⁻¹Λ⁻*Y* with the outputs scaled by (I + YQ⁻¹Y*)^(−1/2).
 */
record Stabilizer(TimeDomain domain, Point regular) {
  private static final double ON_BOUNDARY = 8 * Roundoff.EPSILON;
  private static final double GAIN_TOLERANCE = 1e-7;
  private static final int GAIN_SAMPLES = 8;

  /** Returns F·Ĥ, for the all-pass F whose value at infinity is Hermitian and positive definite. */
  SmallModel stabilize(SmallModel model) {
    int inputs = model.d().columns();
    int outputs = model.d().rows();
    // Further inputs that feed straight through pick up F(∞), which in continuous time is I.
    SmallModel both =
        reflectAll(
            new SmallModel(
                model.e(),
                model.a(),
                model.b().padded(model.order(), inputs + outputs),
                model.c(),
                model.d().beside(ComplexMatrix.identity(outputs))));
    Svd svd = Svd.of(both.d().columnRange(inputs, inputs + outputs).realForm());
    ComplexMatrix phase =
        outputs == 1 || domain == TimeDomain.CONTINUOUS
            ? ComplexMatrix.identity(outputs)
            : ComplexMatrix.unstacked(
                svd.u(2 * outputs).timesTranspose(svd.v(2 * outputs)).columnRange(0, outputs));
    phase = model.isReal() ? ComplexMatrix.of(phase.re()) : phase;
    SmallModel result =
        new SmallModel(
            both.e(),
            both.a(),
            both.b().columnRange(0, inputs),
            phase.adjointTimes(both.c()),
            phase.adjointTimes(both.d().columnRange(0, inputs)));
    if (!keepsGain(model, result)) {
      throw tooSensitive();
    }
    return result;
  }

  private SmallModel reflectAll(SmallModel model) {
    SmallModel current = model;
    for (int step = 0; step <= 2 * model.order(); step++) {
      List<Complex> unstable = domain.unstable(current.poles(regular));
      if (unstable.isEmpty()) {
        return current;
      }
      Complex pole = unstable.get(0);
      if (domain.excess(pole) <= ON_BOUNDARY) {
        throw KrylovErrors.boundaryPole(pole.toScalar());
      }
      current = reflect(current.equilibrated(), pole);
    }
    throw tooSensitive();
  }

  private static NoAnswerException tooSensitive() {
    return new NoAnswerException(
        "The model's poles are too sensitive to be reflected in double precision."
            + " Choose a lower order, or use --engine reference.");
  }

  /** A nearly defective pair can defeat double; a few frequencies among the poles' show that. */
  private boolean keepsGain(SmallModel before, SmallModel after) {
    double[] sizes = after.poles(regular).stream().mapToDouble(Complex::abs).sorted().toArray();
    double largest = 0;
    double change = 0;
    // The outer poles may be infinite ones that rounding has moved, where no gain is accurate.
    for (int i = 0; i < (sizes.length + 1) / 2; i += 1 + sizes.length / GAIN_SAMPLES) {
      Complex onAxis = new Complex(0, Math.E / 3 * sizes[i]);
      Complex point =
          domain == TimeDomain.CONTINUOUS
              ? onAxis
              : Complex.ONE.plus(onAxis).over(Complex.ONE.minus(onAxis));
      double gain = before.valueAt(point).norm();
      largest = Math.max(largest, gain);
      change = Math.max(change, Math.abs(gain - after.valueAt(point).norm()));
    }
    return change <= GAIN_TOLERANCE * largest;
  }

  private SmallModel reflect(SmallModel model, Complex pole) {
    ComplexMatrix vector = Point.of(pole).combine(model.e(), model.a()).nullVector();
    ComplexMatrix x = model.isReal() ? vector.parts() : vector;
    int size = x.columns();
    // Of EX and AX, which span the same space, the larger is the more accurate.
    ComplexMatrix image =
        pole.abs() * model.e().norm() > model.a().norm() ? model.a().times(x) : model.e().times(x);
    SmallModel split =
        model.transformed(
            image.orthonormal(model.order()).conjugate(), x.orthonormal(model.order()));
    ComplexMatrix e = split.e().padded(model.order(), model.order());
    ComplexMatrix a = split.a().padded(model.order(), model.order());
    e.set(size, 0, ComplexMatrix.zeros(model.order() - size, size));
    a.set(size, 0, ComplexMatrix.zeros(model.order() - size, size));
    return inject(new SmallModel(e, a, split.b(), split.c(), split.d()), size);
  }

  /**
   * The leading states are first scaled so that Y has norm 1. A spurious pole is barely observed,
   * and would otherwise need a huge injection.
   */
  private SmallModel inject(SmallModel model, int size) {
    int order = model.order();
    double strength = model.c().columnRange(0, size).norm();
    double reference = model.c().norm() == 0 ? 1 : model.c().norm();
    ComplexMatrix y = ComplexMatrix.zeros(model.c().rows(), size);
    y.set(0, 0, Complex.of(reference));
    if (strength > 0) {
      y = model.c().columnRange(0, size).times(reference / strength);
    }
    double[] shrink = new double[order];
    Arrays.setAll(shrink, state -> state < size ? strength / reference : 1);
    ComplexMatrix e = model.e().rowsScaledBy(shrink);
    ComplexMatrix a = model.a().rowsScaledBy(shrink);
    ComplexMatrix leadingE = model.e().block(0, 0, size, size);
    ComplexMatrix leadingA = model.a().block(0, 0, size, size);
    e.set(0, 0, leadingE);
    a.set(0, 0, leadingA);
    ComplexMatrix c = y.beside(model.c().columnRange(size, order));
    ComplexMatrix lambda = leadingE.solve(leadingA);
    ComplexMatrix q = gramian(lambda, y.adjointTimes(y));
    ComplexMatrix gain =
        q.solve(
            domain == TimeDomain.CONTINUOUS ? y.adjoint() : lambda.adjoint().solve(y.adjoint()));
    ComplexMatrix injection = leadingE.times(gain).padded(order, y.rows());
    ComplexMatrix injected = a.minus(injection.times(c));
    if (domain == TimeDomain.DISCRETE && size == 1) {
      // Λ − LY is 1/λ̄, and would cancel where the pole is far out.
      injected.set(0, 0, leadingE.times(lambda.adjoint().inverse()));
    }
    ComplexMatrix b = model.b().rowsScaledBy(shrink).minus(injection.times(model.d()));
    ComplexMatrix outputs =
        domain == TimeDomain.CONTINUOUS ? c.beside(model.d()) : rescaled(c.beside(model.d()), q);
    return new SmallModel(
        e,
        injected,
        b,
        outputs.columnRange(0, order),
        outputs.columnRange(order, outputs.columns()));
  }

  /**
   * Scales [Y, …] within the range of Y, so that a pole far out does not swamp the other outputs.
   */
  private static ComplexMatrix rescaled(ComplexMatrix outputs, ComplexMatrix q) {
    int size = q.rows();
    int rank = Math.min(size, outputs.rows());
    ComplexMatrix basis = outputs.columnRange(0, size).orthonormal(outputs.rows());
    ComplexMatrix rotated = basis.adjointTimes(outputs);
    rotated.set(rank, 0, ComplexMatrix.zeros(outputs.rows() - rank, size));
    ComplexMatrix y = rotated.block(0, 0, rank, size);
    ComplexMatrix factor =
        inverseFactor(ComplexMatrix.identity(rank).plus(y.times(q.solve(y.adjoint()))));
    rotated.set(0, 0, factor.times(rotated.rowRange(0, rank)));
    return basis.times(rotated);
  }

  /** Solves the equation for Q, of order 1 or 2, as a linear system in its entries. */
  private ComplexMatrix gramian(ComplexMatrix lambda, ComplexMatrix right) {
    int size = lambda.rows();
    List<ComplexMatrix> images = new ArrayList<>();
    for (int entry = 0; entry < size * size; entry++) {
      ComplexMatrix q = ComplexMatrix.zeros(size, size);
      q.set(entry % size, entry / size, Complex.ONE);
      images.add(
          stacked(
              domain == TimeDomain.CONTINUOUS
                  ? lambda.adjointTimes(q).plus(q.times(lambda))
                  : lambda.adjointTimes(q).times(lambda).minus(q)));
    }
    ComplexMatrix solution = ComplexMatrix.join(size * size, images).solve(stacked(right));
    return size == 1 ? solution : solution.rowRange(0, 2).beside(solution.rowRange(2, 4));
  }

  private static ComplexMatrix stacked(ComplexMatrix square) {
    return square.columns() == 1 ? square : square.column(0).above(square.column(1));
  }

  /** Returns a W with W*W = S⁻¹, for a positive definite S, by elimination. */
  private static ComplexMatrix inverseFactor(ComplexMatrix s) {
    ComplexMatrix factor = ComplexMatrix.identity(s.rows());
    for (int i = 0; i < s.rows(); i++) {
      ComplexMatrix done = factor.rowRange(0, i);
      ComplexMatrix unit = factor.rowRange(i, i + 1);
      ComplexMatrix row = unit.minus(unit.times(s).times(done.adjoint()).times(done));
      factor.set(i, 0, row.times(1 / Math.sqrt(row.times(s).times(row.adjoint()).get(0, 0).re())));
    }
    return factor;
  }
}
