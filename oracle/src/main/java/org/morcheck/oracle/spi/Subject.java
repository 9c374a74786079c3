package org.morcheck.oracle.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.audit.InProcess;
import org.morcheck.oracle.internal.process.CommandSubject;
import org.morcheck.oracle.internal.process.WorkerSubject;

/** Reduction code under test. It is called from several threads at once. */
public interface Subject extends AutoCloseable {
  /** Returns the precision that its results are held to. */
  Precision precision();

  /** Runs the code. Whatever goes wrong inside it comes back as an answer, not as an exception. */
  Answer run(Problem problem, Request request);

  /** Ends the processes that it keeps, if any. */
  @Override
  default void close() {}

  /** What came of one run. */
  sealed interface Answer {}

  /** A model, with the engine's whole result if one of our engines made it. */
  record Model(LinearSystem reduced, Optional<Reduction> reduction) implements Answer {}

  /** The result of an analysis, as {@link Quantity} describes it. */
  record Values(List<Matrix> matrices) implements Answer {}

  /** An orderly statement that there is no answer. */
  record Refusal(String reason) implements Answer {}

  /** A crash, a hang or an unusable result; the property is one of the constants here. */
  record Failure(String property, String what) implements Answer {
    /** The code ends without an error. */
    public static final String RUNS = "runs";

    /** The code ends within the time limit. */
    public static final String ENDS = "ends-in-time";

    /** The code gives a finite model of the right shape. */
    public static final String WRITES = "writes-a-model";
  }

  /** Returns one of our engines as a subject. */
  static Subject of(Engine engine) {
    return new InProcess(
        engine.precision(),
        (problem, request) -> {
          if (request instanceof Quantity quantity) {
            return new Values(quantity.of(engine.analyze(problem.system())));
          }
          Reduction reduction = engine.reduce(problem.system(), request);
          return new Model(reduction.model(), Optional.of(reduction));
        });
  }

  /** Returns a shell command that reads the MAT file {in} and writes the MAT file {out}. */
  static Subject ofCommand(
      String template, AuditedMethod method, Duration timeout, Precision precision) {
    return new CommandSubject(template, method, timeout, precision);
  }

  /** Returns a shell command of which up to {@code count} copies answer problem after problem. */
  static Subject ofWorkers(
      String command, AuditedMethod method, Duration timeout, Precision precision, int count) {
    return new WorkerSubject(command, method, timeout, precision, count);
  }

  /** Returns a Java function that works in double as a subject. */
  static Subject of(BiFunction<Problem, Request, LinearSystem> function) {
    return new InProcess(
        Precision.DOUBLE,
        (problem, request) -> new Model(function.apply(problem, request), Optional.empty()));
  }
}
