package org.morcheck.model.internal.assembly;

import java.util.Optional;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;

/** Builds E·x′ = A·x + B·u, y = C·x + D·u, and mends shapes that have only one reading. */
final class StateSpaceForm {
  private StateSpaceForm() {}

  static LinearSystem build(Members members) {
    Matrix a = members.anchor();
    if (a.rows() == 0 || a.columns() == 0) {
      return withoutStates(members);
    }
    int states = a.rows();
    Matrix b = inputs(members, states);
    Matrix c =
        members
            .find("C", states)
            .map(found -> asOutputs(found, states))
            .orElseGet(() -> transposeOf(b, members));
    LinearSystem system = LinearSystem.of(a, b, c);
    Matrix d =
        members
            .optional("D", c.rows(), found -> sameShape(asFeedthrough(found, system), system.d()))
            .map(found -> asFeedthrough(found, system))
            .orElse(system.d());
    Optional<Matrix> e = members.optional("E", states, found -> sameShape(found, a));
    if (e.isEmpty()) {
      members
          .unusedSquare("M", states)
          .ifPresent(
              path ->
                  members.notice(
                      "Ignored "
                          + path
                          + ". If it is the mass matrix, add --matrix E="
                          + path
                          + "."));
    }
    return e.map(system::withE).orElse(system).withD(d);
  }

  /** Formats differ in the sizes that they keep for an empty matrix, so D sets them. */
  private static LinearSystem withoutStates(Members members) {
    Matrix b = members.find("B", 0).orElse(Matrix.zeros(0, 0));
    Matrix c = members.find("C", 0).orElse(Matrix.zeros(0, 0));
    if ((b.rows() > 0 && b.columns() > 0) || (c.rows() > 0 && c.columns() > 0)) {
      throw new BadInputException(
          "A is empty, but B is "
              + b.shape()
              + " and C is "
              + c.shape()
              + ". Without states, they must be empty too.");
    }
    Matrix d =
        members.optional("D", c.rows(), found -> true).orElse(Matrix.zeros(c.rows(), b.columns()));
    if (d.rows() == 0 || d.columns() == 0) {
      throw new BadInputException(
          "A is empty and there is no D. A model without states needs its D.");
    }
    return LinearSystem.of(
        Matrix.zeros(0, 0), Matrix.zeros(0, d.columns()), Matrix.zeros(d.rows(), 0), d);
  }

  static Matrix inputs(Members members, int states) {
    Matrix b = members.required("B", states);
    return states > 1 && b.rows() == 1 && b.columns() == states ? b.transpose() : b;
  }

  static Matrix asOutputs(Matrix c, int states) {
    return states > 1 && c.columns() == 1 && c.rows() == states ? c.transpose() : c;
  }

  static Matrix transposeOf(Matrix b, Members members) {
    members.notice("There is no C; took the transpose of B.");
    return b.transpose();
  }

  static Matrix asFeedthrough(Matrix d, LinearSystem system) {
    if (sameShape(d, system.d())) {
      return d;
    }
    if (isScalarZero(d)) {
      return system.d();
    }
    boolean turned =
        Math.min(d.rows(), d.columns()) == 1
            && d.rows() == system.inputs()
            && d.columns() == system.outputs();
    return turned ? d.transpose() : d;
  }

  static boolean isScalarZero(Matrix matrix) {
    return matrix.rows() == 1 && matrix.columns() == 1 && matrix.isZero();
  }

  private static boolean sameShape(Matrix first, Matrix second) {
    return first.rows() == second.rows() && first.columns() == second.columns();
  }
}
