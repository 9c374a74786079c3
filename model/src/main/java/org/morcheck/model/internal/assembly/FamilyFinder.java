package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.Variable;

/** Finds the one model among a file's variables, or says why there is not exactly one. */
final class FamilyFinder {
  private static final Set<String> USUAL_SUFFIXES = Set.of("", "r", "_r");
  private static final Set<String> SYSTEM_CLASSES =
      Set.of("ss", "dss", "tf", "zpk", "sparss", "idss", "genss");
  private static final int LISTED = 8;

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
    // Narrowing decodes variables, so it is not tried on a long list.
    List<Family> rivals = families.size() > LISTED ? families : narrowed(families);
    if (rivals.size() > 1) {
      throw new BadInputException(
          "It holds more than one model, at "
              + rivals.stream()
                  .limit(LISTED)
                  .map(FamilyFinder::anchorOf)
                  .collect(Collectors.joining(", "))
              + ". Save one alone"
              + flagFor(rivals)
              + ".");
    }
    Family chosen = rivals.get(0);
    if (families.size() > 1) {
      notices.accept(
          "Read the model at "
              + anchorOf(chosen)
              + ", and ignored "
              + families.stream()
                  .filter(family -> !family.equals(chosen))
                  .map(FamilyFinder::anchorOf)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return chosen;
  }

  private List<Family> narrowed(List<Family> families) {
    List<Family> models =
        families.size() == 1 ? families : keep(families, family -> !isCoefficients(family));
    // Beside A and B, other forms are usually what they were built from.
    List<Family> built =
        keep(
            models,
            family ->
                family.form() == Form.STATE_SPACE
                    || models.stream().noneMatch(family::standsBesideStateSpace));
    boolean oneScope = built.stream().map(Family::scope).distinct().count() == 1;
    return oneScope ? keep(built, family -> family.suffix().isEmpty() != preferReduced) : built;
  }

  /** Filters, unless nothing would be left. */
  private static List<Family> keep(List<Family> families, Predicate<Family> wanted) {
    List<Family> kept = families.stream().filter(wanted).toList();
    return kept.isEmpty() ? families : kept;
  }

  /** Plain a and b, or m and k, are often a filter's or a spring's constants. */
  private boolean isCoefficients(Family family) {
    if (!family.lowerCase() || !family.suffix().isEmpty() || family.form().isTransferFunction()) {
      return false;
    }
    boolean wholeStruct =
        !family.scope().isEmpty()
            && family.member(workspace, "C").isPresent()
            && family.form() == Form.STATE_SPACE;
    return Members.ifMatrix(Members.require(workspace, anchorOf(family)))
        .filter(matrix -> matrix.rows() == matrix.columns() && (matrix.rows() > 1 || wholeStruct))
        .isEmpty();
  }

  private static String anchorOf(Family family) {
    return family.pathOf(family.form().anchor());
  }

  private static String flagFor(List<Family> rivals) {
    Family first = rivals.get(0);
    return first.form().isTransferFunction()
        ? ""
        : ", or choose as in --matrix "
            + first.form().anchor()
            + "="
            + anchorOf(first)
            + " (Ar= for REDUCED)";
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
