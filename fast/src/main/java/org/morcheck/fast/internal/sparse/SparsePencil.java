package org.morcheck.fast.internal.sparse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.SparseMatrix;

/**
 * The matrices αE − βA. They share one pattern, so one ordering and one symbolic analysis, made on
 * first use, serve them all. An instance belongs to one thread.
 */
public final class SparsePencil {
  private final SparseOperator a;
  private final SparseOperator e;
  private @Nullable EliminationPlan plan;

  private SparsePencil(Pattern pattern, Values a, Values e) {
    this.a = new SparseOperator(pattern, a);
    this.e = new SparseOperator(pattern, e);
  }

  /** Returns the pencil of a system. */
  public static SparsePencil of(LinearSystem system) {
    return of(
        system.a().toSparse(),
        system.e().orElseGet(() -> Matrix.identity(system.states())).toSparse());
  }

  /** Lays two square matrices of one size on the union of their patterns. */
  public static SparsePencil of(SparseMatrix a, SparseMatrix e) {
    Pattern ofA = new Pattern(a.columnStarts(), a.rowIndices());
    Pattern ofE = new Pattern(e.columnStarts(), e.rowIndices());
    Pattern union = ofA.union(ofE);
    return new SparsePencil(union, spread(a, ofA, union), spread(e, ofE, union));
  }

  private static Values spread(SparseMatrix matrix, Pattern own, Pattern union) {
    Values stored =
        Values.of(matrix.storedRealParts(), matrix.isReal() ? null : matrix.storedImaginaryParts());
    Values spread = Values.zeros(union.entries(), stored.isComplex());
    for (int column = 0; column < own.size; column++) {
      int place = union.starts[column];
      for (int entry = own.starts[column]; entry < own.starts[column + 1]; entry++) {
        while (union.rows[place] != own.rows[entry]) {
          place++;
        }
        spread.add(place, stored, entry);
      }
    }
    return spread;
  }

  public SparseOperator a() {
    return a;
  }

  public SparseOperator e() {
    return e;
  }

  /**
   * Returns the pencil R⁻¹(sE − A)S, for the diagonal units R of the equations and S of the states.
   */
  public SparsePencil scaledBy(double[] equations, double[] states) {
    Pattern pattern = a.pattern;
    double[] factors = new double[pattern.entries()];
    for (int column = 0; column < pattern.size; column++) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
        factors[entry] = states[column] / equations[pattern.rows[entry]];
      }
    }
    return new SparsePencil(pattern, a.entries.scaledBy(factors), e.entries.scaledBy(factors));
  }

  /** Returns |A|/|E| in the Frobenius norm, a frequency typical of the pencil; 1 if either is 0. */
  public double typicalFrequency() {
    double ratio = a.entries.column().norm() / e.entries.column().norm();
    return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  /** Factors αE − βA. */
  public SparseLu factor(Complex alpha, double beta) {
    return factor(Values.combination(alpha, e.entries, -beta, a.entries));
  }

  private SparseLu factor(Values entries) {
    if (plan == null) {
      plan = new EliminationPlan(a.pattern);
    }
    return new SparseLu(plan, entries);
  }

  /** Returns a solver for αE − βA, or nothing if that is singular to working precision. */
  public Optional<SparseSolver> solver(Complex alpha, double beta) {
    Values entries = Values.combination(alpha, e.entries, -beta, a.entries);
    double size = alpha.abs();
    double[] bounds = new double[entries.re.length];
    for (int k = 0; k < bounds.length; k++) {
      bounds[k] = size * e.entries.magnitude(k) + beta * a.entries.magnitude(k);
    }
    SparseSolver solver =
        new SparseSolver(
            factor(entries),
            new SparseOperator(a.pattern, entries),
            new SparseOperator(a.pattern, Values.of(bounds, null)));
    return solver.isSingular() ? Optional.empty() : Optional.of(solver);
  }
}
