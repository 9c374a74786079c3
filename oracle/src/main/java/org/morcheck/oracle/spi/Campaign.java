package org.morcheck.oracle.spi;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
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
import org.morcheck.oracle.internal.audit.CaseCollector;
import org.morcheck.oracle.internal.audit.CaseFolder;
import org.morcheck.oracle.internal.audit.Examiner;
import org.morcheck.oracle.internal.audit.Findings;
import org.morcheck.oracle.internal.audit.ProblemFiles;
import org.morcheck.oracle.internal.audit.Screening;
import org.morcheck.oracle.internal.audit.Symmetry;
import org.morcheck.oracle.internal.audit.Try;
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
 * @param keepGoing whether to go on after a violation
 * @param folder where counterexamples are kept, if anywhere
 * @param saveUndecided whether undecided cases are shrunk and kept too
 */
public record Campaign(
    Subject subject,
    AuditedMethod method,
    Scope scope,
    long seed,
    long tries,
    boolean keepGoing,
    Optional<Path> folder,
    boolean saveUndecided) {
  /** Every so many tries the subject also runs on a changed problem, which doubles the cost. */
  private static final int SYMMETRY_PERIOD = 5;

  /** Tries in flight for each thread, so that one slow try does not idle the others. */
  private static final int QUEUE_DEPTH = 4;

  private static final int JQWIK_SIZE = 1000;

  /** Returns a campaign that stops at the first violation, and saves nothing. */
  public static Campaign of(
      Subject subject, AuditedMethod method, Scope scope, long seed, long tries) {
    return new Campaign(subject, method, scope, seed, tries, false, Optional.empty(), false);
  }

  /** Returns what decides its systems. */
  public Plan plan() {
    method.requireValidFlags();
    return new Plan(
        method.toString(), screening().narrow(scope).toString(), seed, tries, keepGoing);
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
      Judgement judgement = examiner().examine(problem, screening().symmetries(scope));
      List<Counterexample> found =
          judgement.verdict() == Verdict.VIOLATED
              ? List.of(
                  new Counterexample(
                      problem, "a saved case", Findings.worst(judgement), Optional.of(file)))
              : List.of();
      outcome = outcome.afterReplay(file, judgement, found);
    }
    return outcome;
  }

  private Examiner examiner() {
    return new Examiner(subject, method);
  }

  private Screening screening() {
    return new Screening(method);
  }

  private Outcome generate(Outcome start, ExecutorService workers, int window, Progress progress) {
    RandomGenerator<Recipe> generator = Recipes.of(screening().narrow(scope)).generator(JQWIK_SIZE);
    CaseCollector collector =
        new CaseCollector(examiner(), cases(), keepGoing, saveUndecided, progress);
    long first = start.shard().firstTry(tries);
    long end = start.shard().endTry(tries);
    Deque<Future<Try>> inFlight = new ArrayDeque<>();
    Outcome outcome = start;
    Optional<Problem> refused = Optional.empty();
    for (long index = first; index < end && !outcome.isStopped(); index++) {
      while (inFlight.size() < window && index + inFlight.size() < end) {
        inFlight.add(submit(index + inFlight.size(), generator, workers));
      }
      Try done = await(inFlight.remove());
      if (done.judgement().verdict() == Verdict.VIOLATED && !keepGoing) {
        stop(workers);
      }
      Optional<Counterexample> before = outcome.refusals().smallest();
      outcome =
          outcome.afterTry(
              done.family(),
              done.origin(),
              done.problem(),
              done.judgement(),
              collector.casesOf(done, outcome.cases()));
      refused =
          before.equals(outcome.refusals().smallest()) ? refused : Optional.of(done.problem());
      progress.report("Auditing " + method.name(), index + 1 - first, end - first);
    }
    return outcome.tooManyRefusals().isPresent() ? withSavedRefusal(outcome, refused) : outcome;
  }

  private Outcome withSavedRefusal(Outcome outcome, Optional<Problem> refused) {
    Optional<String> file = cases().flatMap(cases -> refused.map(cases::save)).map(Path::toString);
    Refusals refusals = outcome.refusals();
    return outcome.with(
        outcome.cases(),
        new Refusals(
            refusals.count(), refusals.smallest().map(found -> found.with(found.finding(), file))));
  }

  private Future<Try> submit(
      long index, RandomGenerator<Recipe> generator, ExecutorService workers) {
    long mixed = new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    Shrinkable<Recipe> shrinkable = generator.next(new Random(mixed));

    List<Symmetry> all = screening().symmetries(scope);
    List<Symmetry> symmetries =
        index % SYMMETRY_PERIOD == 0 && !all.isEmpty()
            ? List.of(all.get((int) (index / SYMMETRY_PERIOD % all.size())))
            : List.of();
    return workers.submit(
        () -> {
          Screening.Posed posed = screening().poseIn(scope, shrinkable);
          return new Try(
              index,
              posed.recipe(),
              symmetries,
              posed.problem(),
              examiner().examine(posed.problem(), symmetries));
        });
  }

  private static Try await(Future<Try> result) {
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
