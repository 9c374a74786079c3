package org.morcheck.fast.internal.balancing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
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
  /** Up to so many states the values are found three times, to measure their errors; else twice. */
  private static final int SMALL = 100;

  /** An entry of H(−1) within so many rounding errors of its terms is zero. */
  private static final double CANCELLED = 16;

  private final FamilyMember member;
  private final boolean mapsTime;

  /** A part with its gramians. */
  private record Run(Part part, FamilyMember.Gramians gramians, SquareRoot squareRoot) {}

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
    StateSpace data = split.stable().factored().data();
    int n = data.states();
    List<Run> runs =
        new ArrayList<>(
            Workers.both(
                Math.pow(n, 3),
                () -> run(mapsTime ? factored(image(data)) : split.stable()),
                () -> moved(data, 1)));
    if (n <= SMALL) {
      runs.add(moved(data, 2));
    }
    Run run = runs.remove(0);
    FamilyValues values =
        new FamilyValues(
            n,
            run.squareRoot,
            runs.stream().map(Run::squareRoot).toList(),
            split.source().hasOwnStates());
    IntToDoubleFunction bound = k -> run.gramians.bound().applyAsDouble(values.dropped(k));
    int kept = split.kept().states();
    int order = new OrderChoice(values, kept).choose(target, bound);
    Bases bases = run.squareRoot.bases(order);
    StateSpace truncation = run.part.factored().project(bases);
    member
        .defect(truncation)
        .ifPresent(
            defect -> {
              throw new NoAnswerException(
                  "Rounding errors make the reduced model of order %d %s: a value there is too small, or too close to the next. Choose another order, or use --engine reference."
                      .formatted(kept + order, defect));
            });
    Details details =
        new FamilyDetails(
            values.hankelValues(),
            kept,
            Rational.of(bound.applyAsDouble(order)),
            member.lostStability(truncation));
    return FamilyMessages.annotate(
        mapsTime
            ? split.restore(
                back(truncation).withSampleTime(data.sampleTime()), details, Optional.empty())
            : split.restore(truncation, details, Optional.of(bases)));
  }

  private Run run(Part part) {
    FamilyMember.Gramians gramians = member.gramians(part.system());
    return new Run(
        part, gramians, SquareRoot.of(gramians.factors().left(), gramians.factors().right()));
  }

  /** Units that are no powers of two leave H as it is, but for a rounding error in every entry. */
  private Run moved(StateSpace data, long seed) {
    StateSpace moved =
        data.scaled(new SplittableRandom(seed).doubles(data.states(), 1, 1.5).toArray());
    return run(factored(mapsTime ? image(moved) : moved));
  }

  static Part factored(StateSpace system) {
    return SchurSystem.of(system).part(pole -> true);
  }

  /** A zero at z = −1 comes from cancellation, which leaves noise in the image's D. */
  private static StateSpace image(StateSpace discrete) {
    if (EquilibratedLu.of(discrete.a().plusIdentity(1)).isSingular()) {
      throw FamilyMessages.poleAtNyquist();
    }
    StateSpace image = discrete.bilinear();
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
