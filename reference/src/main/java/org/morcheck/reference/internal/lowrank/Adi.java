package org.morcheck.reference.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.LowRankErrors;
import org.morcheck.reference.spi.LowRankGramians;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.sparse.BigSparseLu;

/**
 * The low-rank ADI iteration for both gramians (Li and White, 2002). From W = √κ·B̂, a shift p
 * gives
 *
 * <pre>V = (F + pG)⁻¹W,  W ← W − 2 Re p·GV,  Z ← [Z, √(−2 Re p)·V],</pre>
 *
 * and the residual of ZZᵀ is WWᵀ. A complex p stands for itself and its conjugate, whose two steps
 * are real together (Benner, Kürschner and Saak, 2013).
 *
 * <p>A third W starts as a standard normal vector. No step shrinks its component along a left
 * eigenvector that is not stable. So once its norm is τ, such a pole has a chance of about τ,
 * however little B and C see of it.
 */
final class Adi {
  private static final long SEED = 2002;
  private static final int MAX_SHIFTS = 3000;

  /** It has stalled when so many shifts have not changed the random residual by a bit. */
  private static final int STALL = 200;

  private static final int FIRST_COMPRESSION = 1024;
  private static final int BYTES_OF_AN_ENTRY = 80;

  private final SparseModel model;
  private final Progress progress;
  private final RitzShifts choice;
  private final Run probe;
  private final List<Complex> shifts = new ArrayList<>();
  private Complex next;

  final Run inputs;
  final Run outputs;

  Adi(SparseModel model, Progress progress) {
    this.model = model;
    this.progress = progress;
    Real root = model.working.real(model.system.isDiscrete() ? 2 : 1).sqrt();
    inputs = new Run(false, model.ports(false).multiply(root));
    outputs = new Run(true, model.ports(true).multiply(root));
    probe = new Run(false, random(false, SEED));
    choice = new RitzShifts(model);
    next = choice.first();
  }

  private BigMatrix random(boolean dual, long seed) {
    Random random = new Random(seed);
    double[] entries =
        DoubleStream.generate(random::nextGaussian).limit(model.system.states()).toArray();
    return model.only(true, dual, model.working.matrix(Matrix.dense(entries.length, 1, entries)));
  }

  List<Complex> shifts() {
    return shifts;
  }

  /** Returns the norm of the random residual. */
  Real probe() {
    return probe.w.norm();
  }

  /** Returns log₂ of the larger relative residual of the gramians. */
  double residual() {
    return Math.max(inputs.residual(), outputs.residual());
  }

  /** Iterates until log₂ of the random residual, and of the gramians' relative ones, are so low. */
  void run(double probeLimit, double limit) {
    double level = probe().log2();
    int unchanged = 0;
    while (probe().log2() > probeLimit || residual() > limit) {
      if (++unchanged > STALL || shifts.size() == MAX_SHIFTS) {
        throw LowRankErrors.stalled(
            shifts.size(), Math.pow(2, Math.max(residual(), probe.residual())));
      }
      progress.report(LowRankGramians.STAGE, shifts.size(), 0);
      step();
      if (!(Math.abs(probe().log2() - level) < 1)) {
        level = probe().log2();
        unchanged = 0;
      }
    }
  }

  private void step() {
    Complex p = next;
    BigSparseLu factors = model.factor(p);
    shifts.add(p);
    next = choice.after(p, probe.step(p, factors), probe.w);
    inputs.append(inputs.step(p, factors));
    outputs.append(outputs.step(p, factors));
    int columns = inputs.z.columns() + outputs.z.columns();
    double bytes = (BYTES_OF_AN_ENTRY + model.working.bits() / 4.0) * columns * probe.w.rows();
    if (2 * bytes > Runtime.getRuntime().maxMemory()) {
      throw LowRankErrors.tooLarge(columns);
    }
  }

  /** The iteration for one right-hand side. */
  final class Run {
    private final boolean dual;
    private final BigMatrix start;
    private BigMatrix w;
    private BigMatrix z;
    private int room;

    private Run(boolean dual, BigMatrix start) {
      this.dual = dual;
      this.start = start;
      w = start;
      z = start.columnRange(0, 0);
      room = Math.min(FIRST_COMPRESSION, 2 * start.rows());
    }

    BigMatrix factor() {
      return z;
    }

    private double residual() {
      return w.isZero() ? Double.NEGATIVE_INFINITY : 2 * (w.norm().log2() - start.norm().log2());
    }

    /** Returns the residual on a random vector, relative to the constant term on it. */
    Real measuredResidual() {
      BigMatrix x = random(dual, SEED + 1);
      BigMatrix constant = start.multiply(start.transpose().multiply(x));
      BigMatrix both =
          z.multiply(z.transpose().multiply(model.timesG(x, !dual).beside(model.timesF(x, !dual))));
      BigMatrix sum =
          constant
              .add(model.timesF(both.selectColumns(0), dual))
              .add(model.timesG(both.selectColumns(1), dual));
      return constant.isZero() ? Real.ZERO : sum.norm().divide(constant.norm());
    }

    /** Updates W, and returns the new columns of Z. */
    private BigMatrix step(Complex p, BigSparseLu factors) {
      BigMatrix v = dual ? factors.solveTransposed(w) : factors.solve(w);
      Real gain = p.real().multiply(p.isReal() ? -2 : -4);
      BigMatrix more = v;
      if (!p.isReal()) {
        Real delta = p.real().divide(p.imaginary());
        BigMatrix im = v.imaginaryPart();
        v = v.realPart().add(im.multiply(delta));
        more = v.beside(im.multiply(delta.square().add(Real.ONE).sqrt()));
      }
      w = w.add(model.only(true, dual, model.timesG(v, dual)).multiply(gain));
      return more.multiply(gain.sqrt());
    }

    /** Whenever Z has doubled, it becomes ZQ, for an orthonormal basis Q of the range of ZᵀZ. */
    private void append(BigMatrix more) {
      z = z.beside(more);
      if (z.columns() > room) {
        int bits = z.bits();
        BigMatrix wide = z.withBits(2 * bits);
        BigMatrix root = Cholesky.semidefinite(wide.transpose().multiply(wide));
        z = z.multiply(Qr.of(root).q().columnRange(0, root.columns()).withBits(bits));
        room = Math.max(room, 2 * z.columns());
      }
    }
  }
}
