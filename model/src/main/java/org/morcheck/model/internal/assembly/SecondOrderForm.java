package org.morcheck.model.internal.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Blocks;
import org.morcheck.model.internal.io.Fit;

/**
 * Builds M·q″ + D·q′ + K·q = B·u, y = C·q + Cv·q′ in the states (q, q′), with no rounding: E = [I
 * 0; 0 M], A = [0 I; −K −D].
 */
final class SecondOrderForm {
  /** The role that is filled if the model is damped, under whichever name. */
  static final String DAMPING = "damping";

  private SecondOrderForm() {}

  static LinearSystem build(Members members) {
    Matrix stiffness = members.anchor();
    int size = stiffness.rows();
    requireShape("K", stiffness, size, size);
    Matrix mass = requireShape("M", members.required("M", Fit.symmetric(size)), size, size);
    Fit fit = Fit.symmetric(size);
    Predicate<Matrix> square = fit::accepts;
    if (isDampedByC(members, size)) {
      members.notice("Took C as the damping.");
      Matrix damping = members.variable("C").matrix(fit);
      LinearSystem system =
          firstOrder(
              members,
              mass,
              damping,
              stiffness,
              members.isChosen("C") ? members.find("C", Fit.of(Fit.FREE, size)) : Optional.empty());
      Fit feedthrough = Fit.of(system.outputs(), system.inputs());
      return withFeedthrough(
          system,
          members
              .optional("D", feedthrough, feedthrough::accepts)
              .filter(found -> !found.isZero()));
    }
    Optional<Matrix> d = members.optional("D", fit, square);
    Optional<Matrix> e =
        members.isChosen("D")
            ? Optional.empty()
            : members.optional("E", fit, square).filter(square);
    if (e.isPresent() && d.filter(square).isPresent()) {
      throw new BadInputException(
          "Beside M and K, either D or E could be the damping. Choose with --matrix D=D or --matrix D=E.");
    }
    Matrix damping = e.orElseGet(() -> damping(members, d, size));
    // The Oberwolfach collection calls the damping E, which leaves D free for a feedthrough.
    if (e.isPresent()) {
      members.notice(
          "Took E as the damping" + (d.isPresent() ? ", and D as the feedthrough." : "."));
    }
    LinearSystem system =
        firstOrder(members, mass, damping, stiffness, members.find("C", Fit.of(Fit.FREE, size)));
    return e.isPresent() ? withFeedthrough(system, d) : system;
  }

  private static LinearSystem withFeedthrough(LinearSystem system, Optional<Matrix> d) {
    return d.map(found -> system.withD(StateSpaceForm.asFeedthrough(found, system))).orElse(system);
  }

  /**
   * Mechanics texts call the damping C. It is meant where the outputs have names of their own, and
   * no other matrix could be the damping.
   */
  private static boolean isDampedByC(Members members, int size) {
    Fit square = Fit.symmetric(size);
    Fit outputs = Fit.of(Fit.FREE, size);
    boolean namedOutputs =
        members.own("Cp").isPresent()
            || members.peek("Cv", outputs).filter(cv -> !square.accepts(cv)).isPresent();
    if (!namedOutputs
        || members.isChosen("D")
        || members.own("C").flatMap(c -> c.ifMatrix(square)).filter(square::accepts).isEmpty()) {
      return false;
    }
    for (String other : List.of("D", "E")) {
      if (members
          .peek(other, square)
          .filter(square::accepts)
          .filter(m -> !m.isZero())
          .isPresent()) {
        if (members.isChosen("C")) {
          return false;
        }
        throw new BadInputException(
            "Beside M and K, either C or "
                + other
                + " could be the damping. Choose with --matrix D=C or --matrix D="
                + other
                + ".");
      }
    }
    return true;
  }

  private static LinearSystem firstOrder(
      Members members, Matrix mass, Matrix damping, Matrix stiffness, Optional<Matrix> c) {
    int size = mass.rows();
    Matrix b = StateSpaceForm.inputs(members, size);
    requireShape("B", b, size, b.columns());
    Matrix identity = Matrix.identity(size);
    if (!damping.isZero()) {
      members.fill(DAMPING);
    }
    members.notice(
        "Read a second-order model, M q'' + D q' + K q = B u, as " + 2 * size + " states.");
    return LinearSystem.of(
            new Blocks(2 * size, 2 * size)
                .add(0, size, identity)
                .subtract(size, 0, stiffness)
                .subtract(size, size, damping)
                .build(),
            new Blocks(2 * size, b.columns()).add(size, 0, b).build(),
            outputs(members, b, c))
        .withE(new Blocks(2 * size, 2 * size).add(0, 0, identity).add(size, size, mass).build());
  }

  private static Matrix damping(Members members, Optional<Matrix> d, int size) {
    Fit square = Fit.symmetric(size);
    boolean squareC =
        members
            .own("C")
            .flatMap(c -> c.ifMatrix(Fit.of(Fit.FREE, size)))
            .filter(square::accepts)
            .isPresent();
    if (d.isPresent()) {
      if (squareC && d.get().isZero() && !members.isChosen("D")) {
        members.notice(
            "D is zero; took the model to be undamped. If C is the damping, add --matrix D=C.");
      }
      return StateSpaceForm.isScalarZero(d.get())
          ? Matrix.zeros(size, size)
          : requireShape("The damping D", d.get(), size, size);
    }
    if (squareC) {
      throw new BadInputException(
          "Beside M and K there is no D, and C could be the damping or the output matrix. Say which with --matrix D=C or --matrix D=0.");
    }
    members.notice("There is no D; took the model to be undamped.");
    return Matrix.zeros(size, size);
  }

  private static Matrix outputs(Members members, Matrix b, Optional<Matrix> c) {
    int size = b.rows();
    Fit fit = Fit.of(Fit.FREE, size);
    if (c.isPresent() && c.get().columns() == 2 * size) {
      return c.get();
    }
    Optional<Matrix> velocities =
        members.find("Cv", fit).map(found -> StateSpaceForm.asOutputs(found, size));
    Matrix positions =
        c.or(() -> members.find("Cp", fit))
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
