package org.morcheck.model.internal.assembly;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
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

  private static final Pattern LOOK_ALIKE =
      Pattern.compile("(?i)sampl(e|ing)[ _]?(time|period|rate)|t_s|tsamp(le)?|fs|(is_?)?discrete");

  /** MATLAB's mark for discrete time with no stated period. */
  private static final Rational UNSPECIFIED = Rational.ONE.negate();

  Rational resolve(Workspace workspace, Family family, Consumer<String> notices) {
    List<Variable> stated = nearest(workspace, family);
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
    if (stated.isEmpty()) {
      noteLookAlikes(workspace, family, notices);
    }
    if (stated.stream().allMatch(variable -> agrees(variable, given))) {
      return given;
    }
    return statedTime(stated, family, notices);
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
    if (time.signum() > 0 && !first.scope().equals(family.scope())) {
      notices.accept(
          "Took "
              + first.path()
              + ", from outside the model's struct, as its sample time. --dt 0 makes time continuous.");
    }
    return time;
  }

  private static void noteLookAlikes(Workspace workspace, Family family, Consumer<String> notices) {
    workspace.variables().stream()
        .filter(
            variable ->
                variable.scope().equals(family.scope())
                    && LOOK_ALIKE.matcher(variable.name()).matches())
        .findFirst()
        .ifPresent(
            variable ->
                notices.accept("Ignored " + variable.path() + ". If time is discrete, give --dt."));
  }

  /** Looks in the family, then beside it, then at the top of the file. */
  private static List<Variable> nearest(Workspace workspace, Family family) {
    return Stream.of(
            named(workspace, family.scope(), family.suffix()),
            named(workspace, family.scope(), ""),
            named(workspace, "", ""))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Variable> named(Workspace workspace, String scope, String suffix) {
    return NAMES.stream()
        .flatMap(name -> workspace.inAnyCase(scope, name + suffix).stream())
        // Looking each up again refuses a name that occurs twice.
        .map(variable -> Members.require(workspace, variable.path()))
        .toList();
  }

  private static boolean agrees(Variable variable, Rational given) {
    try {
      return valueOf(variable).doubleValue() == given.doubleValue();
    } catch (BadInputException notATime) {
      return false;
    }
  }

  private static Rational valueOf(Variable variable) {
    Matrix matrix = variable.matrix();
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
