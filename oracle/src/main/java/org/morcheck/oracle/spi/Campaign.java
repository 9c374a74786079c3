package org.morcheck.oracle.spi;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Progress;
import org.morcheck.model.UndecidedException;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.CaseFolder;
import org.morcheck.oracle.internal.audit.Examiner;
import org.morcheck.oracle.internal.audit.Findings;
import org.morcheck.oracle.internal.audit.ProblemFiles;
import org.morcheck.oracle.internal.audit.Screening;
import org.morcheck.oracle.internal.audit.Shrinker;
import org.morcheck.oracle.internal.audit.Symmetry;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Recipes;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/**
 * Runs generated systems through a subject. Try i depends on the seed and on i alone, and results
 * are taken in order, so the outcome is the same for any number of threads. Memory does not grow
 * with the number of tries.
 *
 * @param subject the code under test
 * @param method what it claims to compute
 * @param scope the systems that it claims to handle
 * @param seed decides the systems
 * @param tries how many there are
 * @param keepGoing whether to go on after a violation; only the first is shrunk
 * @param folder where counterexamples are kept, if anywhere
 */
public record Campaign(
    Subject subject,
    AuditedMethod method,
    Scope scope,
    long seed,
    long tries,
    boolean keepGoing,
    Optional<Path> folder) {
  /** Every so many tries the subject also runs on a changed problem, which doubles the cost. */
  private static final int SYMMETRY_PERIOD = 5;

  /** Tries in flight for each thread, so that one slow try does not idle the others. */
  private static final int QUEUE_DEPTH = 4;

  private static final int JQWIK_SIZE = 1000;

  /** Returns a campaign that stops at the first violation, and saves nothing. */
  public static Campaign of(
      Subject subject, AuditedMethod method, Scope scope, long seed, long tries) {
    return new Campaign(subject, method, scope, seed, tries, false, Optional.empty());
  }

  /** Returns what decides its systems. */
  public Plan plan() {
    return new Plan(
        method.toString(), new Screening(method).narrow(scope).toString(), seed, tries, keepGoing);
  }

  private Optional<CaseFolder> cases() {
    return folder.map(path -> new CaseFolder(path, method));
  }

  /** Runs the whole campaign on all cores. */
  public Outcome run() {
    return run(Shard.WHOLE, Runtime.getRuntime().availableProcessors(), Progress.NONE);
  }

  /** Runs a shard; the first shard replays the saved cases first. */
  public Outcome run(Shard shard, int threads, Progress progress) {
    if (shard.count() > plan().tries()) {
      throw new BadInputException(
          "There are more shards than tries. Raise --tries, or use fewer shards.");
    }
    List<Path> saved =
        cases().filter(cases -> shard.index() == 1).map(CaseFolder::cases).orElse(List.of());
    Outcome replayed = replay(saved, shard);
    boolean ownSession = !JqwikSession.isActive();
    if (ownSession) {
      JqwikSession.start();
    }
    ExecutorService workers = Executors.newFixedThreadPool(threads, Campaign::daemon);
    try {
      return generate(replayed, workers, threads * QUEUE_DEPTH, progress);
    } finally {
      stop(workers);
      if (ownSession) {
        JqwikSession.finish();
      }
    }
  }

  /** Runs saved cases alone, under every symmetry. */
  public Outcome replay(List<Path> files, Shard shard) {
    Outcome outcome = Outcome.empty(plan(), shard);
    for (Iterator<Path> next = files.iterator(); next.hasNext() && !outcome.isStopped(); ) {
      Path file = next.next();
      Problem problem = ProblemFiles.read(file);
      Judgement judgement =
          new Examiner(subject, method).examine(problem, new Screening(method).symmetries(scope));
      Optional<Counterexample> found =
          Optional.of(Findings.worst(judgement))
              .filter(check -> check.verdict() == Verdict.VIOLATED)
              .map(check -> new Counterexample(problem, "a saved case", check, Optional.of(file)));
      outcome = outcome.afterReplay(judgement, found);
    }
    return outcome;
  }

  private record Examined(Problem problem, Judgement judgement) {}

  private record Try(
      long index, Shrinkable<Recipe> recipe, List<Symmetry> symmetries, Future<Examined> result) {}

  private Outcome generate(Outcome start, ExecutorService workers, int window, Progress progress) {
    RandomGenerator<Recipe> generator =
        Recipes.of(new Screening(method).narrow(scope)).generator(JQWIK_SIZE);
    long first = start.shard().firstTry(tries);
    long end = start.shard().endTry(tries);
    Deque<Try> inFlight = new ArrayDeque<>();
    Outcome outcome = start;
    for (long index = first; index < end && !outcome.isStopped(); index++) {
      while (inFlight.size() < window && index + inFlight.size() < end) {
        inFlight.add(submit(index + inFlight.size(), generator, workers));
      }
      Try current = inFlight.remove();
      Examined examined = await(current.result());
      Optional<Counterexample> found = Optional.empty();
      if (examined.judgement().verdict() == Verdict.VIOLATED
          && outcome.counterexample().isEmpty()) {
        if (!keepGoing) {
          stop(workers);
        }
        found = Optional.of(shrink(current, examined, progress));
      }
      outcome =
          outcome.afterTry(
              current.recipe().value().family(),
              examined.problem().system(),
              examined.judgement(),
              found);
      progress.report("Auditing " + method.name(), index + 1 - first, end - first);
    }
    return outcome;
  }

  private Try submit(long index, RandomGenerator<Recipe> generator, ExecutorService workers) {
    long mixed = new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    Shrinkable<Recipe> shrinkable = generator.next(new Random(mixed));
    Recipe recipe = shrinkable.value();
    List<Symmetry> all = new Screening(method).symmetries(scope);
    List<Symmetry> symmetries =
        index % SYMMETRY_PERIOD == 0 && !all.isEmpty()
            ? List.of(all.get((int) (index / SYMMETRY_PERIOD % all.size())))
            : List.of();
    Callable<Examined> work =
        () -> {
          Problem problem = new Screening(method).pose(recipe);
          return new Examined(problem, new Examiner(subject, method).examine(problem, symmetries));
        };
    return new Try(index, shrinkable, symmetries, workers.submit(work));
  }

  private Counterexample shrink(Try failed, Examined examined, Progress progress) {
    Shrinker shrinker =
        new Shrinker(
            new Examiner(subject, method),
            failed.symmetries(),
            examined.problem(),
            Findings.worst(examined.judgement()),
            progress);
    shrinker.shrink(failed.recipe());
    Problem smallest = shrinker.problem();
    return new Counterexample(
        smallest,
        "try " + (failed.index() + 1) + ", family " + failed.recipe().value().family(),
        shrinker.finding(),
        cases().map(cases -> cases.save(smallest)));
  }

  private static Examined await(Future<Examined> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UndecidedException("The audit was interrupted. Run it again.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }

  /** Waits a little, so that the commands still running are ended and their files removed. */
  private static void stop(ExecutorService workers) {
    workers.shutdownNow();
    try {
      workers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "audit");
    thread.setDaemon(true);
    return thread;
  }
}
