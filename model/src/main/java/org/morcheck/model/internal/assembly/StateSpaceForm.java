package org.morcheck.model.internal.assembly;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Variable;

/** Builds E·x′ = A·x + B·u, y = C·x + D·u, and mends shapes that have only one reading. */
final class StateSpaceForm {
  /** Text files often hold five digits. */
  private static final double SAME = 1e-4;

  private StateSpaceForm() {}

  static LinearSystem build(Members members) {
    Matrix a = members.anchor();
    if (a.rows() == 0 || a.columns() == 0) {
      return withoutStates(members);
    }
    int states = a.rows();
    Matrix b = inputs(members, states);
    Fit outputs = Fit.of(Fit.FREE, states);
    Matrix c =
        members
            .find("C", outputs)
            .or(() -> members.optional("C", outputs, outputs::accepts))
            .map(found -> asOutputs(found, states))
            .orElseGet(() -> transposeOf(b, members));
    LinearSystem system = LinearSystem.of(a, b, c);
    Fit feedthrough = Fit.of(system.outputs(), system.inputs());
    Predicate<Matrix> fitsD = found -> sameShape(asFeedthrough(found, system), system.d());
    Predicate<Matrix> fitsE = found -> sameShape(found, a);
    Optional<Matrix> d =
        isDamping(members, "D", feedthrough, a)
            ? Optional.empty()
            : members.optional("D", feedthrough, fitsD);
    Optional<Matrix> e =
        isDamping(members, "E", Fit.square(states), a)
            ? Optional.empty()
            : members.optional("E", Fit.square(states), fitsE);
    return e.map(system::withE)
        .orElse(system)
        .withD(d.map(found -> asFeedthrough(found, system)).orElse(system.d()));
  }

  /** A first-order model is often saved beside the M, D and K that it was built from. */
  private static boolean isDamping(Members members, String role, Fit fit, Matrix a) {
    Fit half = Fit.symmetric(a.rows() / 2);
    Optional<Matrix> found =
        members
            .peek(role, fit)
            .filter(half::accepts)
            .filter(matrix -> !(matrix.isZero() && fit.accepts(matrix)));
    if (a.rows() % 2 != 0
        || found.isEmpty()
        || !Stream.of("M", "K")
            .allMatch(part -> members.peek(part, half).filter(half::accepts).isPresent())) {
      return false;
    }
    Variable variable = members.own(role).orElseThrow();
    String path = variable.path();
    if (fit.accepts(found.get())) {
      if (variable.name().startsWith("D")
          && members.own("K").orElseThrow().name().startsWith("k")) {
        return false;
      }
      if (!wentInto(a, found.get(), members.peek("M", half).orElseThrow())) {
        members.notice(
            "Took "
                + path
                + " as the feedthrough. If it is the damping that goes with M and K, add --matrix D=0.");
        return false;
      }
    }
    members.account(variable);
    members.notice("Took " + path + " to be the damping that went into A, and ignored it.");
    return true;
  }

  /**
   * With the states (q, q′), the last block of A is −D or −M⁻¹D. With a diagonal M, the trace of A
   * tells the same in any basis.
   */
  private static boolean wentInto(Matrix a, Matrix damping, Matrix mass) {
    int size = mass.rows();
    double overMass = sum(size, i -> entry(damping, i, i) / entry(mass, i, i));
    double timesMass =
        sum(size, i -> sum(size, j -> entry(mass, i, j) * entry(a, size + j, size + i)));
    return cancel(trace(a), trace(damping))
        || cancel(trace(a), overMass)
        || cancel(timesMass, trace(damping));
  }

  private static boolean cancel(double first, double second) {
    return Math.abs(first + second) < SAME * Math.abs(first);
  }

  static double trace(Matrix matrix) {
    return sum(matrix.rows(), i -> entry(matrix, i, i));
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private static double entry(Matrix matrix, int row, int column) {
    return matrix.get(row, column).real().doubleValue();
  }

  /** Formats differ in the sizes that they keep for an empty matrix, so D sets them. */
  private static LinearSystem withoutStates(Members members) {
    Matrix b = members.find("B", Fit.ANY).orElse(Matrix.zeros(0, 0));
    Matrix c = members.find("C", Fit.ANY).orElse(Matrix.zeros(0, 0));
    if ((b.rows() > 0 && b.columns() > 0) || (c.rows() > 0 && c.columns() > 0)) {
      throw new BadInputException(
          "A is empty, but B is "
              + b.shape()
              + " and C is "
              + c.shape()
              + ". Without states, they must be empty too.");
    }
    Matrix d =
        members
            .optional("D", Fit.of(c.rows() > 0 ? c.rows() : Fit.FREE, Fit.FREE), found -> true)
            .orElse(Matrix.zeros(c.rows(), b.columns()));
    if (d.rows() == 0 || d.columns() == 0) {
      throw new BadInputException(
          "A is empty and there is no D. A model without states needs its D.");
    }
    return LinearSystem.of(
        Matrix.zeros(0, 0), Matrix.zeros(0, d.columns()), Matrix.zeros(d.rows(), 0), d);
  }

  static Matrix inputs(Members members, int states) {
    Matrix b = members.required("B", Fit.of(states, Fit.FREE));
    return b.rows() != states && isList(b) && b.columns() == states ? b.transpose() : b;
  }

  static Matrix asOutputs(Matrix c, int states) {
    return c.columns() != states && isList(c) && c.rows() == states ? c.transpose() : c;
  }

  private static boolean isList(Matrix matrix) {
    return matrix.rows() == 1 || matrix.columns() == 1;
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
