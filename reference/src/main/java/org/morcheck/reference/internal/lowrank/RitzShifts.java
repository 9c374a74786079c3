package org.morcheck.reference.internal.lowrank;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * Shifts from the Ritz values of the last few iterates U: the eigenvalues of (YᵀFU, YᵀGU) with Y =
 * (F − qG)U, where q is the size of the last shift. The residual is expanded in the Ritz vectors,
 * and the next shift removes its largest term. Any stable shifts give the same gramians, so these
 * are rounded to doubles.
 */
final class RitzShifts {
  private static final int ITERATES = 10;

  /** A Ritz value is taken for a pole when its residual is 2 to this power times its real part. */
  private static final int CONVERGED = -40;

  /** Doubles place a pole to 2 to this power times the usual size of one. */
  private static final int ROUNDED_DATA = -47;

  /** Iterates that add less than 2 to this power to the others are left out. */
  private static final int DEPENDENT = -30;

  private static final int SHIFT_BITS = 53;

  private final SparseModel model;
  private final int bits;
  private final int blur;
  private BigMatrix fu;
  private BigMatrix gu;

  RitzShifts(SparseModel model) {
    this.model = model;
    bits = model.working.bits();
    LinearSystem system = model.system;
    boolean rounded =
        system.a().holdsDoubles() && system.e().stream().allMatch(Matrix::holdsDoubles);
    blur = rounded ? ROUNDED_DATA : -bits / 2;
    fu = model.working.zeros(system.states(), 0);
    gu = fu;
  }

  Complex first() {
    return Complex.of(model.rate().multiply(-3).divide(4));
  }

  /** Returns the next shift; throws BadInputException on meeting a pole that is not stable. */
  Complex after(Complex last, BigMatrix iterates, BigMatrix residual) {
    int kept = Math.min(fu.columns(), ITERATES - iterates.columns());
    fu = model.timesF(iterates, false).beside(fu.columnRange(0, kept));
    gu = model.timesG(iterates, false).beside(gu.columnRange(0, kept));
    Real q = last.abs();
    int count = fu.columns();
    BigMatrix all = fu.subtract(gu.multiply(q)).beside(gu).beside(residual);
    BigMatrix gram = all.transpose().multiplyNormwise(all, bits);
    BigMatrix basis = orthonormalising(gram.rowRange(0, count).columnRange(0, count));
    if (basis.columns() == 0) {
      return first();
    }
    BigMatrix tested = basis.transpose().multiply(gram.rowRange(0, count));
    // With Y orthonormal, YᵀGU has the eigenvalues μ = 1/(λ − q).
    Spectrum spectrum = Spectrum.of(tested.columnRange(count, 2 * count).multiply(basis));
    BigMatrix vectors = spectrum.eigenvectors();
    BigMatrix terms = Lu.of(vectors).solve(tested.selectColumns(2 * count));
    Complex best = first();
    Real largest = Real.ZERO;
    for (int k = 0; k < vectors.columns(); k++) {
      Complex mu = spectrum.eigenvalues().get(k);
      if (mu.isZero()) {
        continue;
      }
      Complex value = mu.reciprocal().add(Complex.of(q));
      BigMatrix x = basis.multiply(vectors.selectColumns(k));
      if (value.real().compareTo(noiseAt(value).negate()) >= 0) {
        requireNoPole(value, x);
      }
      Real term = terms.get(k, 0).abs().multiply(vectors.selectColumns(k).norm());
      if (largest.isLessThan(term)) {
        largest = term;
        best = asShift(value);
      }
    }
    return best;
  }

  /** Returns T with TᵀMT = I, by Gram and Schmidt's method in the inner product M. */
  private BigMatrix orthonormalising(BigMatrix gram) {
    BigMatrix basis = BigMatrix.zeros(gram.rows(), 0, bits);
    for (int k = 0; k < gram.rows(); k++) {
      BigMatrix t =
          BigMatrix.identity(gram.rows(), bits)
              .selectColumns(k)
              .subtract(basis.multiply(basis.transpose().multiply(gram.selectColumns(k))));
      Real square = t.transpose().multiply(gram.multiply(t)).get(0, 0).real();
      if (gram.get(k, k).real().timesPowerOfTwo(2 * DEPENDENT).isLessThan(square)) {
        basis = basis.beside(t.multiply(square.inverseSqrt()));
      }
    }
    return basis;
  }

  private Real noiseAt(Complex value) {
    // The bilinear map stretches the neighbourhood of z = −1.
    Real size = model.system.isDiscrete() ? value.absSquared() : value.abs();
    return size.max(model.rate()).timesPowerOfTwo(blur);
  }

  private void requireNoPole(Complex value, BigMatrix x) {
    BigMatrix gx = gu.multiply(x);
    Real miss = fu.multiply(x).subtract(gx.multiply(value)).norm();
    Real noise = noiseAt(value);
    if (miss.isLessThan(gx.norm().multiply(noise.max(value.real().timesPowerOfTwo(CONVERGED))))) {
      throw model.unstable(
          new Complex(value.real(), value.imaginary().abs()), !noise.isLessThan(value.real()));
    }
  }

  /** The offset keeps a shift off the mirror image of a pole, and off −1. */
  private Complex asShift(Complex value) {
    Real depth = value.real().abs().max(noiseAt(value).timesPowerOfTwo(-4));
    Real height = value.imaginary().abs();
    boolean atMinusOne = model.system.isDiscrete() && depth.subtract(Real.ONE).log2() < -12;
    if (value.real().signum() > 0 || atMinusOne) {
      depth = depth.add(depth.timesPowerOfTwo(-10));
    }
    return new Complex(depth.negate(), height.multiply(4).isLessThan(depth) ? Real.ZERO : height)
        .withBits(SHIFT_BITS)
        .withBits(bits);
  }
}
