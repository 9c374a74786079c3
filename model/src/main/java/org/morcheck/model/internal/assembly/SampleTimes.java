package org.morcheck.model.internal.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Variable;

/**
 * Finds the sample time of a model.
 *
 * @param given the time for a file that states none
 * @param overrides whether it also replaces what a file states
 */
public record SampleTimes(Rational given, boolean overrides) {
  /** Takes the file's word, and continuous time without it. */
  public static final SampleTimes CONTINUOUS_BY_DEFAULT = new SampleTimes(Rational.ZERO, false);

  private static final List<String> NAMES = List.of("dt", "Ts", "tsam");

  /** What follows the name of a model, or of its matrices, once it is discretised. */
  private static final String DISCRETISED = "_?(d|z|zoh|disc(rete)?)";

  /** Octave's mark for a static gain, which suits either kind of time. */
  private static final Rational STATIC_GAIN = Rational.of(-2, 1);

  /** MATLAB's mark for discrete time with no stated period. */
  private static final Rational UNSPECIFIED = Rational.ONE.negate();

  Rational resolve(Members members) {
    List<Variable> stated = nearest(members.workspace(), members.family());
    stated.forEach(members::account);
    Consumer<String> notices = members::notice;
    if (overrides) {
      stated.stream()
          .filter(variable -> !agrees(variable, given))
          .forEach(
              variable ->
                  notices.accept(
                      "Used the sample time "
                          + given.toString(6)
                          + " in place of the file's "
                          + variable.path()
                          + "."));
      return given;
    }
    if (stated.stream().allMatch(variable -> agrees(variable, given))) {
      return given;
    }
    Optional<String> owner = otherOwner(members, stated.get(0));
    if (owner.isPresent()) {
      notices.accept(
          "Took "
              + stated.get(0).path()
              + " to belong to "
              + owner.get()
              + ", and "
              + members.family().anchorPath()
              + " to be in continuous time. If it is discrete, give --dt.");
      return Rational.ZERO;
    }
    return statedTime(stated, members.family(), notices);
  }

  /** Returns what the time is for, if the file holds a continuous model beside a step for c2d. */
  private static Optional<String> otherOwner(Members members, Variable time) {
    Family family = members.family();
    if (!time.scope().equals(family.scope())
        || valueOf(time).signum() <= 0
        || !(family.isPlain()
            || (family.isNamedReduced()
                && NAMES.stream().anyMatch(time.name()::equalsIgnoreCase)))) {
      return Optional.empty();
    }
    return members.workspace().variables().stream()
        .filter(other -> other.scope().equals(family.scope()) && !members.isAccounted(other))
        .filter(other -> other.objectClass().isPresent() || isDiscretised(members, other))
        .limit(Candidates.EXAMINED)
        .flatMap(
            other ->
                (other.objectClass().isPresent()
                        ? ownerByObject(members, other)
                        : Optional.of(other.path()))
                    .stream())
        .findFirst();
  }

  /** Looks for Ad with Bd, Phi with Gamma, or dend with numd. */
  private static boolean isDiscretised(Members members, Variable other) {
    Form form = members.family().form();
    String name = other.name();
    Stream<String> partners;
    if (name.matches("(?i)" + form.anchor() + DISCRETISED)) {
      partners = Stream.of(form.partner() + name.substring(form.anchor().length()));
    } else if (form == Form.STATE_SPACE && name.equalsIgnoreCase("Phi")) {
      partners = Stream.of("Gamma", "Gam");
    } else {
      return false;
    }
    if (form == Form.SECOND_ORDER
        || partners.allMatch(
            partner -> members.workspace().inAnyCase(other.scope(), partner).isEmpty())) {
      return false;
    }
    if (form.isTransferFunction() || !members.family().isPlain()) {
      return true;
    }
    Fit size = Fit.square(members.anchor().rows());
    return other.ifMatrix(size).filter(size::accepts).isPresent();
  }

  /** An object states its own time: ss(A, B, C, D) is continuous, and sysd has another A. */
  private static Optional<String> ownerByObject(Members members, Variable object) {
    if (members.family().form() != Form.STATE_SPACE) {
      return Optional.empty();
    }
    Family inside = Family.plain(Form.STATE_SPACE, object.path() + ".");
    Optional<Matrix> a =
        inside.member(members.workspace(), "A").flatMap(found -> found.ifMatrix(Fit.ANY));
    boolean continuous =
        nearest(members.workspace(), inside).stream().allMatch(own -> agrees(own, Rational.ZERO));
    if (a.equals(Optional.of(members.anchor()))) {
      return Optional.of("a discretisation").filter(other -> continuous);
    }
    return a.filter(
            other -> !continuous && object.name().matches("(?i)sys" + DISCRETISED + "|dsys"))
        .map(other -> object.path());
  }

  private Rational statedTime(List<Variable> stated, Family family, Consumer<String> notices) {
    Variable first = stated.get(0);
    Rational time = valueOf(first);
    for (Variable other : stated) {
      if (!valueOf(other).equals(time)) {
        throw new BadInputException(
            first.path()
                + " and "
                + other.path()
                + " give different sample times. Choose with --dt T; 0 means continuous time.");
      }
    }
    if (time.equals(UNSPECIFIED)) {
      Rational period = given.signum() > 0 ? given : Rational.ONE;
      notices.accept(
          first.path()
              + " = -1 means discrete time with no stated period; took "
              + period.toString(6)
              + ".");
      return period;
    }
    if (time.signum() > 0 && !first.scope().startsWith(family.scope())) {
      notices.accept(
          "Took "
              + first.path()
              + ", from outside the model's struct, as its sample time. --dt 0 makes time continuous.");
    }
    return time;
  }

  /**
   * Looks in the family, then beside it, then in Octave's parent object, then at the top of the
   * file.
   */
  private static List<Variable> nearest(Workspace workspace, Family family) {
    return Stream.of(
            named(workspace, family.scope(), family.suffix()),
            named(workspace, family.scope(), ""),
            named(workspace, family.scope() + "lti.", ""),
            named(workspace, "", ""))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Variable> named(Workspace workspace, String scope, String suffix) {
    return NAMES.stream()
        .flatMap(name -> workspace.inAnyCase(scope, name + suffix).stream())
        // Looking each up again refuses a name that occurs twice.
        .map(variable -> workspace.require(variable.path()))
        .toList();
  }

  private static boolean agrees(Variable variable, Rational given) {
    try {
      Rational time = valueOf(variable);
      return time.doubleValue() == given.doubleValue()
          || (time.equals(STATIC_GAIN) && variable.name().equals("tsam"));
    } catch (BadInputException notATime) {
      return false;
    }
  }

  private static Rational valueOf(Variable variable) {
    Matrix matrix = variable.matrix(Fit.of(1, 1));
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      return Rational.ZERO;
    }
    if (matrix.rows() != 1 || matrix.columns() != 1 || !matrix.isReal()) {
      throw new BadInputException(
          variable.path()
              + " would be the sample time, but is not one real number. Give --dt T; 0 means continuous time.");
    }
    return matrix.get(0, 0).real();
  }
}
