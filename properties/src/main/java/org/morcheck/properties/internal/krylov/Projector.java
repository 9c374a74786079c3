package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * One run of a projection on Krylov spaces, as the judge makes it for itself. Orthonormal bases
 * need no look-ahead, so one construction gives the exact answer of every method. The exact run
 * decides which vectors are dependent; a run with rounding errors repeats those decisions.
 */
final class Projector {
  /** A projection, as a function of the run that makes it. */
  interface Recipe {
    Descriptor make(Projector projector);
  }

  private final Pencil pencil;
  private final Standard standard;
  private final RoundingErrors errors;
  private final List<Boolean> independent;
  private final boolean orthogonal;
  private int decisions;

  /**
   * Starts a run.
   *
   * @param independent the decisions; the exact run fills it
   * @param explicitMoments whether a run with errors leaves its vectors as the powers give them
   */
  Projector(
      Pencil pencil, RoundingErrors errors, List<Boolean> independent, boolean explicitMoments) {
    this.pencil = pencil;
    this.errors = errors;
    this.independent = independent;
    standard = pencil.standard();
    orthogonal = errors.isNone() || !explicitMoments;
  }

  Pencil pencil() {
    return pencil;
  }

  private boolean isIndependent(Size rest, Size whole) {
    if (errors.isNone()) {
      independent.add(!standard.isZero(rest, whole));
    }
    return independent.get(decisions++);
  }

  /** Returns the first vectors of Krylov(K⁻¹L, K⁻¹B), or of its dual, in so many blocks at most. */
  BigMatrix krylov(Scalar point, boolean transposed, int size, int blocks) {
    Pencil.Expansion expansion = pencil.at(point);
    return krylov(expansion.start(transposed), x -> expansion.step(x, transposed), size, blocks);
  }

  BigMatrix krylov(BigMatrix start, UnaryOperator<BigMatrix> operator, int size, int blocks) {
    BigMatrix basis = extend(start.columnRange(0, 0), start, size);
    for (int done = 0, block = 1;
        block < blocks && done < basis.columns() && basis.columns() < size;
        block++) {
      standard.progress().report("Judge: a Krylov space", basis.columns(), size);
      BigMatrix last = basis.columnRange(done, basis.columns());
      done = basis.columns();
      basis = extend(basis, operator.apply(errors.moveColumns(last)), size);
    }
    return basis;
  }

  /** Adds each independent column of a block to a basis, up to a size. */
  BigMatrix extend(BigMatrix basis, BigMatrix exact, int size) {
    BigMatrix block = errors.moveColumns(exact);
    BigMatrix outside = orthogonalPart(basis, block);
    BigMatrix added = basis.columnRange(0, 0);
    for (int j = 0; j < block.columns() && basis.columns() + added.columns() < size; j++) {
      BigMatrix rest = orthogonalPart(added, outside.selectColumns(j));
      if (isIndependent(Size.of(rest), Size.of(block.selectColumns(j)))) {
        if (rest.isZero()) {
          throw new NoAnswerException("A Krylov vector vanishes.");
        }
        added = added.beside(rest.multiply(rest.norm().reciprocal()));
      }
    }
    return basis.beside(added);
  }

  /** The second pass removes the rounding errors of the first. */
  private BigMatrix orthogonalPart(BigMatrix basis, BigMatrix block) {
    if (!orthogonal || basis.columns() == 0) {
      return block;
    }
    UnaryOperator<BigMatrix> pass =
        x -> x.subtract(basis.multiply(x.adjoint().multiply(basis).adjoint()));
    return pass.apply(pass.apply(block));
  }

  /** Returns an orthonormal basis of the range. */
  BigMatrix orthonormal(BigMatrix vectors) {
    return extend(vectors.columnRange(0, 0), vectors, vectors.columns());
  }

  /** Projects on two bases. One that ran out is invariant, so that any partner gives H itself. */
  Descriptor twoSided(BigMatrix z, BigMatrix v, int size, Scalar point) {
    Pencil.Expansion expansion = pencil.at(point);
    if (v.columns() < size && v.columns() <= z.columns()) {
      return project(orthonormal(expansion.solve(v.conjugate(), true)), v, point);
    }
    return project(
        z, z.columns() < size ? orthonormal(expansion.solve(z.conjugate(), false)) : v, point);
  }

  /** Returns (ZᵀEV, ZᵀAV, ZᵀB, CV, D) as it would be stored, without any state that ZᵀKV lacks. */
  Descriptor project(BigMatrix z, BigMatrix v, Scalar point) {
    SparseSystem system = pencil.system();
    BigMatrix ev = pencil.timesE(v, false);
    BigMatrix av = pencil.timesA(v, false);
    BigMatrix kv = point.isInfinite() ? ev : ev.multiply(standard.lift(point)).subtract(av);
    BigMatrix rows = z.transpose();
    Svd pivots = Svd.of(rows.multiply(kv));
    int rank =
        (int)
            pivots.values().stream()
                .filter(value -> isIndependent(Size.of(value), Size.of(kv)))
                .count();
    BigMatrix columns = BigMatrix.identity(v.columns(), v.bits());
    if (rank < Math.max(z.columns(), v.columns())) {
      rows = pivots.left(rank).adjoint().multiply(rows);
      columns = pivots.right(rank);
    }
    StateSpace matrices =
        new StateSpace(
            rows.multiply(av).multiply(columns),
            rows.multiply(system.b()),
            system.c().multiply(v).multiply(columns),
            system.d(),
            system.sampleTime());
    return new Descriptor(Optional.of(rows.multiply(ev).multiply(columns)), matrices).moved(errors);
  }
}
