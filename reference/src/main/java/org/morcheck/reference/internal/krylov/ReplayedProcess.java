package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;

/**
 * A process as the list of operations that made it. Confirming digits means running it again, so
 * each new operation replays the earlier ones, and so reports its own errors at once.
 */
final class ReplayedProcess implements KrylovProcess {
  private final LinearSystem system;
  private final Accuracy accuracy;
  private final Function<Working, ProcessRun> steps;
  private final Run confirmed;

  private record Run(KrylovState process, Outcome outcome) {}

  ReplayedProcess(LinearSystem system, Accuracy accuracy, Function<Working, ProcessRun> steps) {
    this.system = system;
    this.accuracy = accuracy;
    this.steps = steps;
    confirmed =
        accuracy.converge(
            "the Krylov process",
            steps.andThen(run -> new Run(run.process(), run.outcome())),
            (coarse, fine) -> Outcome.agreement(coarse.outcome, fine.outcome));
  }

  @Override
  public int order() {
    return confirmed.process.order();
  }

  @Override
  public Reduction reduction() {
    return confirmed.outcome.toReduction(system, accuracy.digits());
  }

  @Override
  public Factorization factorization() {
    OperatorForm small = confirmed.process.projected();
    return new Factorization(
        confirmed.process.right().toMatrix(),
        confirmed.process.left().toMatrix(),
        small.operator().toMatrix(),
        small.right().start().toMatrix(),
        small.left().start().transpose().toMatrix());
  }

  @Override
  public KrylovProcess extendedTo(int order) {
    return new ReplayedProcess(system, accuracy, steps.andThen(run -> run.extendedTo(order)));
  }

  @Override
  public KrylovProcess filtered(LinearSystem filter) {
    return new ReplayedProcess(
        system,
        accuracy.inAnyUnitsOf(filter),
        steps.andThen(run -> run.filtered(filter, run.process().order())));
  }

  @Override
  public KrylovProcess restarted(List<Scalar> shifts) {
    return new ReplayedProcess(system, accuracy, steps.andThen(run -> run.restarted(shifts)));
  }
}
