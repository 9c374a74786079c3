package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Progress;

/**
 * Runs independent pieces of work side by side.
 *
 * @param threads how many run at a time
 * @param progress hears of each finished piece
 */
public record Jobs(int threads, Progress progress) {
  /** Checks the range. */
  public Jobs {
    if (threads < 1) {
      throw new BadInputException("The number of threads is " + threads + ". Choose 1 or more.");
    }
  }

  /** Returns the results in the order of the inputs. The first failure ends the rest. */
  public <T, R> List<R> map(String stage, List<T> inputs, Function<T, R> work) {
    ExecutorService workers = Executors.newFixedThreadPool(threads, Jobs::daemon);
    AtomicInteger done = new AtomicInteger();
    progress.report(stage, 0, inputs.size());
    Function<T, Supplier<R>> counted =
        input ->
            () -> {
              R result = work.apply(input);
              progress.report(stage, done.incrementAndGet(), inputs.size());
              return result;
            };
    try {
      List<CompletableFuture<R>> results =
          inputs.stream()
              .map(counted)
              .map(job -> CompletableFuture.supplyAsync(job, workers))
              .toList();
      return results.stream().map(Jobs::await).toList();
    } finally {
      workers.shutdownNow();
    }
  }

  private static <R> R await(CompletableFuture<R> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "study");
    thread.setDaemon(true);
    return thread;
  }
}
