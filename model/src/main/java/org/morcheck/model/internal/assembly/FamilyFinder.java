package org.morcheck.model.internal.assembly;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.internal.io.Variable;

/** Finds the one model among a file's variables, or says why there is not exactly one. */
final class FamilyFinder {
  private static final int MAX_RIVALS = 1000;

  private final Workspace workspace;
  private final Candidates candidates;
  private final boolean preferReduced;
  private final boolean timeIsGiven;
  private final Function<Family, Optional<LinearSystem>> trial;
  private final Map<Family, Optional<LinearSystem>> tried = new HashMap<>();
  private List<Family> passedOver = List.of();

  /** {@code trial} builds a family's system without notices, if it has one. */
  FamilyFinder(
      Workspace workspace,
      Candidates candidates,
      boolean preferReduced,
      boolean timeIsGiven,
      Function<Family, Optional<LinearSystem>> trial) {
    this.workspace = workspace;
    this.candidates = candidates;
    this.preferReduced = preferReduced;
    this.timeIsGiven = timeIsGiven;
    this.trial = trial;
  }

  Family find(Consumer<String> notices) {
    List<Family> families = plausible();
    List<Family> eligible =
        families.stream().filter(family -> family.isUsual() || family.isNamedReduced()).toList();
    if (eligible.isEmpty()) {
      candidates.closedObjects().stream().findFirst().ifPresent(FamilyFinder::refuseClosed);
      return candidates.partial().stream().findFirst().orElseThrow(this::noModel);
    }
    List<Family> rivals = narrowed(eligible);
    if (rivals.size() > 1) {
      throw severalModels(rivals);
    }
    Family chosen = rivals.get(0);
    List<Family> ignored =
        families.stream()
            .filter(family -> !family.equals(chosen))
            .limit(Candidates.EXAMINED)
            .filter(family -> family.form() != Form.SECOND_ORDER || candidates.isSquare(family))
            .filter(family -> !isCopy(family, chosen))
            .toList();
    passedOver = ignored;
    if (preferReduced && !chosen.isNamedReduced()) {
      refuseHiddenReduction(chosen, ignored);
    }
    List<String> names =
        Stream.concat(
                ignored.stream().map(candidates::nameOf),
                candidates.closedObjects().stream().map(Variable::path).limit(Candidates.EXAMINED))
            .toList();
    if (!names.isEmpty()) {
      notices.accept(
          "Read the model at "
              + candidates.nameOf(chosen)
              + ", and ignored "
              + String.join(", ", names)
              + "."
              + (mayBorrowItsTime(chosen, ignored)
                  ? " Took the sample time beside it as its own; --dt 0 makes time continuous."
                  : ""));
    }
    return chosen;
  }

  /** Returns the models that the notice of {@link #find} named. */
  List<Family> passedOver() {
    return passedOver;
  }

  /** A bare Ts may have been meant for c2d, and so for one of the other models. */
  private boolean mayBorrowItsTime(Family chosen, List<Family> ignored) {
    return !timeIsGiven
        && chosen.scope().isEmpty()
        && (!candidates.closedObjects().isEmpty()
            || ignored.stream().anyMatch(other -> !other.isNamedReduced()))
        && system(chosen).filter(LinearSystem::isDiscrete).isPresent();
  }

  /** Unusual names, such as A2 and B2, count only if the first is a square matrix. */
  private List<Family> plausible() {
    return Stream.concat(
            candidates.complete().stream().filter(Family::isUsual),
            candidates.complete().stream()
                .filter(family -> !family.isUsual())
                .sorted(Comparator.comparing(family -> !family.isNamedReduced()))
                .limit(Candidates.EXAMINED)
                .filter(family -> !candidates.isCoefficients(family)))
        .toList();
  }

  private List<Family> narrowed(List<Family> families) {
    List<Family> rest = families;
    if (!isTooLong(rest)) {
      rest =
          keep(rest, family -> candidates.isObject(family) || !candidates.isCoefficients(family));
    }
    if (preferReduced) {
      rest = keep(rest, Family::isNamedReduced);
    } else if (rest.stream()
        .anyMatch(family -> candidates.isObject(family) && !family.isNamedReduced())) {
      rest = keep(rest, family -> !family.isNamedReduced());
    }
    if (isTooLong(rest)) {
      return rest;
    }
    // A mass and a spring without a B are constants that went into another model.
    rest =
        keep(
            rest,
            family ->
                family.form() != Form.SECOND_ORDER
                    || (candidates.isSquare(family) && candidates.inputsFit(family)));
    // Beside A and B, other forms are usually what they were built from.
    List<Family> forms = rest;
    rest =
        keep(
            rest,
            family ->
                forms.stream()
                    .filter(family::standsBeside)
                    .noneMatch(other -> outranks(other, family)));
    rest = keep(rest, this::isSpelledOut);
    if (rest.stream().noneMatch(this::isSpelledOut)
        || rest.stream().map(Family::scope).distinct().count() == 1) {
      rest = keep(rest, family -> family.isPlain() != preferReduced);
      rest = keep(rest, family -> family.isNamedReduced() == preferReduced);
      rest = keep(rest, candidates::isObject);
    }
    Family first = rest.get(0);
    return rest.size() <= Candidates.EXAMINED
            && rest.stream().skip(1).allMatch(family -> isCopy(family, first))
        ? List.of(first)
        : rest;
  }

  /** Narrowing decodes variables and compares pairs, so it is not tried on a long list. */
  private boolean isTooLong(List<Family> families) {
    return families.size() > MAX_RIVALS
        || families.stream().filter(this::isSpelledOut).count() > Candidates.EXAMINED;
  }

  /** Matrices under the usual names come before objects, z, p and k, and other names. */
  private boolean isSpelledOut(Family family) {
    return family.isUsual() && family.form() != Form.ZPK && !candidates.isObject(family);
  }

  /** An A gives way only to a second-order model that its B fits better. */
  private boolean outranks(Family one, Family other) {
    if (one.form() == Form.STATE_SPACE) {
      return other.form().isTransferFunction()
          || (other.form() == Form.SECOND_ORDER && candidates.inputsFit(one));
    }
    return one.form() == Form.SECOND_ORDER
        && other.form() == Form.STATE_SPACE
        && candidates.inputsFit(one)
        && !candidates.inputsFit(other);
  }

  /** Filters, unless nothing would be left. */
  private static List<Family> keep(List<Family> families, Predicate<Family> wanted) {
    List<Family> kept = families.size() == 1 ? families : families.stream().filter(wanted).toList();
    return kept.isEmpty() ? families : kept;
  }

  /** Most workspaces hold sys = ss(A, B, C, D) beside its matrices. */
  private boolean isCopy(Family family, Family original) {
    return candidates.isObject(family)
        && system(family).isPresent()
        && system(family).equals(system(original));
  }

  private Optional<LinearSystem> system(Family family) {
    return tried.computeIfAbsent(family, trial);
  }

  /** A full model that is taken for its own reduction would pass every check. */
  private void refuseHiddenReduction(Family chosen, List<Family> ignored) {
    List<Variable> objects = candidates.closedObjects();
    if (!objects.isEmpty()) {
      Variable closed = objects.get(0);
      throw new BadInputException(
          "The reduced model could be "
              + candidates.nameOf(chosen)
              + " or "
              + closed.path()
              + ". For the first, add --matrix Ar="
              + candidates.nameOf(chosen)
              + ". "
              + exportAdvice(closed));
    }
    for (Family other : ignored) {
      if (!isSpelledOut(other)
          && (other.form() != Form.ZPK || candidates.isObject(other))
          && system(other)
              .map(smaller -> smaller.states() < system(chosen).map(LinearSystem::states).orElse(0))
              .orElse(candidates.isObject(other))) {
        throw severalModels(List.of(other, chosen));
      }
    }
  }

  private BadInputException severalModels(List<Family> rivals) {
    Family first = rivals.get(0);
    String name = first.form().isTransferFunction() ? first.container() : candidates.nameOf(first);
    String role = first.form() == Form.SECOND_ORDER ? "K" : "A";
    return new BadInputException(
        "It holds more than one model, at "
            + rivals.stream()
                .limit(Candidates.EXAMINED)
                .map(candidates::nameOf)
                .collect(Collectors.joining(", "))
            + ". Save one alone"
            + (name.isEmpty()
                ? ""
                : ", or choose as in --matrix " + role + (preferReduced ? "r=" : "=") + name)
            + ".");
  }

  private static void refuseClosed(Variable object) {
    throw new BadInputException(exportAdvice(object));
  }

  static String exportAdvice(Variable object) {
    String className = object.objectClass().orElseThrow();
    return object.path()
        + " is an object of class "
        + className
        + ", which only MATLAB or Octave can open in this form. Export it there with: [A,B,C,D,E,dt] = "
        + (className.equals("sparss") || className.equals("mechss") ? "sparssdata" : "dssdata")
        + "("
        + object.path()
        + "); save('model.mat','A','B','C','D','E','dt','-v7')";
  }

  private BadInputException noModel() {
    return new BadInputException(
        "Found no model: that takes A, B and C; or M, D, K, B and C; or num and den; or zeros, poles and gain; or an ss, tf or zpk object. "
            + workspace.inventory()
            + " Name other variables as in --matrix A=NAME.");
  }
}
