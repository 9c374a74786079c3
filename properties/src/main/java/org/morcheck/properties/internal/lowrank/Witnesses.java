package org.morcheck.properties.internal.lowrank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.spi.LowRankErrors;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Boundary;
import org.morcheck.reference.spi.LowRankGramians;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.sparse.FillOrder;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Confirms the reference's low-rank gramians and intermediate model against the original, with the
 * judge's own products and solves. All three checks are samples, and say so. A miss is the
 * reference's and not the result's, so it is undecided.
 */
final class Witnesses {

  private final LinearSystem original;
  private final LowRankGramians gramians;
  private final Size accuracy;
  private final Standard standard;
  private final BigSparse a;
  private final BigSparse e;
  private final BigMatrix b;
  private final BigMatrix c;

  /** Takes the original into the states of the factors, which differ by powers of two. */
  Witnesses(LinearSystem original, LowRankGramians gramians, int digits, Standard standard) {
    this.original = original;
    this.gramians = gramians;
    this.standard = standard;
    accuracy = Size.of(10).power(-digits);
    List<Integer> rows = gramians.outputs().exponents();
    List<Integer> columns = gramians.inputs().exponents();
    BigSparse.Change scaled = (i, j, x) -> x.timesPowerOfTwo(rows.get(i) + columns.get(j));
    Matrix givenE = original.e().orElseGet(() -> Matrix.identity(original.states()));
    a = BigSparse.of(original.a(), standard.bits(), x -> x).map(scaled);
    e = BigSparse.of(givenE, standard.bits(), x -> x).map(scaled);
    b = standard.lift(original.b()).scaleRows(powers(rows));
    c = standard.lift(original.c().transpose()).scaleRows(powers(columns));
  }

  private static List<Real> powers(List<Integer> exponents) {
    return exponents.stream().map(Real.ONE::timesPowerOfTwo).toList();
  }

  List<Check> checks() {
    standard.progress().start("Judge: the low-rank gramians");
    return List.of(
        confirm(
            "original-stable",
            Size.of(gramians.probe()),
            accuracy.power(0.5),
            "sampled: what the reference's shifts leave of a random vector, and so the chance of an unseen unstable pole"),
        confirm(
            "gramian-residuals",
            residual(gramians.inputs(), b, false).max(residual(gramians.outputs(), c, true)),
            accuracy,
            "sampled: those of the reference's low-rank factors, on a random vector"),
        responses());
  }

  private static Check confirm(String property, Size miss, Size limit, String note) {
    Verdict verdict = miss.exceeds(limit) ? Verdict.UNDECIDED : Verdict.HOLDS;
    return Check.of(property, verdict, miss.toRational(), limit.toRational(), note);
  }

  /** Returns APEᵀ + EPAᵀ + WWᵀ, or APAᵀ − EPEᵀ + WWᵀ, on a vector, relative to ‖W‖². */
  private Size residual(LowRankGramians.Factor factor, BigMatrix ports, boolean dual) {
    if (!times(e, factor.direct(), dual).isZero()) {
      return Size.INFINITE;
    }
    BigMatrix w = ports.subtract(times(a, factor.direct(), dual));
    Random random = new Random(original.states());
    BigMatrix x =
        standard.lift(
            Matrix.dense(
                w.rows(),
                1,
                DoubleStream.generate(random::nextGaussian).limit(w.rows()).toArray()));
    BigMatrix z = factor.z();
    BigMatrix images =
        z.multiply(z.transpose().multiply(times(a, x, !dual).beside(times(e, x, !dual))));
    BigMatrix pa = images.selectColumns(0);
    BigMatrix pe = images.selectColumns(1);
    BigMatrix left =
        original.isDiscrete()
            ? times(a, pa, dual).subtract(times(e, pe, dual))
            : times(a, pe, dual).add(times(e, pa, dual));
    return Size.of(left.add(w.multiply(w.transpose().multiply(x))))
        .over(Size.of(w).orElse(Size.of(ports)).power(2));
  }

  private static BigMatrix times(BigSparse matrix, BigMatrix x, boolean transposed) {
    return transposed ? matrix.transposeTimes(x) : matrix.times(x);
  }

  /** Compares with direct solves, at frequencies spread over those of the intermediate poles. */
  private Check responses() {
    IntermediateModel intermediate = gramians.compression().intermediate();
    StateSpace small = StateSpace.of(intermediate.model(), standard.bits());
    Boundary boundary = Boundary.of(original.sampleTime());
    List<Complex> poles =
        Spectrum.eigenvaluesOf(small.a()).stream()
            .sorted(Comparator.comparing(boundary::rate))
            .toList();
    List<Complex> points = new ArrayList<>(List.of(boundary.steadyState(standard.bits())));
    for (int k = 0; k < Constants.SAMPLED_FREQUENCIES && !poles.isEmpty(); k++) {
      Real rate =
          boundary
              .rate(poles.get(k * (poles.size() - 1) / (Constants.SAMPLED_FREQUENCIES - 1)))
              .toReal(standard.bits());
      Complex turn = new Complex(Real.ONE, rate);
      points.add(
          original.isDiscrete() ? turn.divide(turn.conjugate()) : new Complex(Real.ZERO, rate));
    }
    int[] order = FillOrder.of(a, e);
    Working working = new Working(standard.bits(), standard.digits());
    Size miss = Size.ZERO;
    Size gain = Size.ZERO;
    for (Complex point : points) {
      standard.progress().start("Judge: a sparse factorisation");
      BigSparseLu factors =
          BigSparseLu.of(point, e, Complex.of(-1, 0, standard.bits()), a, order, working)
              .orElseThrow(() -> LowRankErrors.unstable(point.toDecimal(8), true));
      BigMatrix value = c.transpose().multiply(factors.solve(b)).add(standard.lift(original.d()));
      miss = miss.max(Size.between(value, small.valueAt(point)));
      gain = gain.max(Size.of(value));
    }
    return confirm(
        "intermediate-model",
        miss,
        Size.of(intermediate.hankelValues().floor())
            .times(Constants.DROPPED_TAIL)
            .plus(gain.times(standard.unnoticeable())),
        "sampled: against the original at %d frequencies. Its %d states stand for the original in the other rows, which cover all frequencies and hold the result to %s"
            .formatted(points.size(), small.states(), standard.precision()));
  }
}
