package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexSvd;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.sparse.Block;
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
record Stabilizer(Boundary boundary, Point regular) {
  private static final double ON_BOUNDARY = 8 * Roundoff.EPSILON;
  private static final double GAIN_TOLERANCE = 1e-7;
  private static final int GAIN_SAMPLES = 8;

  SmallModel stabilize(SmallModel model) {
    SmallModel current = model;
    for (int step = 0; step <= 2 * model.order(); step++) {
      List<Complex> unstable = boundary.unstable(current.poles(regular));
      if (unstable.isEmpty()) {
        if (keepsGain(model, current)) {
          return current;
        }
        break;
      }
      Complex pole = unstable.get(0);
      if (boundary.excess(pole) <= ON_BOUNDARY) {
        throw KrylovErrors.boundaryPole(pole.toScalar());
      }
      current = reflect(current.equilibrated(), pole);
    }
    throw new NoAnswerException(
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
          boundary == Boundary.AXIS
              ? onAxis
              : Complex.ONE.plus(onAxis).over(Complex.ONE.minus(onAxis));
      double gain = before.valueAt(point).norm();
      largest = Math.max(largest, gain);
      change = Math.max(change, Math.abs(gain - after.valueAt(point).norm()));
    }
    return change <= GAIN_TOLERANCE * largest;
  }

  private SmallModel reflect(SmallModel model, Complex pole) {
    Block vector = nullVector(Point.of(pole).combine(model.e(), model.a()));
    Block x = model.isReal() ? vector.parts() : vector;
    int size = x.columns();
    // Of EX and AX, which span the same space, the larger is the more accurate.
    Block image =
        pole.abs() * model.e().norm() > model.a().norm() ? model.a().times(x) : model.e().times(x);
    SmallModel split =
        model.transformed(
            image.orthonormal(model.order()).conjugate(), x.orthonormal(model.order()));
    Block e = split.e().padded(model.order(), model.order());
    Block a = split.a().padded(model.order(), model.order());
    e.set(size, 0, Block.zeros(model.order() - size, size));
    a.set(size, 0, Block.zeros(model.order() - size, size));
    return inject(new SmallModel(e, a, split.b(), split.c(), split.d()), size);
  }

  private static Block nullVector(Block singular) {
    int last = singular.rows() - 1;
    return singular.isReal()
        ? Block.of(Svd.of(singular.real()).v(last + 1)).column(last)
        : Block.of(ComplexSvd.of(singular.toComplex()).v()).column(last);
  }

  /**
   * The leading states are first scaled so that Y has norm 1. A spurious pole is barely observed,
   * and would otherwise need a huge injection.
   */
  private SmallModel inject(SmallModel model, int size) {
    int order = model.order();
    double strength = model.c().columnRange(0, size).norm();
    double reference = model.c().norm() == 0 ? 1 : model.c().norm();
    Block y = Block.zeros(model.c().rows(), size);
    y.set(0, 0, Complex.of(reference));
    if (strength > 0) {
      y = model.c().columnRange(0, size).times(reference / strength);
    }
    double[] shrink = new double[order];
    Arrays.setAll(shrink, state -> state < size ? strength / reference : 1);
    Block e = model.e().rowsScaledBy(shrink);
    Block a = model.a().rowsScaledBy(shrink);
    Block leadingE = model.e().block(0, 0, size, size);
    Block leadingA = model.a().block(0, 0, size, size);
    e.set(0, 0, leadingE);
    a.set(0, 0, leadingA);
    Block c = y.beside(model.c().columnRange(size, order));
    Block lambda = leadingE.solve(leadingA);
    Block q = gramian(lambda, y.adjointTimes(y));
    Block gain =
        q.solve(boundary == Boundary.AXIS ? y.adjoint() : lambda.adjoint().solve(y.adjoint()));
    Block injection = leadingE.times(gain).padded(order, y.rows());
    Block injected = a.minus(injection.times(c));
    if (boundary == Boundary.CIRCLE && size == 1) {
      // Λ − LY is 1/λ̄, and would cancel where the pole is far out.
      injected.set(0, 0, leadingE.times(lambda.adjoint().inverse()));
    }
    Block b = model.b().rowsScaledBy(shrink).minus(injection.times(model.d()));
    Block outputs =
        boundary == Boundary.AXIS ? c.beside(model.d()) : rescaled(c.beside(model.d()), q);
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
  private static Block rescaled(Block outputs, Block q) {
    int size = q.rows();
    int rank = Math.min(size, outputs.rows());
    Block basis = outputs.columnRange(0, size).orthonormal(outputs.rows());
    Block rotated = basis.adjointTimes(outputs);
    rotated.set(rank, 0, Block.zeros(outputs.rows() - rank, size));
    Block y = rotated.block(0, 0, rank, size);
    Block factor = inverseFactor(Block.identity(rank).plus(y.times(q.solve(y.adjoint()))));
    rotated.set(0, 0, factor.times(rotated.rowRange(0, rank)));
    return basis.times(rotated);
  }

  /** Solves the equation for Q, of order 1 or 2, as a linear system in its entries. */
  private Block gramian(Block lambda, Block right) {
    int size = lambda.rows();
    List<Block> images = new ArrayList<>();
    for (int entry = 0; entry < size * size; entry++) {
      Block q = Block.zeros(size, size);
      q.set(entry % size, entry / size, Complex.ONE);
      images.add(
          stacked(
              boundary == Boundary.AXIS
                  ? lambda.adjointTimes(q).plus(q.times(lambda))
                  : lambda.adjointTimes(q).times(lambda).minus(q)));
    }
    Block solution = Block.join(size * size, images).solve(stacked(right));
    return size == 1 ? solution : solution.rowRange(0, 2).beside(solution.rowRange(2, 4));
  }

  private static Block stacked(Block square) {
    return square.columns() == 1 ? square : square.column(0).above(square.column(1));
  }

  /** Returns a W with W*W = S⁻¹, for a positive definite S, by elimination. */
  private static Block inverseFactor(Block s) {
    Block factor = Block.identity(s.rows());
    for (int i = 0; i < s.rows(); i++) {
      Block done = factor.rowRange(0, i);
      Block unit = factor.rowRange(i, i + 1);
      Block row = unit.minus(unit.times(s).times(done.adjoint()).times(done));
      factor.set(i, 0, row.times(1 / Math.sqrt(row.times(s).times(row.adjoint()).get(0, 0).re())));
    }
    return factor;
  }
}
