package org.morcheck.properties.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;

/**
 * The exact answers to problems whose data have moved by rounding errors. They are seeded, computed
 * on demand, and kept.
 *
 * @param <T> the kind of answer
 */
public final class Probes<T> {
  private final IntFunction<T> answerForSeed;
  private final Map<Integer, Optional<T>> answers = new HashMap<>();

  /** Takes the exact answer to the moved problem, as a function of the seed of the move. */
  public Probes(IntFunction<T> answerForSeed) {
    this.answerForSeed = answerForSeed;
  }

  /**
   * Returns the largest distance that the first probes show. It is infinite if a moved problem has
   * no answer: then rounding errors can do anything.
   */
  public Rational movement(int count, Function<? super T, Rational> distance) {
    return Figures.max(
        IntStream.range(0, count)
            .mapToObj(
                seed -> attempt(() -> distance.apply(answer(seed))).orElse(Rational.INFINITY)));
  }

  /** Returns one probe's answer, so that further probes can build on it. */
  public T answer(int seed) {
    return answers
        .computeIfAbsent(seed, key -> attempt(() -> answerForSeed.apply(key)))
        .orElseThrow(() -> new NoAnswerException("A rounding error takes the answer away."));
  }

  private static <R> Optional<R> attempt(Supplier<R> computation) {
    try {
      return Optional.of(computation.get());
    } catch (MorcheckException e) {
      return Optional.empty();
    }
  }
}
