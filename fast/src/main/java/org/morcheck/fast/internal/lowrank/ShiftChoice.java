package org.morcheck.fast.internal.lowrank;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Eigenvectors;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.model.spi.LowRankErrors;

/**
 * Chooses each shift from the Ritz values of the latest iterates, as the one that takes most off
 * the residual (after Benner, Kürschner and Saak, 2014). A step multiplies the residual's share of
 * an eigenvalue λ by (λ − p̄)/(λ + p). No shift shrinks that of an unstable λ, so such a mode comes
 * to rule the iterates, and is found here.
 *
 * <p>The Ritz values are those of the Cayley transform (F − qG)(F + qG)⁻¹, with −q the size of the
 * last shift. So they see poles far above it as well as poles far below.
 */
final class ShiftChoice {
  /** So many iterates find real poles and well damped ones. */
  private static final int LEAST_WINDOW = 12;

  /** Lightly damped poles must be hit closely, so the window grows by each pair's iterates. */
  private static final int WIDEST_WINDOW = 200;

  /** A wide window is dear, so it gives one shift for so many of its iterates. */
  private static final int ITERATES_PER_SHIFT = 12;

  /** Iterates that are dependent to within this share would only add noise. */
  private static final double DEPENDENT = 1e-10;

  /** A real shift takes nine tenths off a pair this close to the axis, at a quarter of the cost. */
  private static final double NEARLY_REAL = 0.2;

  /** A Ritz value is a pole once its residual is this share of its distance from the boundary. */
  private static final double CONVERGED = 1e-9;

  /** A pole within so many rounding errors of the boundary is on it. */
  private static final int ROUNDINGS = 64;

  private final LyapunovPencil pencil;
  private final double rate;

  /** The latest iterates, newest first. */
  private final Deque<RealMatrix> iterates = new ArrayDeque<>();

  private final Deque<Complex> planned = new ArrayDeque<>();
  private int window = LEAST_WINDOW;

  ShiftChoice(LyapunovPencil pencil) {
    this.pencil = pencil;
    rate = pencil.typicalRate();
  }

  void add(RealMatrix columns) {
    for (int j = 0; j < columns.columns(); j++) {
      iterates.addFirst(columns.column(j));
    }
  }

  Complex first() {
    return Complex.of(-rate / 2);
  }

  /**
   * Returns the shift to follow a step.
   *
   * @throws BadInputException if a Ritz value has converged to a pole that is not stable
   */
  Complex next(Complex last, RealMatrix residual) {
    window = Math.min(WIDEST_WINDOW, window + (last.im() > -last.re() ? 2 : 0));

    while (iterates.size() > window) {
      iterates.removeLast();
    }
    if (planned.isEmpty()) {
      List<Ritz> values = ritzValues(last.abs(), residual);
      values.forEach(this::requireStable);
      plan(values, Math.max(1, iterates.size() / ITERATES_PER_SHIFT));
    }
    return planned.remove();
  }

  private void plan(List<Ritz> values, int count) {
    List<Complex> candidates = values.stream().map(ritz -> asShift(ritz.value)).distinct().toList();
    List<Ritz> left = values;
    while (planned.size() < count) {
      List<Ritz> before = left;
      Complex best =
          candidates.stream()
              .min(Comparator.comparingDouble(shift -> remainder(shift, before)))
              .orElse(first());
      planned.add(best);
      left = before.stream().map(ritz -> ritz.after(best)).toList();
    }
  }

  /**
   * An approximate eigenvalue.
   *
   * @param error the norm of Fx − λGx, for a unit Gx
   * @param weight the residual's share of it
   */
  private record Ritz(Complex value, double error, double weight) {
    /**
     * Returns this with what a shift and its conjugate leave of the weight; as if it were stable.
     */
    Ritz after(Complex shift) {
      double left = damping(shift) * damping(shift.conjugate());
      return new Ritz(value, error, weight * left);
    }

    private double damping(Complex shift) {
      Complex stable = new Complex(-Math.abs(value.re()), value.im());
      return stable.minus(shift.conjugate()).abs() / stable.plus(shift).abs();
    }
  }

  private List<Ritz> ritzValues(double size, RealMatrix residual) {
    int count = iterates.size();
    RealMatrix all = RealMatrix.zeros(residual.rows(), 2 * count + 1);
    int place = 0;
    for (RealMatrix iterate : iterates) {
      all.column(place).assign(pencil.input.timesF(iterate));
      all.column(count + place++).assign(pencil.input.timesG(iterate));
    }
    all.column(2 * count).assign(residual);
    // Everything below is a combination of these columns, so their triangular factor will do.
    RealMatrix r = Qr.of(all).r();
    RealMatrix top = r.columnRange(0, count).times(1 / size);
    RealMatrix bottom = r.columnRange(count, 2 * count);
    RealMatrix lengths = ComplexMatrix.of(top.minus(bottom)).columnNorms();
    double[] scales = Arrays.stream(lengths.toArray()).map(Roundoff::normalizer).toArray();
    top.scaleColumns(scales);
    bottom.scaleColumns(scales);
    Svd svd = Svd.of(top.minus(bottom));
    double[] inverses =
        Arrays.stream(svd.values())
            .filter(s -> s > DEPENDENT * svd.norm())
            .map(s -> 1 / s)
            .toArray();
    RealMatrix test = svd.u(inverses.length);
    RealMatrix trial = svd.v(inverses.length).copy();
    trial.scaleColumns(inverses);
    Schur form = Schur.of(test.transposeTimes(top.plus(bottom).times(trial)));
    ComplexMatrix vectors = Eigenvectors.right(form);
    ComplexMatrix left = Eigenvectors.left(form);
    ComplexMatrix shares =
        left.adjointTimes(ComplexMatrix.of(test.transposeTimes(r.column(2 * count))));
    ComplexMatrix fx = ComplexMatrix.of(top.times(trial)).times(vectors);
    ComplexMatrix gx = ComplexMatrix.of(bottom.times(trial)).times(vectors);
    List<Complex> images = form.eigenvalues();
    List<Ritz> values = new ArrayList<>();
    for (int k = 0; k < images.size(); k++) {
      Complex value = images.get(k).plus(Complex.ONE).over(images.get(k).minus(Complex.ONE));
      double error = fx.column(k).minus(gx.column(k).times(value)).norm() / gx.column(k).norm();
      double cosine = left.column(k).adjointTimes(vectors.column(k)).norm();
      if (Double.isFinite(value.abs() * size)) {
        values.add(
            new Ritz(
                value.times(size), error * size, shares.get(k, 0).abs() / (cosine + DEPENDENT)));
      }
    }
    return values;
  }

  private void requireStable(Ritz ritz) {
    Complex value = ritz.value;
    double noise = ROUNDINGS * Math.max(pencil.roundingAt(value), Roundoff.EPSILON * rate);
    boolean onBoundary = Math.abs(value.re()) <= noise;
    if (value.re() >= -noise && ritz.error <= Math.max(noise, CONVERGED * value.re())) {
      Complex pole = pencil.pole(new Complex(value.re(), Math.abs(value.im())));
      Complex shown = onBoundary && !pencil.isDiscrete() ? new Complex(0, pole.im()) : pole;
      throw LowRankErrors.unstable(shown.toScalar(), onBoundary);
    }
  }

  /** Mirrors a value into the left half-plane; never exactly, since it may be a pole. */
  private Complex asShift(Complex value) {
    double re = Math.abs(value.re()) * (value.re() > 0 ? 1 + 1e-4 : 1);
    double depth = Math.max(re, Roundoff.EPSILON * Math.max(value.abs(), rate));
    return Math.abs(value.im()) <= NEARLY_REAL * depth
        ? Complex.of(-depth)
        : new Complex(-depth, Math.abs(value.im()));
  }

  /** Returns the share of the residual that a shift would leave. */
  private static double remainder(Complex shift, List<Ritz> values) {
    double before = 0;
    double after = 0;
    for (Ritz ritz : values) {
      before = Vectors.hypot(before, ritz.weight);
      after = Vectors.hypot(after, ritz.after(shift).weight);
    }
    return after / before;
  }
}
