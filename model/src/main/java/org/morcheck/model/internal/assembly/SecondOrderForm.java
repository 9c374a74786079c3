package org.morcheck.model.internal.assembly;

import java.util.Optional;
import java.util.function.Predicate;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Blocks;

/**
 * Builds M·q″ + D·q′ + K·q = B·u, y = C·q + Cv·q′ in the states (q, q′), with no rounding: E = [I
 * 0; 0 M], A = [0 I; −K −D].
 */
final class SecondOrderForm {
  private SecondOrderForm() {}

  static LinearSystem build(Members members) {
    Matrix stiffness = members.anchor();
    int size = stiffness.rows();
    requireShape("K", stiffness, size, size);
    Matrix mass = requireShape("M", members.required("M", size), size, size);
    Predicate<Matrix> square = matrix -> matrix.rows() == size && matrix.columns() == size;
    Optional<Matrix> d = members.optional("D", size, square);
    Optional<Matrix> e =
        members.isChosen("D")
            ? Optional.empty()
            : members.optional("E", size, square).filter(square);
    if (e.isPresent() && d.filter(square).isPresent()) {
      throw new BadInputException(
          "Beside M and K, either D or E could be the damping. Choose with --matrix D=D or --matrix D=E.");
    }
    if (e.isEmpty()) {
      return firstOrder(members, mass, damping(members, d, size), stiffness);
    }
    // The Oberwolfach collection calls the damping E, which leaves D free for a feedthrough.
    members.notice("Took E as the damping" + (d.isPresent() ? ", and D as the feedthrough." : "."));
    LinearSystem system = firstOrder(members, mass, e.get(), stiffness);
    return d.map(found -> system.withD(StateSpaceForm.asFeedthrough(found, system))).orElse(system);
  }

  private static LinearSystem firstOrder(
      Members members, Matrix mass, Matrix damping, Matrix stiffness) {
    int size = mass.rows();
    Matrix b = StateSpaceForm.inputs(members, size);
    requireShape("B", b, size, b.columns());
    Matrix identity = Matrix.identity(size);
    members.notice(
        "Read a second-order model, M q'' + D q' + K q = B u, as " + 2 * size + " states.");
    return LinearSystem.of(
            new Blocks(2 * size, 2 * size)
                .add(0, size, identity)
                .subtract(size, 0, stiffness)
                .subtract(size, size, damping)
                .build(),
            new Blocks(2 * size, b.columns()).add(size, 0, b).build(),
            outputs(members, b))
        .withE(new Blocks(2 * size, 2 * size).add(0, 0, identity).add(size, size, mass).build());
  }

  /** Mechanics texts call the damping C. */
  private static Matrix damping(Members members, Optional<Matrix> d, int size) {
    if (d.isPresent()) {
      return StateSpaceForm.isScalarZero(d.get())
          ? Matrix.zeros(size, size)
          : requireShape("The damping D", d.get(), size, size);
    }
    if (members.unusedSquare("C", size).isPresent()) {
      throw new BadInputException(
          "Beside M and K there is no D, and C could be the damping or the output matrix. Say which with --matrix D=C or --matrix D=0.");
    }
    members.notice("There is no D; took the model to be undamped.");
    return Matrix.zeros(size, size);
  }

  private static Matrix outputs(Members members, Matrix b) {
    int size = b.rows();
    Optional<Matrix> c = members.find("C", size);
    if (c.isPresent() && c.get().columns() == 2 * size) {
      return c.get();
    }
    Optional<Matrix> velocities =
        members.find("Cv", size).map(found -> StateSpaceForm.asOutputs(found, size));
    Matrix positions =
        c.or(() -> members.find("Cp", size))
            .map(found -> StateSpaceForm.asOutputs(found, size))
            .or(() -> velocities.map(found -> Matrix.zeros(found.rows(), size)))
            .orElseGet(() -> StateSpaceForm.transposeOf(b, members));
    int outputs = positions.rows();
    return new Blocks(outputs, 2 * size)
        .add(0, 0, requireShape("C", positions, outputs, size))
        .add(
            0,
            size,
            requireShape("Cv", velocities.orElse(Matrix.zeros(outputs, size)), outputs, size))
        .build();
  }

  private static Matrix requireShape(String name, Matrix matrix, int rows, int columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new BadInputException(
          name
              + " is "
              + matrix.shape()
              + ", but in this second-order model it must be "
              + rows
              + "×"
              + columns
              + ".");
    }
    return matrix;
  }
}
