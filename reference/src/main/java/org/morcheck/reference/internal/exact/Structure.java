package org.morcheck.reference.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.spi.Modular;

/**
 * The algebraic facts of a system, computed on demand in O(n³) word operations modulo a prime. A
 * quantity found to be non-zero certainly is; one found to be zero is, unless the prime happens to
 * divide it, which has a chance near 2⁻⁶¹. Only {@link #isPole} and {@link #vanishesAt} take a
 * singular E.
 */
public final class Structure {
  /** The first Markov parameters are often zero, so short sequences run a little further. */
  private static final int SPARE_VECTORS = 8;

  private final LinearSystem system;
  private int knownDegree;
  private @Nullable Boolean regular;
  private long @Nullable [] characteristic;
  private @Nullable Staircase staircase;
  private @Nullable Mirrored mirrored;

  /**
   * The steps to a minimal realisation.
   *
   * @param reachable the pattern of (A, B)
   * @param observable the pattern of (A*, C*), within the reachable subspace
   */
  public record Staircase(KrylovPattern reachable, KrylovPattern observable) {}

  /** Computes nothing yet. */
  public Structure(LinearSystem system) {
    this.system = system;
  }

  /** Returns whether E is invertible. */
  public boolean hasRegularE() {
    if (regular == null) {
      regular =
          system
              .e()
              .map(e -> Modular.solve(Modular.of(e, false), new long[e.rows()][0]))
              .orElse(true);
    }
    return regular;
  }

  /** Returns whether sE − A is singular. */
  public boolean isPole(Scalar point) {
    return characteristic != null
        ? Polynomials.valueAt(characteristic, Modular.of(point)) == 0
        : !Modular.solve(pencilAt(point), new long[system.states()][0]);
  }

  /** Returns the first of the points at which sE − A is singular. */
  public Optional<Scalar> firstPole(List<Scalar> points) {
    if (points.size() > 2 && hasRegularE()) {
      characteristic();
    }
    return points.stream().filter(this::isPole).findFirst();
  }

  /** Returns whether H is the zero matrix at a point. */
  public boolean vanishesAt(Scalar point) {
    long[][] x = Modular.of(system.b(), false);
    if (!Modular.solve(pencilAt(point), x)) {
      return false;
    }
    long[][] columns = Modular.transpose(x, system.inputs());
    long[][] c = Modular.of(system.c(), false);
    long[][] d = Modular.of(system.d(), false);
    return IntStream.range(0, c.length)
        .allMatch(
            i ->
                IntStream.range(0, columns.length)
                    .allMatch(j -> Modular.add(d[i][j], Modular.dot(c[i], columns[j])) == 0));
  }

  private long[][] pencilAt(Scalar point) {
    long[][] pencil =
        Modular.of(system.e().orElseGet(() -> Matrix.identity(system.states())), false);
    long[][] a = Modular.of(system.a(), false);
    long s = Modular.of(point);
    for (int i = 0; i < a.length; i++) {
      pencil[i] = Modular.times(pencil[i], s);
      Modular.subtractMultiple(pencil[i], Modular.ONE, a[i]);
    }
    return pencil;
  }

  /** Returns how many poles are zero. */
  public int zeroPoles() {
    return Polynomials.multiplicity(characteristic(), 0);
  }

  /**
   * The poles whose mirror image in the boundary is a pole too. Every boundary pole is one of them.
   *
   * @param count how many there are; 0 proves that no pole is on the boundary
   * @param multiplicity the highest among them
   * @param atRealPoints how many lie at s = 0, or at z = ±1
   */
  public record Mirrored(int count, int multiplicity, int atRealPoints) {}

  /** Counts the poles whose mirror image is a pole. */
  public Mirrored mirrored() {
    if (mirrored == null) {
      long[] conjugate =
          system.isReal()
              ? characteristic()
              : Polynomials.characteristic(standard(system.a(), true));
      long[] common =
          Polynomials.gcd(characteristic(), Polynomials.mirrored(conjugate, system.isDiscrete()));
      int atRealPoints =
          system.isDiscrete()
              ? Polynomials.multiplicity(common, Modular.ONE)
                  + Polynomials.multiplicity(common, Modular.of(-1))
              : zeroPoles();
      mirrored =
          new Mirrored(common.length - 1, Polynomials.highestMultiplicity(common), atRealPoints);
    }
    return mirrored;
  }

  /** Returns the number of states of a minimal realisation. */
  public int degree() {
    return staircase().observable.dimension();
  }

  /**
   * Returns whether a minimal realisation has at least so many states. Where it has, short Krylov
   * sequences nearly always show that, in O(n²) operations for each state.
   */
  public boolean hasDegreeAtLeast(int states) {
    if (states <= knownDegree) {
      return true;
    }
    long most = 2L * states + SPARE_VECTORS;
    if (staircase == null && most < system.states() / 2) {
      knownDegree = staircase((int) most).observable.dimension();
    }
    return states <= knownDegree || states <= degree();
  }

  /** Returns whether H is constant: whether every state is hidden. */
  public boolean isConstant() {
    return !hasDegreeAtLeast(1);
  }

  /** Returns the steps to a minimal realisation. */
  public Staircase staircase() {
    if (staircase == null) {
      staircase = staircase(Integer.MAX_VALUE);
    }
    return staircase;
  }

  private Staircase staircase(int most) {
    long[][] a = standard(system.a(), false);
    long[][] inputs = Modular.transpose(standard(system.b(), false), system.inputs());
    List<long[]> basis = new ArrayList<>();
    KrylovPattern reachable = KrylovPattern.of(a, inputs, vector -> vector, most, basis);
    long[][] subspace = basis.toArray(long[][]::new);
    UnaryOperator<long[]> view =
        subspace.length == a.length ? row -> row : row -> Modular.times(subspace, row);
    return new Staircase(
        reachable,
        KrylovPattern.of(
            Modular.transpose(a, a.length),
            Modular.of(system.c(), false),
            view,
            most,
            new ArrayList<>()));
  }

  private long[] characteristic() {
    if (characteristic == null) {
      characteristic = Polynomials.characteristic(standard(system.a(), false));
    }
    return characteristic;
  }

  /** Returns E⁻¹M, or its conjugate. */
  private long[][] standard(Matrix matrix, boolean conjugate) {
    long[][] rows = Modular.of(matrix, conjugate);
    if (system.e().isPresent() && !Modular.solve(Modular.of(system.e().get(), conjugate), rows)) {
      throw new IllegalStateException("E is singular");
    }
    return rows;
  }
}
