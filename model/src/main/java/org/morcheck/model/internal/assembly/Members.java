package org.morcheck.model.internal.assembly;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Variable;

/**
 * The matrices of the chosen family, with the user's choices put in their place. It remembers which
 * variables have been accounted for.
 */
final class Members {
  private final Workspace workspace;
  private final Family family;
  private final Map<String, Choice> choices;
  private final Consumer<String> notices;
  private final Set<Variable> accounted = new HashSet<>();
  private final Set<String> filled = new HashSet<>();

  Members(
      Workspace workspace, Family family, Map<String, Choice> choices, Consumer<String> notices) {
    this.workspace = workspace;
    this.family = family;
    this.choices = choices;
    this.notices = notices;
  }

  Workspace workspace() {
    return workspace;
  }

  Family family() {
    return family;
  }

  void notice(String sentence) {
    notices.accept(sentence);
  }

  boolean hasChoices() {
    return !choices.isEmpty();
  }

  boolean isChosen(String role) {
    return choices.containsKey(role);
  }

  /** Returns whether the file or the user gave a matrix for this role. */
  boolean isFilled(String role) {
    return filled.contains(role);
  }

  void fill(String role) {
    filled.add(role);
  }

  /** Records that a variable was read, or named in a notice. */
  Variable account(Variable variable) {
    accounted.add(variable);
    return variable;
  }

  boolean isAccounted(Variable variable) {
    return accounted.contains(variable);
  }

  /** Returns the matrix in a role. */
  Optional<Matrix> find(String role, Fit fit) {
    Choice choice = choices.get(role);
    Optional<Matrix> matrix;
    if (choice instanceof Choice.Named named) {
      matrix = Optional.of(account(workspace.require(named.path())).matrix(fit));
    } else if (choice instanceof Choice.Given given) {
      matrix = Optional.of(Variable.fitting(role, given.matrix()).matrix(fit));
    } else if (choice != null) {
      matrix =
          Optional.of(
              Matrix.identity(Math.max(0, fit.rows() == Fit.FREE ? fit.columns() : fit.rows())));
    } else {
      matrix = own(role).map(variable -> account(variable).matrix(fit));
    }
    if (choice != null || matrix.filter(Members::hasEntries).isPresent()) {
      filled.add(role);
    }
    return matrix;
  }

  static Fit anchorFit(Form form) {
    return form == Form.SECOND_ORDER ? Fit.symmetric(Fit.FREE) : Fit.square(Fit.FREE);
  }

  /** Returns the matrix that sets the model's size. */
  Matrix anchor() {
    String role = family.form().anchor();
    if (choices.get(role) instanceof Choice.Identity) {
      throw new BadInputException(
          role
              + " sets the size of the model, so it cannot be 'identity'. Name a variable or a file.");
    }
    return required(role, anchorFit(family.form()));
  }

  /** Returns a member that need not be a plain matrix. */
  Variable variable(String role) {
    return account(own(role).orElseThrow(() -> missing(role)));
  }

  Matrix required(String role, Fit fit) {
    return find(role, fit).orElseThrow(() -> missing(role));
  }

  private BadInputException missing(String role) {
    String remedy =
        family.form().isTransferFunction()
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
  Optional<Matrix> optional(String role, Fit fit, Predicate<Matrix> fits) {
    if (isChosen(role) || workspace.find(family.pathOf(role)).isPresent()) {
      return find(role, fit).filter(Members::hasEntries);
    }
    Optional<Variable> similar = own(role).or(() -> unclaimed(family.withoutAffixes(), role));
    Optional<Matrix> matrix =
        similar.flatMap(variable -> account(variable).ifMatrix(fit)).filter(fits);
    matrix.ifPresent(found -> filled.add(role));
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

  /** Returns the family's variable for a role, unless the user has put it in another. */
  Optional<Variable> own(String role) {
    return unclaimed(family, role);
  }

  /** Looks at the family's variable for a role without taking it, unless the role is chosen. */
  Optional<Matrix> peek(String role, Fit fit) {
    return own(role)
        .filter(variable -> !isChosen(role))
        .flatMap(variable -> variable.ifMatrix(fit));
  }

  private Optional<Variable> unclaimed(Family among, String role) {
    return among
        .member(workspace, role)
        .filter(
            variable ->
                choices.values().stream()
                    .noneMatch(
                        choice ->
                            choice instanceof Choice.Named named
                                && workspace.require(named.path()).equals(variable)));
  }

  static boolean hasEntries(Matrix matrix) {
    return matrix.rows() > 0 && matrix.columns() > 0;
  }
}
