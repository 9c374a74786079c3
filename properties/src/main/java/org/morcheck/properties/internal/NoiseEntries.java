package org.morcheck.properties.internal;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Entry;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/**
 * Orthogonal transformations leave rounding errors where A should have zeros, which turns an
 * integrator into a very slow pole. Nothing tells those from true entries in odd units, so a model
 * that is right once they are zero is undecided.
 */
public final class NoiseEntries {
  private static final String WHY =
      "the model is right if the entries of A at the level of rounding are zero; set them to zero in the original";

  /** The second judgement is made on a dense copy. */
  private static final int MOST_STATES = 500;

  private NoiseEntries() {}

  /** Judges against an original, and after a violation against it without such entries. */
  public static Judgement excuse(
      LinearSystem original, Standard standard, Function<LinearSystem, Judgement> judge) {
    Judgement found = judge.apply(original);
    if (found.verdict() != Verdict.VIOLATED) {
      return found;
    }
    List<Size> sizes =
        Entry.of(original.a(), Double.SIZE).stream().map(entry -> Size.of(entry.value())).toList();
    Size roundoff = standard.ofData(original).roundoff();
    Size rounding = Size.largest(sizes.stream()).times(roundoff).times(Constants.MULTIPLE);
    // A transformation fills the matrix. A few small entries are meant, unless they are squares of
    // rounding errors.
    boolean filled =
        sizes.stream().filter(rounding::exceeds).count() >= original.states()
            && 2L * sizes.size() >= (long) original.states() * original.states();
    Size noise = filled ? rounding : rounding.times(roundoff);
    if (sizes.stream().noneMatch(noise::exceeds) || original.states() > MOST_STATES) {
      return found;
    }
    Matrix cleaned =
        Systems.map(
            original.a(), entry -> Figures.log2(entry) < noise.log2() ? Scalar.ZERO : entry);
    return Probes.attempt(
            () ->
                judge.apply(
                    Systems.with(original, cleaned, original.b(), original.c(), original.d())))
        .filter(other -> other.verdict() == Verdict.HOLDS)
        .map(
            other ->
                Judgement.of(
                    found.checks().stream()
                        .map(check -> Checks.atWorstUndecided(check, WHY))
                        .toList()))
        .orElse(found);
  }
}
