package org.morcheck.model.internal.assembly;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;

/** Builds the system that a file's variables describe. */
public final class Assembler {
  private Assembler() {}

  /** Returns the system; {@code choices} are keyed by the usual names, and override the file. */
  public static LinearSystem assemble(
      Workspace workspace,
      Map<String, Choice> choices,
      boolean preferReduced,
      SampleTimes sampleTimes,
      Consumer<String> notices) {
    Family family = new FamilyFinder(workspace, choices, preferReduced, notices).find();
    Members members = new Members(workspace, family, choices, notices);
    requireUsable(choices.keySet(), family.form());
    LinearSystem system =
        switch (family.form()) {
          case STATE_SPACE -> StateSpaceForm.build(members);
          case SECOND_ORDER -> SecondOrderForm.build(members);
          case POLYNOMIALS -> TransferForm.ofPolynomials(members);
          case ROOTS -> TransferForm.ofRoots(members);
        };
    return system.withSampleTime(sampleTimes.resolve(workspace, family, notices));
  }

  private static void requireUsable(Set<String> chosenRoles, Form form) {
    if (form.isTransferFunction() && !chosenRoles.isEmpty()) {
      throw new BadInputException(
          "It holds a transfer function, which has no matrices to replace. Leave out --matrix.");
    }
    if (form == Form.STATE_SPACE && (chosenRoles.contains("M") || chosenRoles.contains("K"))) {
      throw new BadInputException(
          "M and K belong to a second-order model, and this one has an A. Give a mass matrix beside A as E.");
    }
  }
}
