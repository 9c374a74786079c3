package org.morcheck.fast.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.analysis.PeakSearch.Peak;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Sylvester;
import org.morcheck.fast.internal.dense.Triangle;
import org.morcheck.fast.internal.kernel.Vectors;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.fast.internal.system.TimeDomain;

/**
 * Gains from the modes, H(z) = D + Σcₖbₖ/(z − λₖ), at O(n) each. The terms also bound H″, and so
 * the gain between two frequencies; bisection then shows where the peak can lie, with no
 * Hamiltonian matrix. That works where the modes are well conditioned and cancel little, as those
 * of a lightly damped structure do.
 */
final class ModalGains {
  /** The search gives up after so many gains a state, or soon after. */
  private static final int BUDGET = 8;

  private final TimeDomain domain;
  private final RealMatrix d;
  private final double size;
  private final Mode[] modes;

  /** The rows bₖ, and the columns cₖ as rows. */
  private final ComplexMatrix inputs;

  private final ComplexMatrix outputs;

  /**
   * With right and left eigenvectors v and w, wv = 1.
   *
   * @param frequency where the boundary passes closest; negative below the real axis
   * @param residue ‖c‖‖b‖
   * @param driven ‖v‖‖b‖
   * @param seen ‖c‖‖w‖
   */
  private record Mode(Complex pole, double frequency, double residue, double driven, double seen) {}

  /**
   * The frequencies between two gains.
   *
   * @param slack how far the modes' gain can pass the higher end
   * @param error how far rounding errors can move that gain, to first order
   */
  private record Band(Peak low, Peak high, double slack, double error) {
    double bound() {
      return Math.max(low.gain(), high.gain()) + slack + error;
    }

    double middle() {
      return Double.isFinite(high.frequency())
          ? (low.frequency() + high.frequency()) / 2
          : 4 * low.frequency();
    }
  }

  /** Diagonalises a quasi-triangular system, in about n³ operations. */
  ModalGains(StateSpace triangular) {
    RealMatrix t = triangular.a();
    int n = t.rows();
    domain = triangular.domain();
    d = triangular.d();
    size = t.norm();
    RealMatrix v = RealMatrix.identity(n);
    decouple(t, RealMatrix.zeros(n, n), v);
    RealMatrix w = RealMatrix.identity(n);
    Triangle.UPPER.solveTransposed(v, w);
    RealMatrix b = triangular.b().copy();
    Triangle.UPPER.solve(v, b);
    RealMatrix c = triangular.c().times(v);
    inputs = ComplexMatrix.of(b).copy();
    outputs = ComplexMatrix.of(c.transpose()).copy();
    modes = new Mode[n];
    for (int k = 0; k < n; k += QuasiTriangular.blockFrom(t, k)) {
      int end = k + QuasiTriangular.blockFrom(t, k);
      Complex pole = QuasiTriangular.eigenvalue(t, k);
      // A standard block has the eigenvectors (1, ±i·ratio) and (1, ∓i/ratio)/2.
      double ratio = end == k + 1 ? 1 : pole.im() / t.get(k, k + 1);
      if (end == k + 2) {
        setPair(inputs, k, 0.5, -0.5 / ratio);
        setPair(outputs, k, 1, ratio);
      }
      double input = inputs.rowRange(k, k + 1).norm();
      double output = outputs.rowRange(k, k + 1).norm();
      double driven = input * v.columnRange(k, end).norm() * Math.max(1, Math.abs(ratio));
      double seen = output * w.columnRange(k, end).norm() * Math.max(1, Math.abs(1 / ratio));
      modes[end - 1] = new Mode(pole.conjugate(), -1, input * output, driven, seen);
      modes[k] = new Mode(pole, domain.nearestFrequency(pole), input * output, driven, seen);
    }
  }

  /** Fills in the diagonal blocks Λ of T, and the V with TV = VΛ that starts as the identity. */
  private static void decouple(RealMatrix t, RealMatrix minusBlocks, RealMatrix v) {
    int n = t.rows();
    if (n == QuasiTriangular.blockFrom(t, 0)) {
      minusBlocks.addScaled(-1, t);
      return;
    }
    int half = QuasiTriangular.middle(t);
    int rest = n - half;
    RealMatrix leading = t.block(0, 0, half, half);
    RealMatrix trailingBlocks = minusBlocks.block(half, half, rest, rest);
    RealMatrix trailingV = v.block(half, half, rest, rest);
    decouple(leading, minusBlocks.block(0, 0, half, half), v.block(0, 0, half, half));
    decouple(t.block(half, half, rest, rest), trailingBlocks, trailingV);
    RealMatrix coupling = v.block(0, half, half, rest);
    coupling.addProduct(-1, t.block(0, half, half, rest), trailingV);
    Sylvester.solveTriangular(leading, trailingBlocks, coupling);
  }

  /** Replaces two real rows x and y by αx ± iβy. */
  private static void setPair(ComplexMatrix rows, int k, double alpha, double beta) {
    for (int j = 0; j < rows.columns(); j++) {
      Complex entry = new Complex(alpha * rows.re().get(k, j), beta * rows.re().get(k + 1, j));
      rows.set(k, j, entry);
      rows.set(k + 1, j, entry.conjugate());
    }
  }

  /** Returns the gains at some frequencies; infinite where one is out of range. */
  double[] at(double... frequencies) {
    double[] gains = new double[frequencies.length];
    Workers.split(
        gains.length,
        1,
        100.0 * modes.length * gains.length,
        (from, to) -> IntStream.range(from, to).forEach(k -> gains[k] = gain(frequencies[k])));
    return gains;
  }

  private double gain(double frequency) {
    ComplexMatrix value = ComplexMatrix.of(d);
    if (Double.isFinite(frequency)) {
      Complex point = domain.point(frequency);
      double[] re = new double[modes.length];
      double[] im = new double[modes.length];
      for (int k = 0; k < modes.length; k++) {
        Complex weight = Complex.ONE.over(point.minus(modes[k].pole));
        re[k] = weight.re();
        im[k] = weight.im();
      }
      ComplexMatrix states = inputs.rowsScaledBy(re);
      ComplexMatrix turned = inputs.rowsScaledBy(im);
      states.re().addScaled(-1, turned.im());
      states.im().addScaled(1, turned.re());
      value = value.plus(outputs.transposeTimes(states));
    }
    return Double.isFinite(value.norm()) ? value.spectralNorm() : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns frequencies, so close that the gain between neighbours passes theirs by at most a
   * relative gap, that cover every place where the peak may lie. Returns nothing if that takes too
   * many, or if the gains there are not accurate to the tolerance.
   *
   * @param guesses ascending, with both ends of the boundary and a frequency between
   */
  Optional<double[]> nearPeak(double[] guesses, double gap, double tolerance) {
    List<Peak> added = peaks(guesses);
    List<Peak> first = added;
    List<Band> bands =
        IntStream.range(1, guesses.length)
            .mapToObj(k -> band(first.get(k - 1), first.get(k)))
            .toList();
    Peak best = first.get(0);
    for (int spent = 0; !added.isEmpty(); spent += added.size()) {
      best =
          Stream.concat(Stream.of(best), added.stream())
              .max(Comparator.comparingDouble(Peak::gain))
              .orElseThrow();
      double gain = best.gain();
      double error = Double.isFinite(best.frequency()) ? band(best, best).error : 0;
      if (spent > BUDGET * modes.length || !(error < tolerance * gain)) {
        return Optional.empty();
      }
      List<Band> wide = new ArrayList<>();
      List<Band> next = new ArrayList<>();
      bands.stream()
          .filter(band -> !(band.bound() < gain - error))
          .forEach(band -> (band.slack <= gap * gain ? next : wide).add(band));
      added = peaks(wide.stream().mapToDouble(Band::middle).toArray());
      for (int k = 0; k < wide.size(); k++) {
        next.add(band(wide.get(k).low, added.get(k)));
        next.add(band(added.get(k), wide.get(k).high));
      }
      bands = next;
    }
    double allowed = tolerance * best.gain();
    return Double.isFinite(allowed) && bands.stream().allMatch(band -> band.error < allowed)
        ? Optional.of(
            bands.stream()
                .flatMapToDouble(
                    band -> DoubleStream.of(band.low.frequency(), band.high.frequency()))
                .toArray())
        : Optional.empty();
  }

  private List<Peak> peaks(double[] frequencies) {
    double[] gains = at(frequencies);
    return IntStream.range(0, gains.length)
        .mapToObj(k -> new Peak(gains[k], frequencies[k]))
        .toList();
  }

  /**
   * A norm is convex, so the gain of H's chord is largest at an end. A term at a distance δ leaves
   * its chord by at most 2/δ, and by width²/8 times its second derivative. The eigenvectors are
   * those of a matrix that differs by E, about ε‖T‖, which changes H by C(z − T)⁻¹E(z − T)⁻¹B.
   */
  private Band band(Peak low, Peak high) {
    double width = high.frequency() - low.frequency();
    Complex start = domain.point(low.frequency());
    Complex end = Double.isFinite(width) ? domain.point(high.frequency()) : start;
    double bend = domain == TimeDomain.DISCRETE ? 0.5 : 0;
    double slack = 0;
    double driven = 0;
    double seen = 0;
    for (Mode mode : modes) {
      double distance =
          low.frequency() <= mode.frequency && mode.frequency <= high.frequency()
              ? Math.abs(domain.margin(mode.pole))
              : Math.min(distance(start, mode.pole), distance(end, mode.pole));
      double nearness = 1 / distance;
      double span = width * nearness;
      slack += mode.residue * nearness * Math.min(2, span * span * (1 + bend * distance) / 4);
      driven += mode.driven * nearness;
      seen += mode.seen * nearness;
    }
    return new Band(low, high, slack, Roundoff.EPSILON * (size + end.abs()) * driven * seen);
  }

  private static double distance(Complex point, Complex pole) {
    return Vectors.hypot(point.re() - pole.re(), point.im() - pole.im());
  }
}
