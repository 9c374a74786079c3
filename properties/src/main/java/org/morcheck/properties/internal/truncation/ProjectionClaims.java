package org.morcheck.properties.internal.truncation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Allowance;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.StateScaling;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;

/**
 * The four identities of a projection: ZᵀEV = Ê, ZᵀAV = Â, ZᵀB = B̂ and CV = Ĉ.
 *
 * <p>Each figure is the largest entry of a residual over the largest entry of the right-hand side,
 * with the reduced states scaled evenly. Z and V are not unique, so no exact answer gives an
 * allowance. The problem sets a ceiling, half the claimed digits, beyond which nothing holds. Z and
 * V can only lower it, to what rounding them costs; if that is more, the verdict is undecided.
 */
public final class ProjectionClaims {
  /** Beyond so many multiply-adds, the identities are applied to a few random vectors. */
  private static final double EXHAUSTIVE_WORK = 5e6;

  private static final int PROBES = 2;

  /** {@link Allowance} lets nothing hold beyond this fraction of a feature. */
  private static final int RESOLUTION = 100;

  private final LinearSystem original;
  private final LinearSystem reduced;
  private final Projection bases;
  private final Standard standard;
  private final boolean madeApart;
  private final int bits;
  private final StateScaling scaling;
  private final boolean probed;

  private ProjectionClaims(
      LinearSystem original,
      LinearSystem reduced,
      Projection bases,
      Standard standard,
      boolean madeApart) {
    this.original = original;
    this.reduced = reduced;
    this.bases = bases;
    this.standard = standard;
    this.madeApart = madeApart;
    bits = Accuracy.bitsOf(standard.referenceDigits() + standard.precision().digits() / 2);
    scaling = StateScaling.of(reduced);
    long entries = Entries.count(original.a()) + 2 * Entries.count(bases.v());
    probed = reduced.states() > PROBES && (double) entries * reduced.states() > EXHAUSTIVE_WORK;
  }

  /**
   * Judges the identities, in O(k) operations for each entry of A, Z and V, or O(1) if they are
   * large.
   *
   * @param madeApart whether the reduced model comes from another run than the bases, so that its
   *     own errors may use up the ceiling
   */
  public static List<Check> judge(
      LinearSystem original,
      LinearSystem reduced,
      Projection bases,
      Standard standard,
      boolean madeApart) {
    String shape = original.states() + "×" + reduced.states();
    long misfits =
        Stream.of(bases.z(), bases.v()).filter(basis -> !basis.shape().equals(shape)).count();
    return misfits > 0
        ? List.of(Check.count("projection-shape", misfits, 0, "bases that are not " + shape))
        : new ProjectionClaims(original, reduced, bases, standard, madeApart).identities();
  }

  private List<Check> identities() {
    BigMatrix x = scaled(probed ? randomColumns() : BigMatrix.identity(reduced.states(), bits), 1);
    BigMatrix vx = Entries.times(bases.v(), false, x);
    BigMatrix inputs = BigMatrix.identity(original.inputs(), bits);
    BigMatrix left =
        scaled(
            Entries.times(
                bases.z(),
                true,
                Entries.times(Systems.eOf(original), false, vx)
                    .beside(Entries.times(original.a(), false, vx))
                    .beside(Entries.times(original.b(), false, inputs))),
            -1);
    int width = x.columns();
    BigMatrix e = scaled(Entries.times(Systems.eOf(reduced), false, x), -1);
    BigMatrix a = scaled(Entries.times(reduced.a(), false, x), -1);
    BigMatrix b = scaled(Entries.times(reduced.b(), false, inputs), -1);
    BigMatrix c = Entries.times(reduced.c(), false, x);
    StorageCost cost = new StorageCost(original, bases, scaling);
    // A reduced matrix may be formed as a multiple of Ê plus a remainder, so its errors count too.
    double rate =
        original.isDiscrete()
            ? Math.max(0, a.magnitude() - e.magnitude())
            : a.magnitude() - e.magnitude();
    StorageCost.Sizes ofE = cost.ofSquare(Systems.eOf(original));
    String inner = original.e().isEmpty() && reduced.e().isEmpty() ? "Z'V = I" : "Z'EV = Er";
    return List.of(
        check("projection-e", inner, left.columnRange(0, width), e, ofE),
        check(
            "projection-a",
            "Z'AV = Ar",
            left.columnRange(width, 2 * width),
            a,
            cost.ofSquare(original.a()).orTimes(ofE, rate)),
        check(
            "projection-b",
            "Z'B = Br",
            left.columnRange(2 * width, left.columns()),
            b,
            cost.ofInputs().orTimes(ofE, b.magnitude() - e.magnitude())),
        check(
            "projection-c",
            "CV = Cr",
            Entries.times(original.c(), false, vx),
            c,
            cost.ofOutputs().orTimes(ofE, c.magnitude() - e.magnitude())));
  }

  private Check check(
      String property, String identity, BigMatrix found, BigMatrix wanted, StorageCost.Sizes cost) {
    double size = wanted.isZero() ? cost.data() : wanted.magnitude();
    Real miss = largest(found.subtract(wanted));
    Rational ceiling = Figures.sqrt(standard.roundoff());
    Rational atCeiling = ceiling.divide(Rational.of(Allowance.MULTIPLE, 1));
    Rational inNorm = rounding(cost.inNorm() - size);
    Rational movement =
        Figures.plus(
            rounding(Math.max(0, cost.byEntry() - size)),
            madeApart ? atCeiling : Figures.min(inNorm, atCeiling));
    Check check =
        Allowance.fixed(movement, Figures.times(RESOLUTION, ceiling))
            .excusing(() -> inNorm)
            .zero(
                property,
                miss.timesPowerOfTwo(Double.isFinite(size) ? -(int) size : 0).toDecimal(8),
                "");
    String note = identity + (probed ? ", on " + PROBES + " random vectors" : "");
    if (check.verdict() == Verdict.UNDECIDED) {
      note +=
          "; rounding errors in bases this ill-conditioned may explain the miss, so this needs more digits";
    }
    return new Check(property, check.verdict(), check.measured(), check.limit(), note);
  }

  private Rational rounding(double log2Size) {
    return Double.isFinite(log2Size)
        ? standard.roundoff().multiply(Rational.ofBinary(BigInteger.ONE, (int) Math.ceil(log2Size)))
        : Rational.ZERO;
  }

  private static Real largest(BigMatrix matrix) {
    return Arrays.stream(matrix.toArray())
        .flatMap(Arrays::stream)
        .map(Complex::abs)
        .reduce(Real.ZERO, Real::max);
  }

  private BigMatrix scaled(BigMatrix matrix, int sign) {
    return BigMatrix.of(
        matrix.rows(),
        matrix.columns(),
        bits,
        (i, j) -> matrix.get(i, j).timesPowerOfTwo(sign * scaling.exponent(i)));
  }

  /** No entry is small, so an error in any column shows at nearly its full size. */
  private BigMatrix randomColumns() {
    SplittableRandom random = new SplittableRandom(0);
    return BigMatrix.of(
        reduced.states(),
        PROBES,
        bits,
        (i, j) -> Complex.of(random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1), 0, bits));
  }
}
