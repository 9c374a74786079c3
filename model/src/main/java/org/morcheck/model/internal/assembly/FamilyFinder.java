package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Variable;

/** Finds the one model among a file's variables, or says why there is not exactly one. */
final class FamilyFinder {
  private static final Set<String> USUAL_SUFFIXES = Set.of("", "r", "_r");
  private static final Set<String> SYSTEM_CLASSES =
      Set.of("ss", "dss", "tf", "zpk", "sparss", "idss", "genss");
  private static final int LISTED = 6;

  private final Workspace workspace;
  private final Map<String, Choice> choices;
  private final boolean preferReduced;
  private final Consumer<String> notices;

  FamilyFinder(
      Workspace workspace,
      Map<String, Choice> choices,
      boolean preferReduced,
      Consumer<String> notices) {
    this.preferReduced = preferReduced;
    this.workspace = workspace;
    this.choices = choices;
    this.notices = notices;
  }

  Family find() {
    if (choices.containsKey("A") && (choices.containsKey("K") || choices.containsKey("M"))) {
      throw new BadInputException(
          "A belongs to a first-order model, and M and K to a second-order one. Give only one kind; a mass matrix beside A is E.");
    }
    for (Form form : List.of(Form.STATE_SPACE, Form.SECOND_ORDER)) {
      Choice choice = choices.get(form.anchor());
      if (choice instanceof Choice.Named named) {
        return Family.around(form, Members.require(workspace, named.path()));
      } else if (choice != null) {
        return new Family(form, "", "", false);
      }
    }
    List<Family> all = candidates();
    List<Family> complete = all.stream().filter(this::hasPartner).toList();
    if (complete.isEmpty()) {
      refuseSystemObjects();
      return all.stream()
          .filter(family -> family.form() != Form.SECOND_ORDER)
          .findFirst()
          .orElseThrow(this::noModel);
    }
    return theOnly(complete);
  }

  private List<Family> candidates() {
    List<Family> families = new ArrayList<>();
    for (Form form : Form.values()) {
      for (Variable variable : workspace.variables()) {
        Family family = Family.around(form, variable);
        if (variable.name().equalsIgnoreCase(form.anchor() + family.suffix())
            && USUAL_SUFFIXES.contains(family.suffix().toLowerCase(Locale.ROOT))) {
          families.add(family);
        }
      }
    }
    return families.stream().distinct().toList();
  }

  private boolean hasPartner(Family family) {
    String partner = family.form().partner();
    return choices.containsKey(partner) || family.member(workspace, partner).isPresent();
  }

  private Family theOnly(List<Family> families) {
    Set<Family> present = new HashSet<>(families);
    List<Family> rivals =
        preferred(families.stream().filter(family -> !yields(family, present)).toList());
    if (rivals.size() > 1) {
      throw new BadInputException(
          "It holds more than one model, at "
              + rivals.stream()
                  .limit(LISTED)
                  .map(FamilyFinder::anchorOf)
                  .collect(Collectors.joining(", "))
              + ". Choose one, as in --matrix "
              + flagFor(rivals)
              + ", or save it alone.");
    }
    Family chosen = rivals.get(0);
    if (families.size() > 1) {
      notices.accept(
          "Read the model at "
              + anchorOf(chosen)
              + ", and ignored "
              + families.stream()
                  .filter(family -> !family.equals(chosen))
                  .limit(LISTED)
                  .map(FamilyFinder::anchorOf)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return chosen;
  }

  /** Chooses between a model and its reduction that were saved side by side. */
  private List<Family> preferred(List<Family> rivals) {
    if (rivals.stream().map(Family::scope).distinct().limit(2).count() > 1) {
      return rivals;
    }
    List<Family> wanted =
        rivals.stream().filter(family -> family.suffix().isEmpty() != preferReduced).toList();
    return wanted.isEmpty() ? rivals : wanted;
  }

  /**
   * Beside A and B, other forms are usually what they were built from, and a lower-case a that is
   * no square matrix is a coefficient.
   */
  private boolean yields(Family family, Set<Family> present) {
    Family upperCase = new Family(Form.STATE_SPACE, family.scope(), family.suffix(), false);
    if (family.equals(upperCase) || !present.contains(upperCase)) {
      return false;
    }
    return family.form() != Form.STATE_SPACE || !isSquareMatrix(anchorOf(family));
  }

  private boolean isSquareMatrix(String path) {
    try {
      Matrix matrix = Members.require(workspace, path).matrix();
      return matrix.rows() > 1 && matrix.rows() == matrix.columns();
    } catch (BadInputException notAMatrix) {
      return false;
    }
  }

  private static String anchorOf(Family family) {
    return family.pathOf(family.form().anchor());
  }

  private static String flagFor(List<Family> rivals) {
    Family first = rivals.get(0);
    return (first.form() == Form.SECOND_ORDER ? "K=" : "A=") + anchorOf(first);
  }

  private void refuseSystemObjects() {
    for (Variable variable : workspace.variables()) {
      if (variable.objectClass().filter(SYSTEM_CLASSES::contains).isPresent()) {
        String export =
            variable.objectClass().orElseThrow().equals("sparss") ? "sparssdata" : "dssdata";
        throw new BadInputException(
            variable.path()
                + " is an object of class "
                + variable.objectClass().orElseThrow()
                + ", which only MATLAB or Octave can open. Export it there with: [A,B,C,D,E,dt] = "
                + export
                + "("
                + variable.path()
                + "); save('model.mat','A','B','C','D','E','dt','-v7')");
      }
    }
  }

  private BadInputException noModel() {
    return new BadInputException(
        "Found no model: that takes A, B and C; or M, D, K, B and C; or num and den; or zeros, poles and gain. "
            + workspace.inventory()
            + " Name other variables as in --matrix A=NAME.");
  }
}
