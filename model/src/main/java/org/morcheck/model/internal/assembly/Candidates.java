package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.SystemClasses;
import org.morcheck.model.internal.io.Variable;

/** Every set of variables in a file that is named like a model. */
final class Candidates {
  /** Sizes are compared only among so many, since that decodes them. */
  static final int EXAMINED = 8;

  private final Workspace workspace;
  private final List<Family> partial = new ArrayList<>();
  private final List<Family> complete = new ArrayList<>();

  /** {@code supplied} are the roles that the user fills. */
  Candidates(Workspace workspace, Set<String> supplied) {
    this.workspace = workspace;
    for (Form form : Form.values()) {
      workspace.variables().stream()
          .flatMap(variable -> Family.ledBy(form, variable))
          .distinct()
          .filter(family -> form != Form.ZPK || (family.isUsual() && has(family, "z")))
          .forEach(
              family -> {
                if (has(family, form.partner())
                    || (family.isUsual() && supplied.contains(form.partner()))) {
                  complete.add(family);
                } else if (family.isUsual() && form != Form.SECOND_ORDER && form != Form.ZPK) {
                  partial.add(family);
                }
              });
    }
  }

  private boolean has(Family family, String role) {
    return !workspace.inAnyCase(family.scope(), family.prefix() + role + family.suffix()).isEmpty();
  }

  /** Returns those that have both of the names that mark their form. */
  List<Family> complete() {
    return complete;
  }

  /** Returns those that have the first name only, such as an A without a B. */
  List<Family> partial() {
    return partial;
  }

  boolean isObject(Family family) {
    return workspace.find(family.container()).flatMap(Variable::objectClass).isPresent();
  }

  /** Returns how the user would call it: by its object, or by its first matrix. */
  String nameOf(Family family) {
    return isObject(family) ? family.container() : family.anchorPath();
  }

  /** Returns the system objects whose insides could not be read. */
  List<Variable> closedObjects() {
    Set<String> open = complete.stream().map(Family::container).collect(Collectors.toSet());
    return workspace.variables().stream()
        .filter(variable -> variable.objectClass().filter(SystemClasses::isSystem).isPresent())
        .filter(variable -> !open.contains(variable.path()))
        .toList();
  }

  /** Plain a and b, or m and k, are often a filter's or a spring's constants. */
  boolean isCoefficients(Family family) {
    if (family.form().isTransferFunction()
        || (family.isUsual() && !(family.lowerCase() && family.isPlain()))) {
      return false;
    }
    boolean mayHaveOneState =
        family.form() == Form.STATE_SPACE
            && has(family, "C")
            && (!family.scope().isEmpty() || !family.lowerCase());
    return anchor(family)
        .filter(
            matrix -> matrix.rows() == matrix.columns() && (matrix.rows() > 1 || mayHaveOneState))
        .isEmpty();
  }

  boolean isSquare(Family family) {
    return anchor(family).filter(matrix -> matrix.rows() == matrix.columns()).isPresent();
  }

  /** Returns whether B can belong to this family's A or K. */
  boolean inputsFit(Family family) {
    return family.form().isTransferFunction()
        || anchor(family)
            .map(matrix -> Fit.of(matrix.rows(), Fit.FREE))
            .flatMap(
                fit ->
                    family
                        .member(workspace, "B")
                        .flatMap(b -> b.ifMatrix(fit))
                        .filter(fit::accepts))
            .isPresent();
  }

  private Optional<Matrix> anchor(Family family) {
    return workspace.require(family.anchorPath()).ifMatrix(Members.anchorFit(family.form()));
  }
}
