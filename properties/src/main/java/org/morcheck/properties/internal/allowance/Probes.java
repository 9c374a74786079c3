package org.morcheck.properties.internal.allowance;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * One computation, run exactly and with seeded rounding errors. This is the judge's one way to
 * measure sensitivity. Runs are made on demand, and kept.
 *
 * @param <T> the result of a run
 */
public final class Probes<T> {
  private record Run(RoundingErrors.Kind kind, int seed) {}

  private static final Run EXACT = new Run(RoundingErrors.Kind.NONE, 0);

  private final Standard standard;
  private final int stage;
  private final Function<Run, T> computation;
  private final Map<Run, Optional<T>> results = new HashMap<>();

  private Probes(Standard standard, int stage, Function<Run, T> computation) {
    this.standard = standard;
    this.stage = stage;
    this.computation = computation;
  }

  public static <T> Probes<T> of(Standard standard, Function<RoundingErrors, T> computation) {
    return new Probes<>(standard, 0, run -> run).then((run, errors) -> computation.apply(errors));
  }

  /** Continues each run with a step that makes rounding errors of its own. */
  public <U> Probes<U> then(BiFunction<T, RoundingErrors, U> step) {
    return new Probes<>(
        standard,
        stage + 1,
        run ->
            step.apply(
                result(run),
                new RoundingErrors(
                    run.kind, standard.roundoff(), (long) stage << Integer.SIZE | run.seed)));
  }

  /** Continues each run with an exact step. */
  public <U> Probes<U> map(Function<T, U> step) {
    return new Probes<>(standard, stage, run -> step.apply(result(run)));
  }

  /** Combines each run with the same run of another computation. */
  public <U, V> Probes<V> with(Probes<U> other, BiFunction<T, U, V> step) {
    return new Probes<>(
        standard, Math.max(stage, other.stage), run -> step.apply(result(run), other.result(run)));
  }

  public Standard standard() {
    return standard;
  }

  /** Returns the result without errors. */
  public T exact() {
    return result(EXACT);
  }

  /**
   * Returns how far the runs with errors lie from the exact one; infinitely far if one has no
   * result.
   */
  public Movement movement(Function<T, Size> distance) {
    Map<Run, Size> known = new HashMap<>();
    return (kind, probes) ->
        Size.largest(
            IntStream.range(0, probes)
                .mapToObj(
                    seed ->
                        known.computeIfAbsent(
                            new Run(kind, seed),
                            run ->
                                attempt(() -> distance.apply(result(run))).orElse(Size.INFINITE))));
  }

  private T result(Run run) {
    Optional<T> result = results.get(run);
    if (result == null) {
      result =
          run.equals(EXACT)
              ? Optional.of(computation.apply(run))
              : attempt(() -> computation.apply(run));
      results.put(run, result);
    }
    return result.orElseThrow(
        () -> new NoAnswerException("A rounding error takes the answer away."));
  }

  /**
   * Returns nothing if one reading of a problem has no answer. One that only lacks digits must get
   * them, since it may be the right one.
   */
  public static <R> Optional<R> ifAnswered(Supplier<R> reading) {
    try {
      return Optional.of(reading.get());
    } catch (NoAnswerException | BadInputException noAnswer) {
      return Optional.empty();
    }
  }

  /** Returns nothing if a computation has no answer, or the arithmetic cannot settle it. */
  public static <R> Optional<R> attempt(Supplier<R> computation) {
    try {
      return Optional.of(computation.get());
    } catch (MorcheckException | PrecisionTooLowException noAnswer) {
      return Optional.empty();
    }
  }
}
