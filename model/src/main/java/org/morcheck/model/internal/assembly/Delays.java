package org.morcheck.model.internal.assembly;

import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Variable;

/** Refuses a model whose own struct or object gives it a time delay, as MATLAB names one. */
final class Delays {
  private static final Pattern PROPERTY =
      Pattern.compile(
          "(?i)(lti\\.)?((input|output|io|internal)_?delay(Matrix)?|delay\\.(input|output|io|internal))");

  private Delays() {}

  static void refuse(Members members) {
    String scope = members.family().scope();
    for (Variable variable : members.workspace().variables()) {
      if (!scope.isEmpty()
          && variable.path().startsWith(scope)
          && PROPERTY.matcher(variable.path().substring(scope.length())).matches()
          && members
              .account(variable)
              .ifMatrix(Fit.ANY)
              .filter(delay -> isAbsent(variable, delay))
              .isEmpty()) {
        throw new BadInputException(
            variable.path()
                + " gives the model a time delay, which no finite set of states can hold. Replace it first, with pade(sys, n) or, in discrete time, absorbDelay(sys); or set it to zero.");
      }
    }
  }

  /** An internal delay of zero still adds its channels to the stored B, C and D. */
  private static boolean isAbsent(Variable variable, Matrix delay) {
    return variable.name().equals("Internal")
        ? delay.rows() == 0 || delay.columns() == 0
        : delay.isZero();
  }
}
