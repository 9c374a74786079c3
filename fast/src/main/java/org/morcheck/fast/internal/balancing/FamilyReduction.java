package org.morcheck.fast.internal.balancing;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.Details;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Target;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.spi.FamilyMessages;

/**
 * Balanced truncation on the gramians of a {@link FamilyMember}: split, factor, project by the
 * {@link SquareRoot} method, bound, add back.
 */
final class FamilyReduction {
  /** Up to so many states the rounding errors are always measured, by two further runs. */
  private static final int SMALL = 200;

  /** A larger system gets one, unless its cut clears a rough bound on them by this factor. */
  private static final double CLEAR = 1e4;

  /** An entry of H(−1) within so many rounding errors of its terms is zero. */
  private static final double CANCELLED = 16;

  /** Rounding errors that move the result by more than this share of its peak get a warning. */
  private static final double NOTICEABLE = 1e-6;

  /** Poles are ordered by their distance from z = −1, in bands of this ratio. */
  private static final double NEAR_NYQUIST = 0x1p-5;

  private static final int FREQUENCIES = 24;

  private final FamilyMember member;
  private final boolean mapsTime;

  /** A part, the system that is truncated for it, and the gramians of that. */
  private record Run(
      Part part, FactoredSystem balanced, FamilyMember.Gramians gramians, SquareRoot squareRoot) {
    StateSpace project(Bases bases) {
      return gramians
          .rotated()
          .map(copy -> copy.system().project(bases).withD(balanced.data().d()))
          .orElseGet(() -> balanced.project(bases));
    }

    double bound(FamilyValues values, int order) {
      return gramians.bound().applyAsDouble(values.dropped(order));
    }

    Bases inStatesOfPart(Bases bases) {
      return gramians
          .rotated()
          .map(copy -> new Bases(copy.z(), copy.z()).times(bases))
          .orElse(bases);
    }
  }

  private FamilyReduction(FamilyMember member, boolean discrete) {
    this.member = member;
    mapsTime = discrete && member.needsContinuousTime();
  }

  /** Reduces the part of a split that is not kept. */
  static Reduction reduce(
      SplitSystem split, FamilyMember member, Target target, Progress progress) {
    progress.start("gramians");
    return new FamilyReduction(member, split.kept().isDiscrete()).reduce(split, target);
  }

  private Reduction reduce(SplitSystem split, Target target) {
    Part part = split.stable();
    int n = part.system().states();
    int kept = split.kept().states();
    Run run = run(part);
    List<Run> others = n <= SMALL ? List.of(moved(part, 1), moved(part, 2)) : List.of();
    FamilyValues values = values(split, run, others);
    int order = choose(run, values, kept, target);
    if (others.isEmpty() && isInDoubt(run, values.values(), order)) {
      others = List.of(moved(part, 1));
      values = values(split, run, others);
      order = choose(run, values, kept, target);
    }
    Bases bases = run.squareRoot.bases(order);
    StateSpace truncation = run.project(bases);
    member
        .defect(truncation)
        .ifPresent(
            defect -> {
              throw new NoAnswerException(
                  "Rounding errors make the reduced model of order %d %s: a value there is too small, or too close to the next. Choose another order, or use --engine reference."
                      .formatted(kept + truncation.states(), defect));
            });
    Details details =
        new FamilyDetails(
            values.hankelValues(),
            kept,
            Rational.of(run.bound(values, order)),
            member.lostStability(truncation));
    List<String> warning =
        others.isEmpty()
            ? List.of()
            : roundingWarning(
                truncation, others.get(0).project(others.get(0).squareRoot.bases(order)));
    return FamilyMessages.annotate(
            mapsTime
                ? split.restore(
                    back(truncation).withSampleTime(part.system().sampleTime()),
                    details,
                    Optional.empty())
                : split.restore(truncation, details, Optional.of(run.inStatesOfPart(bases))))
        .withNotices(warning);
  }

  private static FamilyValues values(SplitSystem split, Run run, List<Run> others) {
    return new FamilyValues(
        run.part.system().states(),
        run.squareRoot,
        others.stream().map(Run::squareRoot).toList(),
        split.source().hasOwnStates());
  }

  private static int choose(Run run, FamilyValues values, int kept, Target target) {
    return new OrderChoice(values, kept).choose(target, order -> run.bound(values, order));
  }

  private static boolean isInDoubt(Run run, double[] values, int order) {
    Bases factors = run.squareRoot.factors();
    double error =
        run.part.whole().relativeErrorBound() * factors.left().norm() * factors.right().norm();
    return order == 0
        || order == values.length
        || !(values[order - 1] - values[order] > CLEAR * error);
  }

  /** Compares two runs' results just outside the boundary, at the frequencies of the poles. */
  private static List<String> roundingWarning(StateSpace result, StateSpace moved) {
    SchurSystem form = SchurSystem.of(result);
    FactoredSystem first = form.factored();
    FactoredSystem second = SchurSystem.of(moved).factored();
    TimeDomain domain = result.domain();
    double[] rates =
        IntStream.range(0, result.states())
            .filter(form::isClear)
            .mapToDouble(k -> domain.rate(form.pole(k)))
            .filter(rate -> rate > 0 && Double.isFinite(rate))
            .sorted()
            .toArray();
    double peak = 0;
    double difference = 0;
    for (int k = 0, count = Math.min(FREQUENCIES, rates.length); k < count; k++) {
      double frequency = domain.frequencyOfRate(rates[k * rates.length / count]);
      Complex point = domain.point(frequency).plus(Complex.of(frequency / 16));
      ComplexMatrix value = first.valueAt(point);
      peak = Math.max(peak, value.norm());
      difference = Math.max(difference, value.minus(second.valueAt(point)).norm());
    }
    return difference > NOTICEABLE * peak
        ? List.of(
            "Rounding errors move the reduced model's response by about "
                + Rational.of(difference / peak).toString(1)
                + " of its peak. Choose another order, or use --engine reference.")
        : List.of();
  }

  /**
   * The bilinear map starts from the Schur form, on which it is accurate however far from normal.
   */
  private Run run(Part part) {
    StateSpace given = mapsTime ? nyquistFirst(part.system()) : part.system();
    StateSpace s = mapsTime ? image(given) : given;
    FactoredSystem balanced =
        mapsTime ? new FactoredSystem(s, s.a(), RealMatrix.identity(s.states())) : part.factored();
    FamilyMember.Gramians gramians = member.gramians(mapsTime ? withoutNoise(s, given) : s);
    return new Run(
        part,
        balanced,
        gramians,
        SquareRoot.of(gramians.factors().left(), gramians.factors().right()));
  }

  /** Units that are no powers of two leave H as it is, but for a rounding error in every entry. */
  private Run moved(Part part, long seed) {
    StateSpace data = part.factored().data();
    return run(
        factored(data.scaled(new SplittableRandom(seed).doubles(data.states(), 1, 1.5).toArray())));
  }

  static Part factored(StateSpace system) {
    return SchurSystem.of(system).part(pole -> true);
  }

  /** A pole near z = −1 makes its row of the image large; further down, also the rows above it. */
  private static StateSpace nyquistFirst(StateSpace triangular) {
    Schur form = new Schur(triangular.a().copy(), RealMatrix.identity(triangular.states()));
    for (double distance = NEAR_NYQUIST; distance > Roundoff.EPSILON; distance *= NEAR_NYQUIST) {
      List<Complex> poles = form.eigenvalues();
      double limit = distance;
      form.moveToFront(k -> poles.get(k).plus(Complex.ONE).abs() < limit);
    }
    return triangular.with(
        form.t(), form.z().transposeTimes(triangular.b()), triangular.c().times(form.z()));
  }

  private static StateSpace image(StateSpace discrete) {
    if (EquilibratedLu.of(discrete.a().plusIdentity(1)).isSingular()) {
      throw FamilyMessages.poleAtNyquist();
    }
    return discrete.bilinear();
  }

  /**
   * A zero at z = −1 comes from cancellation, which leaves noise in the image's D. Only the
   * gramians do without it: it cancels again on the way back.
   */
  private static StateSpace withoutNoise(StateSpace image, StateSpace discrete) {
    RealMatrix d = image.d();
    RealMatrix noise =
        image
            .c()
            .abs()
            .times(discrete.a().abs().plusIdentity(1))
            .times(image.b().abs())
            .times(CANCELLED * Roundoff.EPSILON);
    return image.withD(
        RealMatrix.of(
            d.rows(),
            d.columns(),
            (i, j) -> Math.abs(d.get(i, j)) <= noise.get(i, j) ? 0 : d.get(i, j)));
  }

  private static StateSpace back(StateSpace image) {
    if (EquilibratedLu.of(image.a().plusIdentity(-1)).isSingular()) {
      throw FamilyMessages.notCausal();
    }
    return image.bilinear();
  }
}
