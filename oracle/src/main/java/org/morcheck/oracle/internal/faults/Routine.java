package org.morcheck.oracle.internal.faults;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.InProcess;
import org.morcheck.oracle.internal.audit.Profiles;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Campaign;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A textbook routine, with the systems that it is audited on: the standard scope, but for what a
 * fault needs to show or the routine cannot take. Without a fault it is a control.
 */
@SuppressWarnings("ImmutableEnumChecker") // A scope is immutable, and the code has no state.
public enum Routine {
  BT(Scope.standard(), Routine::truncation),
  BT_DISCRETE(Scope.standard().time(Scope.Time.BOTH), Routine::truncation),
  BT_DESCRIPTOR(Scope.standard().including(Family.DESCRIPTOR), Routine::truncation),
  BT_UNSTABLE(Scope.standard().including(Family.UNSTABLE), Routine::truncation),
  SPA(Scope.standard(), Routine::singularPerturbation),
  SPA_DISCRETE(Scope.standard().time(Scope.Time.BOTH), Routine::singularPerturbation),
  WEIGHTED(
      Scope.standard().time(Scope.Time.BOTH),
      run ->
          model(
              run.family()
                  .weighted(
                      run.system(),
                      (WeightedTruncation) AuditedMethod.of("weighted").request(run.problem)))),
  COPRIME(
      Scope.standard().including(Family.UNSTABLE),
      run -> model(run.family().coprime(run.wide(), run.order()))),
  STOCHASTIC(Scope.standard(), run -> model(run.family().stochastic(run.wide(), run.order()))),
  POSITIVE_REAL(Scope.standard(), run -> model(run.family().positiveReal(run.wide(), run.order()))),
  MODAL(
      Scope.standard().excluding(Family.DEFECTIVE),
      run -> model(new Truncations(run.faults).modal(run.system(), run.order()))),
  HNA(Scope.standard(), Routine::approximant),
  HNA_DISCRETE(Scope.standard().time(Scope.Time.BOTH), Routine::approximant),
  HNA_OPTIMAL(
      Scope.standard(),
      run -> model(new Dilations(run.faults).withOptimalFeedthrough(run.system(), run.order())),
      Map.of("--feedthrough", "optimal")),
  HNA_POLY(Scope.standard().excluding(Family.REPEATED), Routine::polynomial),
  HNA_SUB(Scope.standard(), Routine::suboptimal),
  NEHARI(Scope.standard(), run -> model(new Dilations(run.faults).nehari(run.system()))),
  AWE(Scope.standard().siso(), run -> model(run.expansion().awe(run.order()))),
  PVL(Scope.standard(), run -> model(run.expansion().pade(run.order()))),
  /** Short numbers often break Lanczos down, and this routine does not look ahead. */
  PVL_FILTERED(
      Scope.standard().siso().strictlyProper().families(List.of(Family.CLUSTERED, Family.DECAYING)),
      run -> model(new FilteredLanczos(run.faults).reduce(run.system(), run.order())),
      Map.of("--point", new String[] {"inf"})),
  ARNOLDI(Scope.standard(), run -> model(run.expansion().arnoldi(run.order()))),
  /**
   * Vectors become dependent step by step, and eight states give too few steps. Beyond the poles
   * each new vector is nearly the last, so Gram–Schmidt has most to cancel.
   */
  ARNOLDI_LARGER(
      Scope.standard().maxStates(16),
      run -> model(run.expansion().arnoldi(run.order())),
      Map.of("--point", new String[] {"256"})),
  RATIONAL(Scope.standard(), run -> model(run.expansion().interpolant(run.order()))),
  IRKA(
      Scope.standard(),
      run -> model(new FixedPointIteration(run.faults).reduce(run.system(), run.order()))),
  MINREAL(Scope.standard(), run -> model(new Truncations(run.faults).minimal(run.wide()))),
  HSV(Scope.standard().time(Scope.Time.BOTH), run -> values(run.analyses().hankelValues())),
  H2(Scope.standard().time(Scope.Time.BOTH), run -> values(run.analyses().h2Norm())),
  HINF(Scope.standard(), run -> values(run.analyses().hinfNorm())),
  POLES(Scope.standard().including(Family.DESCRIPTOR), run -> values(run.analyses().poles())),
  GRAMIANS(Scope.standard().time(Scope.Time.BOTH), run -> values(run.analyses().gramians()));

  private final Scope scope;
  private final Function<Run, Subject.Answer> code;
  private final Map<String, Object> flags;

  Routine(Scope scope, Function<Run, Subject.Answer> code) {
    this(scope, code, Map.of());
  }

  Routine(Scope scope, Function<Run, Subject.Answer> code, Map<String, Object> flags) {
    this.scope = scope;
    this.code = code;
    this.flags = flags;
  }

  private record Run(FaultSwitch faults, Problem problem) {
    int order() {
      return problem.order();
    }

    StateSpace system() {
      StateSpace system = StateSpace.of(problem.system(), FaultSwitch.BITS);
      BigMatrix b =
          faults.has(Fault.BT_E_FORGOTTEN)
              ? BigMatrix.of(problem.system().b(), FaultSwitch.BITS)
              : system.b();
      return new StateSpace(system.a(), b, system.c(), system.d(), system.sampleTime());
    }

    StateSpace wide() {
      return StateSpace.of(problem.system(), FaultSwitch.WIDE_BITS);
    }

    FamilyTruncations family() {
      return new FamilyTruncations(faults);
    }

    Analyses analyses() {
      return new Analyses(faults, problem.system(), wide());
    }

    Expansion expansion() {
      return new Expansion(faults, system(), Complex.of(problem.point(), FaultSwitch.BITS));
    }
  }

  /** Returns the name of the method whose profile lists this routine. */
  public String method() {
    return Profiles.names().stream()
        .filter(name -> Profiles.named(name).routines().contains(this))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the audit of this routine, with a fault or with none. */
  public Campaign campaign(Optional<Fault> fault, long seed, long tries) {
    return Campaign.of(
        new InProcess(Precision.DOUBLE, (problem, request) -> run(new FaultSwitch(fault), problem)),
        new AuditedMethod(method(), new RequestOptions(flags, RequestOptions.NONE.loader())),
        scope,
        seed,
        tries);
  }

  Subject.Answer run(FaultSwitch faults, Problem problem) {
    return code.apply(new Run(faults, problem));
  }

  private static Subject.Answer truncation(Run run) {
    return model(new Truncations(run.faults).balanced(run.system(), run.order()));
  }

  private static Subject.Answer singularPerturbation(Run run) {
    return model(new Truncations(run.faults).singularPerturbation(run.system(), run.order()));
  }

  private static Subject.Answer approximant(Run run) {
    return model(new Dilations(run.faults).approximant(run.system(), run.order()));
  }

  private static Subject.Answer polynomial(Run run) {

    return model(new PolynomialEquation(run.faults).reduce(run.wide(), run.order()));
  }

  private static Subject.Answer suboptimal(Run run) {
    Real level = Real.of(Profiles.level(run.problem), FaultSwitch.BITS);
    return model(new Dilations(run.faults).suboptimal(run.system(), level));
  }

  private static Subject.Answer model(StateSpace model) {
    return model(write(model));
  }

  private static Subject.Answer model(LinearSystem model) {
    return new Subject.Model(model, Optional.empty());
  }

  private static Subject.Answer values(List<BigMatrix> result) {
    return new Subject.Values(
        result.stream().map(matrix -> Doubles.round(matrix.toMatrix())).toList());
  }

  /** Returns the model in doubles, as a program would store it. */
  static LinearSystem write(StateSpace model) {
    return Doubles.round(
        LinearSystem.of(
                model.a().toMatrix(),
                model.b().toMatrix(),
                model.c().toMatrix(),
                model.d().toMatrix())
            .withSampleTime(model.sampleTime()));
  }

  /** Returns the name in results, such as {@code bt-discrete}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
