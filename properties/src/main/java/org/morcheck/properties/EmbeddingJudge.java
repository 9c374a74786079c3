package org.morcheck.properties;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.properties.internal.Advice;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.truncation.ProjectionClaims;
import org.morcheck.properties.internal.truncation.RootClaims;

/**
 * Judges the claim that one model is a truncation of another. Like {@link Judge}, it works from the
 * data and the result alone, and is immutable and safe to share between threads.
 *
 * <p>Every method throws a {@link org.morcheck.model.BadInputException} unless the two systems meet
 * {@link Embeddability#requireFit}.
 */
public final class EmbeddingJudge {

  private final Standard standard;

  private EmbeddingJudge(Standard standard) {
    this.standard = standard;
  }

  /** Returns a judge of results that claim the given precision. */
  public static EmbeddingJudge holdingTo(Precision precision) {
    return new EmbeddingJudge(Standard.of(precision, 1, Progress.NONE));
  }

  /** Returns a judge that reports long work. */
  public EmbeddingJudge withProgress(Progress progress) {
    return new EmbeddingJudge(Standard.of(standard.precision(), 1, progress));
  }

  /** Judges the four identities ZᵀEV = Ê, ZᵀAV = Â, ZᵀB = B̂ and CV = Ĉ. */
  public Judgement judge(LinearSystem original, LinearSystem reduced, Projection projection) {
    return identities(original, reduced, projection, false);
  }

  /** Judges the identities, and that the roots of the error are right and complete. */
  public Judgement judge(LinearSystem original, LinearSystem reduced, Embedding embedding) {
    Embeddability.require(original, reduced, standard.precision());
    return judge(original, reduced, embedding.projection())
        .and(
            Advice.settle(
                    standard,
                    held ->
                        Judgement.of(RootClaims.judge(original, reduced, embedding.zeros(), held)))
                .checks());
  }

  /**
   * Judges a projection that was carried over from another run of a method. The two runs have their
   * own rounding errors, so the identities are held to half the digits.
   */
  public Judgement judgeTransferred(
      LinearSystem original, LinearSystem reduced, Projection projection) {
    return identities(original, reduced, projection, true);
  }

  private Judgement identities(
      LinearSystem original, LinearSystem reduced, Projection projection, boolean madeApart) {
    Embeddability.requireFit(original, reduced, standard.precision());
    return Advice.settle(
        standard,
        held ->
            Judgement.of(ProjectionClaims.judge(original, reduced, projection, held, madeApart)));
  }

  /**
   * Judges the necessary condition of {@link Embeddability#interlacingFailures}. A violation proves
   * that no projection exists; holding does not prove that one does. Rounding alone can break the
   * condition, so a failure is undecided unless the state matrices consist of short numbers.
   */
  public Judgement judgeInterlacing(LinearSystem original, LinearSystem reduced) {
    Embeddability.requireFit(original, reduced, standard.precision());
    int failures = Embeddability.interlacingFailures(original, reduced);
    Check check =
        Check.count(
            "interlacing",
            failures,
            0,
            "invariant polynomials that fail to divide, which no truncation allows");
    return Judgement.of(
        List.of(
            failures == 0 || (looksExact(original) && looksExact(reduced))
                ? check
                : new Check(
                    check.property(),
                    Verdict.UNDECIDED,
                    check.measured(),
                    check.limit(),
                    "it fails for the numbers as stored, but they look rounded; give exact ones as strings in JSON")));
  }

  private static boolean looksExact(LinearSystem system) {
    int n = system.states();
    return Stream.concat(Stream.of(system.a()), system.e().stream())
        .flatMap(
            matrix -> IntStream.range(0, n * n).mapToObj(place -> matrix.get(place % n, place / n)))
        .flatMap(entry -> Stream.of(entry.real(), entry.imaginary()))
        .allMatch(part -> part.numerator().bitLength() <= Constants.EXACT_BITS);
  }
}
