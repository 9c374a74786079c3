package org.morcheck.fast.internal.lowrank;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.fast.internal.sparse.SparseSolver;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.spi.LowRankErrors;

/**
 * A sparse system as the Lyapunov equation FPGᵀ + GPFᵀ + WWᵀ = 0 of its gramian, and the transposed
 * one. In continuous time (F, G, W) = (A, E, B). In discrete time it is (A − E, A + E, √2·B), which
 * has the solution of the Stein equation.
 *
 * <p>Zero rows of E are constraints, and are eliminated without fill (Freitas, Rommes and Martins,
 * 2008): B becomes B₁ − A₁₂A₂₂⁻¹B₂, and likewise C and D. A solve with the whole pencil, and zeros
 * on the right of the constraints, is then one with the Schur complement.
 */
final class LyapunovPencil {
  /** A sum under so many rounding errors of its terms is zero. */
  private static final double NOISE = 16 * Roundoff.EPSILON;

  /** At the shift −1, a discrete system's F − G is a multiple of E, which may be singular. */
  private static final double LEAST_GAP = 1e-3;

  /**
   * Factors with this backward error need no refinement, which would triple the cost of a solve.
   */
  private static final double STABLE_SOLVE = 128 * Roundoff.EPSILON;

  /**
   * A real shift serves a wide band of poles. Using each twice costs a tenth more solves, and
   * thrice a quarter, which pays for so few inputs and outputs.
   */
  private static final int FEW_PORTS = 6;

  final SparseUnits units;
  final Rational sampleTime;
  final Side input;
  final Side output;
  final RealMatrix feedthrough;

  private final SparsePencil pencil;
  private final boolean discrete;

  /**
   * Scales a real system, and eliminates its constraints.
   *
   * @throws BadInputException if E is singular in another way
   */
  LyapunovPencil(LinearSystem system) {
    SparseMatrix a = system.a().toSparse();
    SparseMatrix e = system.e().orElseGet(() -> Matrix.identity(system.states())).toSparse();
    sampleTime = system.sampleTime();
    discrete = system.isDiscrete();

    RealMatrix b = RealMatrix.of(system.b());
    RealMatrix c = RealMatrix.of(system.c().transpose());
    units = new SparseUnits(a, e, b, c);
    pencil = units.applyTo(SparsePencil.of(a, e));
    b.scaleRows(units.equations());
    c.scaleRows(units.states());
    input = new Side(false, b, emptyColumns(e.transpose()));
    output = new Side(true, c, emptyColumns(e));
    feedthrough = RealMatrix.of(system.d());
    if (input.constraints.length != output.constraints.length) {
      throw LowRankErrors.notIndexOne();
    }
    if (input.constraints.length > 0) {
      SparseMatrix mixed = withColumnsOf(a, e);
      eliminate(
          units
              .applyTo(SparsePencil.of(mixed, mixed))
              .solver(Complex.ONE, 0)
              .orElseThrow(LowRankErrors::notIndexOne));
    } else if (system.e().isPresent() && pencil.solver(Complex.ONE, 0).isEmpty()) {
      throw LowRankErrors.notIndexOne();
    }
  }

  private static int[] emptyColumns(SparseMatrix matrix) {
    int[] starts = matrix.columnStarts();
    return IntStream.range(0, matrix.columns()).filter(j -> starts[j] == starts[j + 1]).toArray();
  }

  /** Returns [E₁₁ A₁₂; 0 A₂₂], which is invertible just if the index is 1. */
  private static SparseMatrix withColumnsOf(SparseMatrix a, SparseMatrix e) {
    int n = a.rows();
    int[][] starts = {e.columnStarts(), a.columnStarts()};
    int[][] rows = {e.rowIndices(), a.rowIndices()};
    double[][] values = {e.storedRealParts(), a.storedRealParts()};
    int[] mixedStarts = new int[n + 1];
    IntStream.Builder mixedRows = IntStream.builder();
    DoubleStream.Builder mixedValues = DoubleStream.builder();
    for (int j = 0; j < n; j++) {
      int source = starts[0][j] == starts[0][j + 1] ? 1 : 0;
      for (int k = starts[source][j]; k < starts[source][j + 1]; k++) {
        mixedRows.add(rows[source][k]);
        mixedValues.add(values[source][k]);
      }
      mixedStarts[j + 1] = mixedStarts[j] + starts[source][j + 1] - starts[source][j];
    }
    return SparseMatrix.ofColumns(
        n, n, mixedStarts, mixedRows.build().toArray(), mixedValues.build().toArray(), null);
  }

  private void eliminate(SparseSolver mixed) {
    RealMatrix x = input.algebraicResponse(mixed, output);
    RealMatrix y = output.algebraicResponse(mixed, input);
    RealMatrix terms = output.ports.abs().transposeTimes(x.abs());
    feedthrough.addTransposeTimes(-1, output.ports, x);
    feedthrough.assign(
        RealMatrix.of(
            terms.rows(),
            terms.columns(),
            (i, j) ->
                Math.abs(feedthrough.get(i, j)) <= NOISE * terms.get(i, j)
                    ? 0
                    : feedthrough.get(i, j)));
    input.ports.assign(input.free(input.ports.minus(input.timesA(x))));
    output.ports.assign(output.free(output.ports.minus(output.timesA(y))));
  }

  boolean isDiscrete() {
    return discrete;
  }

  /**
   * Returns the size of most eigenvalues of (F, G), to which their rounding errors are relative.
   */
  double typicalRate() {
    if (discrete) {
      return 1;
    }
    RealMatrix x = input.random(1, 1);
    RealMatrix top = input.timesA(x);
    RealMatrix bottom = input.timesE(x);
    return SparseUnits.median(
        IntStream.range(0, x.rows()).mapToDouble(i -> Math.abs(top.get(i, 0) / bottom.get(i, 0))));
  }

  /** Returns how far an eigenvalue of (F, G) moves if its pole moves by one rounding error. */
  double roundingAt(Complex eigenvalue) {
    double size = eigenvalue.abs();
    return Roundoff.EPSILON * (discrete ? 1 + size * size : size);
  }

  /** Returns the pole of the system that belongs to an eigenvalue of (F, G). */
  Complex pole(Complex eigenvalue) {
    return discrete ? Complex.ONE.plus(eigenvalue).over(Complex.ONE.minus(eigenvalue)) : eigenvalue;
  }

  /**
   * Factors F + pG, for a shift p at or next to the one proposed.
   *
   * @throws BadInputException if −p is an eigenvalue
   */
  Shift factor(Complex proposed) {
    Complex p =
        discrete && proposed.plus(Complex.ONE).abs() < LEAST_GAP
            ? Complex.of(LEAST_GAP - 1)
            : proposed;
    Complex point = pole(p.negate());
    boolean onBoundary = -p.re() <= Math.sqrt(NOISE) * p.abs();
    SparseSolver solver =
        pencil
            .solver(point, 1)
            .orElseThrow(() -> LowRankErrors.unstable(point.toScalar(), onBoundary));
    int uses = p.im() != 0 ? 1 : input.ports.columns() + output.ports.columns() > FEW_PORTS ? 2 : 3;
    return new Shift(
        p,
        uses,
        solver,
        !(solver.unrefinedError() <= STABLE_SOLVE),
        Complex.of(-1).over(discrete ? Complex.ONE.plus(p) : Complex.ONE));
  }

  /**
   * Returns a solver for E − A or −A, whose solutions are steady states.
   *
   * @throws BadInputException if there is an integrator
   */
  SparseSolver steadyState() {
    Complex point = pole(Complex.ZERO);
    return pencil
        .solver(point, 1)
        .orElseThrow(() -> LowRankErrors.unstable(point.toScalar(), true));
  }

  /** A shift p with its factorisation: (F + pG)⁻¹ is the solver's inverse times the factor. */
  record Shift(Complex p, int uses, SparseSolver solver, boolean needsRefinement, Complex factor) {}

  /** One of the two equations. For that of the outputs, every matrix is transposed. */
  final class Side {
    /** B or Cᵀ. */
    final RealMatrix ports;

    private final boolean transposed;
    private final int[] constraints;

    private Side(boolean transposed, RealMatrix ports, int[] constraints) {
      this.transposed = transposed;
      this.ports = ports;
      this.constraints = constraints;
    }

    /** Returns W. */
    RealMatrix source() {
      return ports.times(discrete ? Math.sqrt(2) : 1);
    }

    /** Returns standard normal vectors, but for zeros at the constraints. */
    RealMatrix random(int columns, long seed) {
      Random random = new Random(seed);
      return free(RealMatrix.of(ports.rows(), columns, (i, j) -> random.nextGaussian()));
    }

    /** Returns (F + pG)⁻¹X. */
    ComplexMatrix solve(Shift shift, RealMatrix x) {
      ComplexMatrix v =
          shift.needsRefinement
              ? shift.solver.solve(ComplexMatrix.of(x), transposed)
              : shift.solver.factors().solve(x, transposed);
      if (!v.isReal() || shift.factor.im() != 0) {
        return v.times(shift.factor);
      }
      v.re().scale(shift.factor.re());
      return v;
    }

    RealMatrix timesA(RealMatrix x) {
      return pencil.a().times(x, transposed);
    }

    RealMatrix timesE(RealMatrix x) {
      return pencil.e().times(x, transposed);
    }

    /** Returns FX, without the rounding errors that an iterate leaves in the constraints. */
    RealMatrix timesF(RealMatrix x) {
      return free(wholeF(x));
    }

    RealMatrix timesG(RealMatrix x) {
      return free(wholeG(x));
    }

    RealMatrix wholeF(RealMatrix x) {
      return discrete ? timesA(x).minus(timesE(x)) : timesA(x);
    }

    RealMatrix wholeG(RealMatrix x) {
      return discrete ? timesA(x).plus(timesE(x)) : timesE(x);
    }

    /** Returns A₂₂⁻¹B₂ in the algebraic states, which are the other side's constraints. */
    private RealMatrix algebraicResponse(SparseSolver mixed, Side other) {
      RealMatrix right = ports.minus(free(ports.copy()));
      RealMatrix x = mixed.solve(ComplexMatrix.of(right), transposed).re();
      return x.minus(other.free(x.copy()));
    }

    /** Clears the rows of the constraints, in place. */
    RealMatrix free(RealMatrix x) {
      for (int j = 0; j < x.columns(); j++) {
        for (int row : constraints) {
          x.set(row, j, 0);
        }
      }
      return x;
    }
  }
}
