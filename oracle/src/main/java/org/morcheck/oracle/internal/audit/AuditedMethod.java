package org.morcheck.oracle.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Orders;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.krylov.Clearance;
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Rounding;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.Systems;
import org.morcheck.reference.ReferenceEngine;

/**
 * A method as an audit sees it: how a problem becomes a request, which problems it can take, and
 * which symmetries it respects.
 *
 * @param name its name on the command line
 * @param feedthrough what a Hankel-norm subject claims of its constant term
 * @param fixedPoint the expansion point of every problem, in place of generated ones
 */
public record AuditedMethod(String name, Feedthrough feedthrough, Optional<Scalar> fixedPoint) {
  /** Every method that can be audited. */
  public static final List<String> NAMES =
      List.of(
          "bt",
          "spa",
          "modal",
          "hna",
          "hna-poly",
          "hna-sub",
          "nehari",
          "awe",
          "pvl",
          "arnoldi",
          "rational",
          "irka");

  private static final Set<String> AT_A_POINT = Set.of("awe", "pvl", "arnoldi", "rational");
  private static final Set<String> WITH_FEEDTHROUGH = Set.of("hna", "hna-poly", "hna-sub");

  /** {@link Orders} already gives these an order that has an answer. */
  private static final Set<String> BY_HANKEL_VALUES =
      Set.of("bt", "spa", "hna", "hna-poly", "hna-sub", "nehari");

  /** Decides whether there is an answer as finely as double could. */
  private static final int SCREENING_DIGITS = 13;

  /** A problem that still has an answer at this coarse precision is far from having none. */
  private static final int COARSE_DIGITS = 7;

  /** An answer that survives errors of this size lies far within the reach of double. */
  private static final int BLURRED_DIGITS = 12;

  /** An IRKA that comes this near a fixed point has one, and further steps only cost time. */
  private static final Rational SETTLING = Rational.of(1, 10_000);

  private static final int MAX_REDRAWS = 200;

  /** Refuses an unknown method, and choices that it has no use for. */
  public AuditedMethod {
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "There is no method '" + name + "'. Choose from " + String.join(", ", NAMES) + ".");
    }
    if (feedthrough != Feedthrough.ANY && !WITH_FEEDTHROUGH.contains(name)) {
      throw new BadInputException(
          "The method " + name + " does not take --feedthrough. Leave it out.");
    }
    if (fixedPoint.isPresent() && !AT_A_POINT.contains(name)) {
      throw new BadInputException("The method " + name + " does not take --point. Leave it out.");
    }
  }

  /** Returns the method with no further claim, at generated points. */
  public static AuditedMethod of(String name) {
    return new AuditedMethod(name, Feedthrough.ANY, Optional.empty());
  }

  /** Returns what a subject is asked for, and held to. */
  public Request request(Problem problem) {
    int order = problem.order();
    return switch (name) {
      case "bt" -> BalancedTruncation.toOrder(order);
      case "spa" -> SingularPerturbation.toOrder(order);
      case "modal" -> ModalTruncation.ofAnyModes(order);
      case "hna" -> HankelApproximation.toOrder(order).with(feedthrough);
      case "hna-poly" ->
          new PolynomialApproximation(HankelApproximation.toOrder(order).with(feedthrough));
      case "hna-sub" -> SuboptimalApproximation.atLevel(level(problem)).with(feedthrough);
      case "nehari" -> new Nehari();
      case "awe" -> Awe.toOrder(order).at(problem.point());
      case "pvl" -> PadeViaLanczos.toOrder(order).at(problem.point());
      case "arnoldi" -> Arnoldi.toOrder(order).at(problem.point());
      case "rational" ->
          new RationalInterpolation(
              List.of(new RationalInterpolation.Point(problem.point(), blocks(problem))));
      default -> Irka.toOrder(order);
    };
  }

  /** Returns the variables that a command needs besides the system and the order. */
  Map<String, Scalar> variables(Problem problem) {
    if (AT_A_POINT.contains(name)) {
      return Map.of("point", problem.point());
    }
    return name.equals("hna-sub") ? Map.of("level", Scalar.of(level(problem))) : Map.of();
  }

  /** Returns the double halfway between the last value kept and the first dropped. */
  private static Rational level(Problem problem) {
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

  /** Returns the part of a scope that the method is defined on. */
  public Scope narrow(Scope scope) {
    return switch (name) {
      case "hna-poly" -> scope.siso();
      // An all-pass system has one value, and so no level between two.
      case "hna-sub" -> scope.excluding(Family.ALL_PASS);
      case "rational" -> scope.square();
      case "irka" -> scope.excluding(Family.UNSTABLE);
      default -> scope;
    };
  }

  /** Returns the symmetries that keep a problem inside the scope, and that the claims respect. */
  public List<Symmetry> symmetries(Scope scope) {
    List<Symmetry> symmetries = new ArrayList<>(List.of(Symmetry.BASIS, Symmetry.SCALING));
    // A one-sided projection favours the inputs, and tangential directions swap sides.
    if (!Set.of("arnoldi", "irka").contains(name)) {
      symmetries.add(Symmetry.TRANSPOSITION);
    }
    // Truncation does not commute with the map, and "the original's D" means another constant after
    // it.
    boolean commutes =
        name.equals("spa")
            || name.equals("nehari")
            || (WITH_FEEDTHROUGH.contains(name) && feedthrough != Feedthrough.ORIGINAL);
    if (commutes && scope.timeKind() == Scope.Time.BOTH && !scope.isStrictlyProper()) {
      symmetries.add(Symmetry.BILINEAR);
    }
    return symmetries;
  }

  /** Builds the recipe's problem; one to which the method has no answer is drawn again. */
  Problem pose(Recipe recipe) {
    for (int draw = 0; draw < MAX_REDRAWS; draw++) {
      Problem drawn = recipe.redrawn(draw).problem();
      Problem problem =
          new Problem(drawn.system(), drawn.order(), fixedPoint.orElse(drawn.point()));
      if (name.equals("rational")) {
        problem =
            new Problem(
                problem.system(), blocks(problem) * statesPerBlock(problem), problem.point());
      }
      if (hasAnswer(problem)) {
        return problem;
      }
    }
    throw new BadInputException(
        "The method "
            + name
            + " has no answer on the "
            + recipe.family()
            + " systems of this scope. Leave them out with --without.");
  }

  /** Returns whether the method has an answer, given that the order splits no repeated value. */
  boolean hasAnswer(Problem problem) {
    if (name.equals("hna-sub")) {
      Orders orders = Orders.of(problem.system());
      int kept = problem.order() - orders.unstable();
      return kept > 0 && kept < orders.values().significant().size();
    }
    if (name.equals("rational")
        && (problem.order() % statesPerBlock(problem) != 0
            || problem.order() >= problem.system().states())) {
      return false;
    }
    if (name.equals("irka")) {
      return problem.order() > 0 && settles(problem);
    }
    return BY_HANKEL_VALUES.contains(name) || solve(problem, SCREENING_DIGITS).isPresent();
  }

  /**
   * Returns whether a refusal is a fault. IRKA need not converge, explicit moments and polynomials
   * need not be accurate, and another ranking of the modes splits pairs at other orders.
   */
  boolean isPlainlySolvable(Problem problem) {
    return !Set.of("irka", "awe", "hna-poly", "modal").contains(name)
        && solve(problem, COARSE_DIGITS)
            .filter(exact -> !Clearance.isNearBreakdown(problem.system(), exact))
            .isPresent()
        && isWellConditioned(problem);
  }

  /**
   * Returns whether errors of {@value #BLURRED_DIGITS} digits in the data move the answer by under
   * a hundredth.
   */
  private boolean isWellConditioned(Problem problem) {
    Standard standard = new Standard(Precision.ofDigits(BLURRED_DIGITS), Progress.NONE);
    Engine reference = standard.withDigits(SCREENING_DIGITS);
    Request request = request(problem);
    try {
      LinearSystem answer = reference.reduce(problem.system(), request).model();
      LinearSystem moved =
          reference.reduce(new Rounding(standard).inNorm(problem.system(), 0), request).model();
      Rational movement = standard.roughPeakGain(Systems.difference(answer, moved)).gain();
      return Figures.times(100, movement).compareTo(standard.roughPeakGain(answer).gain()) <= 0;
    } catch (MorcheckException noAnswer) {
      return false;
    }
  }

  /** IRKA takes hundreds of steps, so the reference is asked only where double finds no answer. */
  private static boolean settles(Problem problem) {
    Request loose = Irka.toOrder(problem.order()).convergingTo(SETTLING);
    return Stream.of(FastEngine.create(), ReferenceEngine.withDigits(COARSE_DIGITS))
        .anyMatch(engine -> attempt(() -> engine.reduce(problem.system(), loose)).isPresent());
  }

  private Optional<Reduction> solve(Problem problem, int digits) {
    return attempt(
        () -> ReferenceEngine.withDigits(digits).reduce(problem.system(), request(problem)));
  }

  private static Optional<Reduction> attempt(Supplier<Reduction> run) {
    try {
      return Optional.of(run.get());
    } catch (MorcheckException noAnswer) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return name
        + (feedthrough == Feedthrough.ANY ? "" : " --feedthrough " + feedthrough)
        + fixedPoint.map(point -> " --point " + point).orElse("");
  }
}
