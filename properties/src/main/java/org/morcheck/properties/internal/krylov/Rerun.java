package org.morcheck.properties.internal.krylov;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.krylov.KrylovDetails;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.internal.krylov.Noise;
import org.morcheck.reference.internal.krylov.ReferenceKrylov;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;

/** The reference's own answer to a request, computed when it is first needed. */
final class Rerun {
  /** The most multiply-adds, as {@link #isAffordable} estimates them, that a run may cost. */
  private static final double MAX_WORK = 1e6;

  private static final int PROBE_DIGITS_FACTOR = 3;

  private final Trial trial;
  private final Standard standard;
  private final KrylovRequest request;
  private @Nullable Reduction exact;

  Rerun(Trial trial, KrylovRequest request) {
    this.trial = trial;
    this.standard = trial.standard();
    this.request = request;
  }

  /** A run costs its products and its orthogonalisation: k·(entries + n·k). */
  static boolean isAffordable(Trial trial) {
    LinearSystem original = trial.original();
    double order = trial.reduced().states();
    double entries =
        original.a().toSparse().nonZeros()
            + original.e().map(e -> e.toSparse().nonZeros()).orElse(0);
    return order * (entries + original.states() * order) <= MAX_WORK;
  }

  /** Returns the answer, and throws if the method has none. */
  Reduction exact() {
    if (exact == null) {
      exact = solve(Noise.none());
    }
    return exact;
  }

  KrylovDetails details() {
    return exact().details(KrylovDetails.class);
  }

  /** Returns whether the method has an answer that drops some Krylov vector. */
  boolean deflates() {
    try {
      return details().deflations() > 0;
    } catch (NoAnswerException none) {
      return false;
    }
  }

  /** Returns the answer when the data and the Krylov vectors carry seeded rounding errors. */
  LinearSystem moved(int seed) {
    Noise noise = new Noise(standard.roundoff(), seed);
    // This only sizes an allowance, so one run with digits to spare will usually do.
    Accuracy once = Accuracy.fixed(PROBE_DIGITS_FACTOR * standard.referenceDigits());
    try {
      return new ReferenceKrylov(once, noise).reduce(trial.original(), request).model();
    } catch (UndecidedException tooFewDigits) {
      return solve(noise).model();
    }
  }

  private Reduction solve(Noise noise) {
    Precision precision = Precision.ofDigits(standard.referenceDigits());
    return new ReferenceKrylov(Accuracy.of(precision, standard.progress()), noise)
        .reduce(trial.original(), request);
  }

  /**
   * Returns the answer as a careful tool would store it, projected on orthonormal bases; nothing if
   * there is none, or it costs too much.
   */
  Optional<LinearSystem> asStored() {
    try {
      return isAffordable(trial) && exact().order() > 0
          ? Optional.of(exact().projection().map(this::onOrthonormalBases).orElse(exact().model()))
          : Optional.empty();
    } catch (NoAnswerException | UndecidedException none) {
      return Optional.empty();
    }
  }

  private LinearSystem onOrthonormalBases(Projection bases) {
    LinearSystem model = exact().model();
    BigMatrix rows = Lu.of(Qr.of(standard.lift(bases.z())).r()).inverse().transpose();
    BigMatrix columns = Lu.of(Qr.of(standard.lift(bases.v())).r()).inverse();
    return LinearSystem.of(
            rows.multiply(standard.lift(model.a())).multiply(columns).toMatrix(),
            rows.multiply(standard.lift(model.b())).toMatrix(),
            standard.lift(model.c()).multiply(columns).toMatrix(),
            model.d())
        .withE(rows.multiply(standard.lift(Systems.eOf(model))).multiply(columns).toMatrix());
  }
}
