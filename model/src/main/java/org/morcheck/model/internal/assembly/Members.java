package org.morcheck.model.internal.assembly;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Variable;

/** The matrices of the chosen family, with the user's choices put in their place. */
final class Members {
  private final Workspace workspace;
  private final Family family;
  private final Map<String, Choice> choices;
  private final Consumer<String> notices;

  Members(
      Workspace workspace, Family family, Map<String, Choice> choices, Consumer<String> notices) {
    this.workspace = workspace;
    this.family = family;
    this.choices = choices;
    this.notices = notices;
  }

  static Variable require(Workspace workspace, String path) {
    return workspace
        .find(path)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no variable " + path + ". " + workspace.inventory()));
  }

  void notice(String sentence) {
    notices.accept(sentence);
  }

  boolean isChosen(String role) {
    return choices.containsKey(role);
  }

  /** Returns the matrix in a role; {@code size} is that of an identity. */
  Optional<Matrix> find(String role, int size) {
    Choice choice = choices.get(role);
    if (choice instanceof Choice.Named named) {
      return Optional.of(require(workspace, named.path()).matrix());
    }
    if (choice instanceof Choice.Given given) {
      return Optional.of(given.matrix());
    }
    return choice == null
        ? unclaimed(family, role).map(Variable::matrix)
        : Optional.of(Matrix.identity(size));
  }

  /** Returns the matrix that sets the model's size. */
  Matrix anchor() {
    String role = family.form().anchor();
    if (choices.get(role) instanceof Choice.Identity) {
      throw new BadInputException(
          role
              + " sets the size of the model, so it cannot be 'identity'. Name a variable or a file.");
    }
    return required(role, 0);
  }

  Form form() {
    return family.form();
  }

  /** Returns a member that need not be a plain matrix. */
  Variable variable(String role) {
    return unclaimed(family, role).orElseThrow(() -> missing(role));
  }

  Matrix required(String role, int size) {
    return find(role, size).orElseThrow(() -> missing(role));
  }

  private BadInputException missing(String role) {
    String remedy =
        role.length() > 1
            ? " Add it."
            : " Supply it with --matrix "
                + role
                + "=NAME, "
                + role
                + "=FILE or "
                + role
                + "=identity.";
    return new BadInputException(
        "There is no " + family.pathOf(role) + ". " + workspace.inventory() + remedy);
  }

  /**
   * Returns a matrix that a model can do without; an empty one counts as absent. A variable whose
   * name only resembles the family's (e beside A, D beside Ar) is taken if it fits, with a notice.
   */
  Optional<Matrix> optional(String role, int size, Predicate<Matrix> fits) {
    if (isChosen(role) || workspace.find(family.pathOf(role)).isPresent()) {
      return find(role, size).filter(matrix -> matrix.rows() > 0 && matrix.columns() > 0);
    }
    Optional<Variable> similar =
        unclaimed(family, role).or(() -> unclaimed(family.withoutSuffix(), role));
    Optional<Matrix> matrix = similar.flatMap(Members::ifMatrix).filter(fits);
    similar.ifPresent(
        variable ->
            notice(
                matrix.isPresent()
                    ? "Took " + variable.path() + " as " + family.pathOf(role) + "."
                    : "Ignored "
                        + variable.path()
                        + ", which does not fit as "
                        + family.pathOf(role)
                        + "."));
    return matrix;
  }

  /** Returns the path of a family member that the model does not use, if it has this size. */
  Optional<String> unusedSquare(String usualName, int size) {
    return unclaimed(family, usualName)
        .filter(
            variable ->
                ifMatrix(variable)
                    .filter(matrix -> matrix.rows() == size && matrix.columns() == size)
                    .isPresent())
        .map(Variable::path);
  }

  /** A variable that the user has put in one role does not also play the role of its name. */
  private Optional<Variable> unclaimed(Family among, String role) {
    return among
        .member(workspace, role)
        .filter(variable -> !choices.containsValue(new Choice.Named(variable.path())));
  }

  static Optional<Matrix> ifMatrix(Variable variable) {
    try {
      return Optional.of(variable.matrix());
    } catch (BadInputException notAMatrix) {
      return Optional.empty();
    }
  }
}
