package org.morcheck.model.internal.assembly;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.io.Limits;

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
          case POLYNOMIALS ->
              Realizations.ofPolynomials(vector(members, "num"), vector(members, "den"));
          case ROOTS -> ofRoots(members);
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

  private static LinearSystem ofRoots(Members members) {
    List<Scalar> gain = vector(members, "gain");
    if (gain.size() != 1) {
      throw new BadInputException("The gain has " + gain.size() + " entries. Give one number.");
    }
    return Realizations.ofRoots(vector(members, "zeros"), vector(members, "poles"), gain.get(0));
  }

  private static List<Scalar> vector(Members members, String name) {
    Matrix matrix = members.required(name, 0);
    if (matrix.rows() > 1 && matrix.columns() > 1) {
      throw new BadInputException(
          name
              + " is "
              + matrix.shape()
              + ", but must be one list. Write a complex number as \"-1+2i\", and several inputs or outputs as A, B, C, D.");
    }
    int length = matrix.rows() * matrix.columns();
    Limits.requireMemory(256L * length);
    return IntStream.range(0, length)
        .mapToObj(index -> matrix.rows() == 1 ? matrix.get(0, index) : matrix.get(index, 0))
        .toList();
  }
}
