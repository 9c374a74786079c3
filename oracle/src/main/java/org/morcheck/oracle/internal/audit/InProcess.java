package org.morcheck.oracle.internal.audit;

import java.util.function.BiFunction;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;

/** A subject that runs in this JVM. */
record InProcess(Precision precision, BiFunction<Problem, Request, Subject.Model> code)
    implements Subject {
  @Override
  public Answer run(Problem problem, Request request) {
    try {
      return code.apply(problem, request);
    } catch (MorcheckException e) {
      return new Refusal(String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return new Breakage(Breakage.RUNS, "it threw " + e);
    }
  }
}
