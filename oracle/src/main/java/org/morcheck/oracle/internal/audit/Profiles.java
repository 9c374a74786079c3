package org.morcheck.oracle.internal.audit;

import static org.morcheck.oracle.internal.audit.Symmetry.BASIS;
import static org.morcheck.oracle.internal.audit.Symmetry.BILINEAR;
import static org.morcheck.oracle.internal.audit.Symmetry.SCALING;
import static org.morcheck.oracle.internal.audit.Symmetry.TRANSPOSITION;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Method;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.faults.Routine;
import org.morcheck.oracle.internal.generate.Orders;
import org.morcheck.oracle.spi.Quantity;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;

/** The table of audit profiles, by the class of the request. */
public final class Profiles {
  /** A one-sided projection favours the inputs, and tangential directions swap sides. */
  private static final List<Symmetry> ONE_SIDED = List.of(BASIS, SCALING);

  private static final List<Symmetry> TWO_SIDED = List.of(BASIS, SCALING, TRANSPOSITION);

  /** Unlike a truncation, these methods commute with the bilinear map. */
  private static final List<Symmetry> ALL = List.of(BASIS, SCALING, TRANSPOSITION, BILINEAR);

  /** An IRKA that comes this near a fixed point has one, and further steps only cost time. */
  private static final Rational SETTLING = Rational.of(1, 10_000);

  private static final int MOST_STATES_TO_COPY = 5;

  private static final Map<Class<? extends Request>, Profile> TABLE =
      Stream.of(
              Profile.of(
                  Method.BT,
                  TWO_SIDED,
                  Routine.BT,
                  Routine.BT_DISCRETE,
                  Routine.BT_DESCRIPTOR,
                  Routine.BT_UNSTABLE),
              Profile.of(Method.SPA, ALL, Routine.SPA, Routine.SPA_DISCRETE),
              // The weights belong to the inputs or to the outputs, so they do not transpose.
              Profile.of(Method.WEIGHTED, ONE_SIDED, Routine.WEIGHTED)
                  .completing(FamilyProblems::withWeights)
                  .answering(Screening::isSolved),
              // The factors weigh the outputs against the inputs, so the gain matters.
              Profile.of(Method.COPRIME, List.of(BASIS, TRANSPOSITION, BILINEAR), Routine.COPRIME)
                  .on(scope -> scope.excluding(Family.IMPROPER))
                  .answering(Screening::isSolved),
              Profile.of(Method.STOCHASTIC, List.of(BASIS, SCALING, BILINEAR), Routine.STOCHASTIC)
                  .on(FamilyProblems::withFeedthrough)
                  .adapting(FamilyProblems::withFullRowRank)
                  .answering(Screening::isSolved),
              Profile.of(Method.POSITIVE_REAL, ALL, Routine.POSITIVE_REAL)
                  .on(
                      scope ->
                          FamilyProblems.withFeedthrough(scope)
                              .square()
                              .excluding(Family.UNSTABLE, Family.BOUNDARY, Family.IMPROPER))
                  .adapting(FamilyProblems::strictlyPassive)
                  .answering(Screening::isSolved),
              // Another ranking of the modes splits pairs at other orders.
              Profile.of(Method.MODAL, TWO_SIDED, Routine.MODAL)
                  .answering(Screening::isSolved)
                  .refusingUpTo(0.5),
              Profile.of(Method.HNA, ALL, Routine.HNA, Routine.HNA_DISCRETE, Routine.HNA_OPTIMAL),
              // Polynomials need not be accurate.
              Profile.of(Method.HNA_POLY, ALL, Routine.HNA_POLY).on(Scope::siso).refusingUpTo(0.25),
              // An all-pass system has one value, and so no level between two.
              Profile.of(Method.HNA_SUB, ALL, Routine.HNA_SUB)
                  .on(scope -> scope.excluding(Family.ALL_PASS))
                  .taking("--level", Profiles::level)
                  .answering((problem, request) -> liesBetweenValues(problem)),
              Profile.of(Method.NEHARI, ALL, Routine.NEHARI),
              // Nor need explicit moments.
              atAPoint(Profile.of(Method.AWE, TWO_SIDED, Routine.AWE)).refusingUpTo(0.25),
              // Nor need the textbook Lanczos process.
              atAPoint(Profile.of(Method.PVL, TWO_SIDED, Routine.PVL, Routine.PVL_FILTERED))
                  .refusingUpTo(0.25, "--no-look-ahead", "--no-rebiorthogonalize"),
              atAPoint(
                  Profile.of(Method.ARNOLDI, ONE_SIDED, Routine.ARNOLDI, Routine.ARNOLDI_LARGER)),
              Profile.of(Method.RATIONAL, TWO_SIDED, Routine.RATIONAL)
                  .on(Scope::square)
                  .taking(
                      "--point", problem -> new String[] {problem.point() + ":" + blocks(problem)})
                  .adapting(
                      problem ->
                          new Problem(
                              problem.system(),
                              blocks(problem) * statesPerBlock(problem),
                              problem.point()))
                  .answering(Profiles::interpolates),
              // IRKA need not converge.
              Profile.of(Method.IRKA, ONE_SIDED, Routine.IRKA)
                  .on(scope -> scope.excluding(Family.UNSTABLE, Family.BOUNDARY))
                  .answering((problem, request) -> settles(problem))
                  .refusingUpTo(0.5),
              Profile.of(Method.MINREAL, TWO_SIDED, Routine.MINREAL)
                  .adapting(Profiles::withHiddenStates))
          .collect(
              Collectors.toMap(
                  profile -> Method.named(profile.name).orElseThrow().requestType(),
                  profile -> profile));

  private static final Map<Quantity, Profile> ANALYSES =
      Map.of(
          Quantity.HSV, Profile.of(Quantity.HSV, Routine.HSV),
          Quantity.H2, Profile.of(Quantity.H2, Routine.H2),
          Quantity.HINF, Profile.of(Quantity.HINF, Routine.HINF),
          Quantity.POLES, Profile.of(Quantity.POLES, Routine.POLES),
          Quantity.GRAMIANS,
              Profile.of(Quantity.GRAMIANS, Routine.GRAMIANS)
                  .on(
                      scope ->
                          scope.excluding(
                              Family.UNSTABLE,
                              Family.BOUNDARY,
                              Family.INDEX_ONE,
                              Family.INDEX_TWO,
                              Family.IMPROPER)));

  private Profiles() {}

  /** Returns the names of the methods, and then of the analyses. */
  public static List<String> names() {
    return Stream.concat(
            Stream.of(Method.values()).map(Method::toString),
            Stream.of(Quantity.values()).map(Quantity::method))
        .toList();
  }

  /** Returns the profile of a method or an analysis; an unknown one throws. */
  public static Profile named(String name) {
    return Method.named(name)
        .map(method -> TABLE.get(method.requestType()))
        .or(() -> Quantity.named(name).map(ANALYSES::get))
        .orElseThrow(() -> new IllegalArgumentException("no audit profile for " + name));
  }

  /**
   * Gives a small system an exact second copy of every state, so that their differences are
   * unreachable and unobservable. The larger systems stay as they are, to show that no weak state
   * is dropped.
   */
  private static Problem withHiddenStates(Problem problem) {
    LinearSystem system = problem.system();
    if (system.states() > MOST_STATES_TO_COPY) {
      return problem;
    }
    LinearSystem half =
        Systems.with(
            system,
            system.a(),
            system.b(),
            Systems.map(system.c(), Scalar.of(0.5)::multiply),
            system.d());
    return new Problem(
        Systems.sum(half, Systems.strictlyProper(half)), problem.order(), problem.point());
  }

  /** Returns the share of refusals that is no fault; a stored result may name any method. */
  public static double fairRefusals(String name) {
    return names().contains(name) ? named(name).fairRefusals : 1;
  }

  private static Profile atAPoint(Profile profile) {
    return profile
        .taking("--point", problem -> new String[] {problem.point().toString()})
        .answering(Screening::isSolved);
  }

  /** Returns the double halfway between the last value kept and the first dropped. */
  public static Rational level(Problem problem) {
    Orders orders = Orders.of(problem.system());
    List<Rational> values = orders.values().values();
    int kept = problem.order() - orders.unstable();
    return Rational.of(
        (Figures.orZero(values, Math.max(0, kept - 1)).doubleValue()
                + Figures.orZero(values, Math.max(0, kept)).doubleValue())
            / 2);
  }

  private static int blocks(Problem problem) {
    return Math.max(1, problem.order() / statesPerBlock(problem));
  }

  /** A complex point brings its conjugate along. */
  private static int statesPerBlock(Problem problem) {
    return problem.system().inputs() * (problem.point().isReal() ? 1 : 2);
  }

  private static boolean liesBetweenValues(Problem problem) {
    Orders orders = Orders.of(problem.system());
    int kept = problem.order() - orders.unstable();
    return kept > 0 && kept < orders.values().significant().size();
  }

  private static boolean interpolates(Problem problem, Request request) {
    return problem.order() % statesPerBlock(problem) == 0
        && problem.order() < problem.system().states()
        && Screening.isSolved(problem, request);
  }

  /** IRKA takes hundreds of steps, so the reference is asked only where double finds no answer. */
  private static boolean settles(Problem problem) {
    Request loose = Irka.toOrder(problem.order()).convergingTo(SETTLING);
    return Stream.of(FastEngine.create(), Screening.COARSE)
        .anyMatch(engine -> Screening.solve(engine, problem, loose).isPresent());
  }
}
