package org.morcheck.oracle.internal.faults;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.audit.AuditedMethod;
import org.morcheck.oracle.internal.audit.Campaign;
import org.morcheck.oracle.internal.audit.Outcome;
import org.morcheck.oracle.internal.audit.Subject;
import org.morcheck.oracle.internal.generate.Doubles;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** A textbook routine, with the systems that it is audited on. Without a fault it is a control. */
public enum Setting {
  BT("bt"),
  BT_DISCRETE("bt"),
  BT_DESCRIPTOR("bt"),
  BT_UNSTABLE("bt"),
  SPA("spa"),
  SPA_DISCRETE("spa"),
  MODAL("modal"),
  HNA("hna"),
  HNA_DISCRETE("hna"),
  HNA_OPTIMAL("hna"),
  HNA_POLY("hna-poly"),
  HNA_SUB("hna-sub"),
  NEHARI("nehari"),
  AWE("awe"),
  PVL("pvl"),
  PVL_FILTERED("pvl"),
  ARNOLDI("arnoldi"),
  ARNOLDI_LARGER("arnoldi"),
  RATIONAL("rational"),
  IRKA("irka");

  private final String method;

  Setting(String method) {
    this.method = method;
  }

  /** Returns the method's name on the command line. */
  public String method() {
    return method;
  }

  /** Audits the routine without any fault, up to the first alarm. */
  public Outcome control(long seed, long tries) {
    return campaign(Plant.NONE, seed, tries).run();
  }

  private Optional<Scalar> fixedPoint() {
    return switch (this) {
      case PVL_FILTERED -> Optional.of(Scalar.INFINITY);
      // Beyond the poles each new vector is nearly the last, so Gram–Schmidt has most to cancel.
      case ARNOLDI_LARGER -> Optional.of(Scalar.of(256));
      default -> Optional.empty();
    };
  }

  Campaign campaign(Plant plant, long seed, long tries) {
    AuditedMethod audited =
        new AuditedMethod(
            method, this == HNA_OPTIMAL ? Feedthrough.OPTIMAL : Feedthrough.ANY, fixedPoint());
    return Campaign.of(
        Subject.of((problem, request) -> reduce(plant, problem, request)),
        audited,
        scope(),
        seed,
        tries);
  }

  /** The standard scope, but for what a fault needs to show, or a routine cannot take. */
  private Scope scope() {
    Scope standard = Scope.standard();
    return switch (this) {
      case BT_DISCRETE, SPA_DISCRETE, HNA_DISCRETE -> standard.time(Scope.Time.BOTH);
      case BT_DESCRIPTOR -> standard.including(Family.DESCRIPTOR);
      case BT_UNSTABLE -> standard.including(Family.UNSTABLE);
      case MODAL -> standard.excluding(Family.DEFECTIVE);
      case HNA_POLY -> standard.excluding(Family.REPEATED);
      // Vectors become dependent step by step, and eight states give too few steps.
      case ARNOLDI_LARGER -> standard.maxStates(16);
      case AWE -> standard.siso();
      // Short numbers often break Lanczos down, and this routine does not look ahead.
      case PVL_FILTERED ->
          standard.siso().strictlyProper().families(List.of(Family.CLUSTERED, Family.DECAYING));
      default -> standard;
    };
  }

  LinearSystem reduce(Plant plant, Problem problem, Request request) {
    StateSpace system = standardForm(plant, problem.system());
    int order = problem.order();
    Supplier<Expansion> expansion =
        () -> new Expansion(plant, system, Complex.of(problem.point(), Plant.BITS));
    return switch (this) {
      case BT, BT_DISCRETE, BT_DESCRIPTOR, BT_UNSTABLE ->
          write(new Truncations(plant).balanced(system, order));
      case SPA, SPA_DISCRETE -> write(new Truncations(plant).singularPerturbation(system, order));
      case MODAL -> write(new Truncations(plant).modal(system, order));
      case HNA, HNA_DISCRETE -> write(new Dilations(plant).approximant(system, order));
      case HNA_OPTIMAL -> write(new Dilations(plant).withOptimalFeedthrough(system, order));
      case HNA_POLY ->
          write(
              new PolynomialEquation(plant)
                  .reduce(StateSpace.of(problem.system(), Plant.WIDE_BITS), order));
      case HNA_SUB ->
          write(
              new Dilations(plant)
                  .suboptimal(
                      system, Real.of(((SuboptimalApproximation) request).level(), Plant.BITS)));
      case NEHARI -> write(new Dilations(plant).nehari(system));
      case AWE -> expansion.get().awe(order);
      case PVL -> expansion.get().pade(order);
      case PVL_FILTERED -> write(new FilteredLanczos(plant).reduce(system, order));
      case ARNOLDI, ARNOLDI_LARGER -> write(expansion.get().arnoldi(order));
      case RATIONAL -> expansion.get().interpolant(order);
      case IRKA -> write(new FixedPointIteration(plant).reduce(system, order));
    };
  }

  private static StateSpace standardForm(Plant plant, LinearSystem given) {
    StateSpace system = StateSpace.of(given, Plant.BITS);
    return plant.has(Fault.BT_E_FORGOTTEN)
        ? new StateSpace(
            system.a(),
            BigMatrix.of(given.b(), Plant.BITS),
            system.c(),
            system.d(),
            system.sampleTime())
        : system;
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
