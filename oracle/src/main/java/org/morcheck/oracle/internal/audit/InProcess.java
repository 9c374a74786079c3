package org.morcheck.oracle.internal.audit;

import java.util.function.BiFunction;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Subject;

/** A subject that runs in this JVM. */
public record InProcess(Precision precision, BiFunction<Problem, Request, Subject.Answer> code)
    implements Subject {
  @Override
  public Answer run(Problem problem, Request request) {
    try {
      return code.apply(problem, request);
    } catch (MorcheckException e) {
      return new Refusal(String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return new Failure(Failure.RUNS, "it threw " + e);
    }
  }
}
