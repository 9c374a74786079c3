package org.morcheck.fast.internal.truncation;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.ComplexQr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;

/** Z and V between two systems with E = I. They may be complex; Z is transposed, not conjugated. */
record Projectors(ComplexMatrix z, ComplexMatrix v) {
  /** Returns XY⁻¹. */
  static ComplexMatrix divide(ComplexMatrix x, ComplexMatrix y) {
    return y.transpose().solve(x.transpose()).transpose();
  }

  Projectors realPart() {
    return new Projectors(ComplexMatrix.of(z.re()), ComplexMatrix.of(v.re()));
  }

  /** Returns the largest relative residual of the four identities; infinite for an overflow. */
  double residual(StateSpace original, StateSpace reduced) {
    ComplexMatrix left = z.transpose();
    double worst =
        DoubleStream.of(
                miss(left.times(v), RealMatrix.identity(reduced.states()), original.a()),
                miss(
                    left.times(ComplexMatrix.of(original.a()).times(v)), reduced.a(), original.a()),
                miss(left.times(ComplexMatrix.of(original.b())), reduced.b(), original.b()),
                miss(ComplexMatrix.of(original.c()).times(v), reduced.c(), original.c()))
            .max()
            .orElseThrow();
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  private static double miss(ComplexMatrix found, RealMatrix wanted, RealMatrix unreduced) {
    double size = wanted.norm() > 0 ? wanted.norm() : unreduced.norm();
    double miss = found.minus(ComplexMatrix.of(wanted)).norm();
    return miss == 0 ? 0 : miss / size;
  }

  /** Returns ‖VZᵀ‖₂, from the triangular factors of both. */
  double condition() {
    return v.columns() == 0
        ? 0
        : ComplexQr.of(v).r().times(ComplexQr.of(z).r().transpose()).spectralNorm();
  }

  /** Moves to other states of both systems, given the bases that lead from those to these. */
  Projectors lift(Bases original, Bases reduced) {
    return new Projectors(
        ComplexMatrix.of(original.left())
            .times(z)
            .times(ComplexMatrix.of(reduced.right().transpose())),
        ComplexMatrix.of(original.right())
            .times(v)
            .times(ComplexMatrix.of(reduced.left().transpose())));
  }

  /** Returns E⁻ᵀZÊᵀ and V, which serve the systems as they were given. */
  Projection toProjection(StandardForm original, LinearSystem reduced) {
    ComplexMatrix scaled = reduced.e().map(e -> z.times(ComplexMatrix.of(e.transpose()))).orElse(z);
    UnaryOperator<RealMatrix> solved =
        part -> RealMatrix.of(original.projection(new Bases(part, v.re())).z());
    return new Projection(
        new ComplexMatrix(solved.apply(scaled.re()), solved.apply(scaled.im())).toMatrix(),
        v.toMatrix());
  }

  /** Appends the null spaces of ZᵀE and of (EV)ᵀ, as dual bases. */
  Projectors completed(ComplexMatrix e) {
    ComplexMatrix right = annihilator(e.transpose().times(z));
    ComplexMatrix left = annihilator(e.times(v));
    return new Projectors(
        z.beside(divide(left, e.times(right).transpose().times(left))), v.beside(right));
  }

  private static ComplexMatrix annihilator(ComplexMatrix x) {
    int n = x.rows();
    return ComplexQr.of(x.conjugate()).q(n).block(0, x.columns(), n, n - x.columns());
  }
}
