package org.morcheck.model.internal.assembly;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.internal.io.SystemClasses;
import org.morcheck.model.internal.io.Variable;

/** Builds the system that a file's variables describe, and accounts for those that it leaves. */
public final class Assembler {
  private final Workspace workspace;
  private final Map<String, Choice> choices;
  private final SampleTimes sampleTimes;
  private final Candidates candidates;

  private Assembler(Workspace workspace, Map<String, Choice> choices, SampleTimes sampleTimes) {
    this.workspace = workspace;
    this.choices = new HashMap<>(choices);
    this.sampleTimes = sampleTimes;
    this.candidates = new Candidates(workspace, choices.keySet());
  }

  /** Returns the system; {@code choices} are keyed by the usual names, and override the file. */
  public static LinearSystem assemble(
      List<Variable> variables,
      Map<String, Choice> choices,
      boolean preferReduced,
      SampleTimes sampleTimes,
      Consumer<String> notices) {
    Workspace workspace = CollectionLayout.flatten(variables, notices);
    Assembler assembler = new Assembler(workspace, choices, sampleTimes);
    FamilyFinder finder =
        new FamilyFinder(
            workspace,
            assembler.candidates,
            preferReduced,
            sampleTimes.overrides() || sampleTimes.given().signum() > 0,
            assembler::trial);
    Family family = assembler.chosenByUser().orElseGet(() -> finder.find(notices));
    Members members = new Members(workspace, family, assembler.choices, notices);
    LinearSystem system = assembler.build(members);
    new Leftovers(members, assembler.candidates.complete(), finder.passedOver())
        .report(system, sampleTimes.overrides());
    return system;
  }

  private Optional<Family> chosenByUser() {
    for (Form form : List.of(Form.STATE_SPACE, Form.SECOND_ORDER)) {
      Choice choice = choices.get(form.anchor());
      if (choice instanceof Choice.Named named) {
        return Optional.of(within(named.path(), form).orElseGet(() -> around(named.path(), form)));
      } else if (choice != null) {
        return Optional.of(Family.plain(form, onlyScopeOfInputs()));
      }
    }
    return Optional.empty();
  }

  /** The name of a struct or an object stands for the whole model in it. */
  private Optional<Family> within(String path, Form form) {
    Optional<Family> inside =
        candidates.complete().stream()
            .filter(family -> family.isUsual() && family.container().equals(path))
            .min(Comparator.comparing(family -> family.form() != form));
    inside.ifPresent(family -> choices.remove(form.anchor()));
    return inside;
  }

  private Family around(String path, Form form) {
    Variable anchor = workspace.require(path);
    if (anchor.objectClass().filter(SystemClasses::isSystem).isPresent()) {
      throw new BadInputException(FamilyFinder.exportAdvice(anchor));
    }
    return Family.ledBy(form, anchor)
        .filter(family -> family.prefix().isEmpty() || candidates.complete().contains(family))
        .findFirst()
        .orElse(Family.plain(form, anchor.scope()));
  }

  /** An A from elsewhere joins the file's other matrices, even if those are in a struct. */
  private String onlyScopeOfInputs() {
    List<String> scopes =
        workspace.variables().stream()
            .filter(variable -> variable.name().equalsIgnoreCase("B"))
            .map(Variable::scope)
            .distinct()
            .toList();
    return scopes.size() == 1 ? scopes.get(0) : "";
  }

  private Optional<LinearSystem> trial(Family family) {
    try {
      return Optional.of(build(new Members(workspace, family, Map.of(), notice -> {})));
    } catch (BadInputException noSystem) {
      return Optional.empty();
    }
  }

  private LinearSystem build(Members members) {
    Form form = members.family().form();
    if (form.isTransferFunction() && members.hasChoices()) {
      throw new BadInputException(
          "It holds a transfer function, which has no matrices to replace. Leave out --matrix.");
    }
    if (form == Form.STATE_SPACE && (members.isChosen("M") || members.isChosen("K"))) {
      throw new BadInputException(
          "M and K belong to a second-order model, and this one has an A. Give a mass matrix beside A as E.");
    }
    Delays.refuse(members);
    LinearSystem system =
        switch (form) {
          case STATE_SPACE -> StateSpaceForm.build(members);
          case SECOND_ORDER -> SecondOrderForm.build(members);
          case POLYNOMIALS -> TransferForm.ofPolynomials(members);
          case ROOTS, ZPK -> TransferForm.ofRoots(members);
        };
    return system.withSampleTime(sampleTimes.resolve(members));
  }
}
