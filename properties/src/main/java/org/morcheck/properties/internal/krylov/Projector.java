package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.reference.spi.linalg.GramSchmidt;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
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
  Columns krylov(Scalar point, boolean transposed, int size, int blocks) {
    Pencil.Expansion expansion = pencil.at(point);
    return krylov(expansion.start(transposed), x -> expansion.step(x, transposed), size, blocks);
  }

  Columns krylov(Columns start, UnaryOperator<Columns> operator, int size, int blocks) {
    Columns basis = extend(start.range(0, 0), start, size);
    for (int done = 0, block = 1;
        block < blocks && done < basis.count() && basis.count() < size;
        block++) {
      standard.progress().report("Judge: a Krylov space", basis.count(), size);
      Columns last = basis.range(done, basis.count());
      done = basis.count();
      basis = extend(basis, operator.apply(moved(last)), size);
    }
    return basis;
  }

  private Columns moved(Columns block) {
    return errors.isNone() ? block : block.through(errors::moveColumns);
  }

  /** Adds each independent column of a block to a basis, up to a size. */
  Columns extend(Columns basis, Columns block, int size) {
    GramSchmidt span = new GramSchmidt(basis);
    for (int j = 0; j < block.count() && span.basis().count() < size; j++) {
      Columns column = moved(block.range(j, j + 1));
      Columns rest = orthogonal ? span.rest(column) : column;
      Size length = new Size(rest.log2());
      if (isIndependent(length, new Size(column.log2()))) {
        if (length.isZero()) {
          throw new NoAnswerException("A Krylov vector vanishes.");
        }
        span.add(rest);
      }
    }
    return span.basis();
  }

  /** Returns an orthonormal basis of the range. */
  Columns orthonormal(Columns vectors) {
    return extend(vectors.range(0, 0), vectors, vectors.count());
  }

  /** Projects on two bases. One that ran out is invariant, so that any partner gives H itself. */
  Descriptor twoSided(Columns z, Columns v, int size, Scalar point) {
    Pencil.Expansion expansion = pencil.at(point);
    if (v.count() < size && v.count() <= z.count()) {
      return project(orthonormal(expansion.solve(v.conjugate(), true)), v, point);
    }
    return project(
        z, z.count() < size ? orthonormal(expansion.solve(z.conjugate(), false)) : v, point);
  }

  /** Returns (ZᵀEV, ZᵀAV, ZᵀB, CV, D) as it would be stored, without any state that ZᵀKV lacks. */
  Descriptor project(Columns z, Columns v, Scalar point) {
    int k = v.count();
    Columns ev = pencil.timesE(v, false);
    Columns av = pencil.timesA(v, false);
    BigMatrix all = pencil.innerProducts(z, ev.beside(av).beside(pencil.ports(false)));
    BigMatrix e = all.columnRange(0, k);
    BigMatrix a = all.columnRange(k, 2 * k);
    List<Complex> factors =
        point.isInfinite()
            ? List.of(Complex.ONE, Complex.ZERO)
            : List.of(standard.lift(point), Complex.ONE.negate());
    Size whole =
        IntStream.range(0, k)
            .mapToObj(j -> ev.range(j, j + 1).beside(av.range(j, j + 1)).combined(factors))
            .map(kv -> new Size(2 * kv.log2()))
            .reduce(Size.ZERO, Size::plus)
            .power(0.5);
    Svd pivots = Svd.of(e.multiply(factors.get(0)).add(a.multiply(factors.get(1))));
    int rank =
        (int)
            pivots.values().stream().filter(value -> isIndependent(Size.of(value), whole)).count();
    boolean full = rank == Math.max(z.count(), k);
    BigMatrix left = full ? BigMatrix.identity(k, v.bits()) : pivots.left(rank).adjoint();
    BigMatrix right = full ? left : pivots.right(rank);
    StateSpace matrices =
        new StateSpace(
            left.multiply(a).multiply(right),
            left.multiply(all.columnRange(2 * k, all.columns())),
            pencil.innerProducts(pencil.ports(true), v).multiply(right),
            pencil.system().d(),
            pencil.system().sampleTime());
    return new Descriptor(Optional.of(left.multiply(e).multiply(right)), matrices).moved(errors);
  }
}
