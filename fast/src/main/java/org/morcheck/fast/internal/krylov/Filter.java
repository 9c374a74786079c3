package org.morcheck.fast.internal.krylov;

import java.util.Collections;
import java.util.List;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.krylov.KrylovErrors;

/**
 * A filter in the variable of an expansion. The product F·H has the operator [π, κC; 0, N], the
 * start block [ρ; R] and the output [η, φC].
 *
 * <p>Let F have the operator N_f, the start R_f, the output η and the feedthrough J. Then π = N_f
 * and ρ = R_f·D. At infinity κ = R_f and φ = J. At a finite point the variable is 1/(s − s₀), which
 * gives κ = N_f·R_f and φ = J + ηR_f = F(s₀).
 *
 * @param scales the unit of each state, in the coordinates that the filter was given in
 */
record Filter(
    ComplexMatrix pi,
    ComplexMatrix kappa,
    ComplexMatrix rho,
    ComplexMatrix eta,
    ComplexMatrix phi,
    ComplexMatrix feedthrough,
    List<Double> scales) {

  /**
   * Rewrites a filter for a system whose feedthrough is d, with a copy for each output if scalar.
   */
  static Filter of(Descriptor filter, int copies, Point point, ComplexMatrix d) {
    ShiftedExpansion own =
        filter.tryAt(point).orElseThrow(() -> KrylovErrors.pole("filter", point.toScalar()));
    ComplexMatrix pi = repeated(own.apply(Side.RIGHT, ComplexMatrix.identity(own.size())), copies);
    ComplexMatrix start = repeated(own.start(Side.RIGHT), copies);
    ComplexMatrix eta = repeated(own.start(Side.LEFT).transpose(), copies);
    ComplexMatrix j = repeated(filter.feedthrough(), copies);
    List<Double> scales =
        Collections.nCopies(copies, filter.scales()).stream().flatMap(List::stream).toList();
    return point.infinite()
        ? new Filter(pi, start, start.times(d), eta, j, j.times(d), scales)
        : new Filter(
            pi, pi.times(start), start.times(d), eta, j.plus(eta.times(start)), j.times(d), scales);
  }

  private static ComplexMatrix repeated(ComplexMatrix block, int copies) {
    ComplexMatrix diagonal = ComplexMatrix.zeros(copies * block.rows(), copies * block.columns());
    for (int copy = 0; copy < copies; copy++) {
      diagonal.set(copy * block.rows(), copy * block.columns(), block);
    }
    return diagonal;
  }

  int states() {
    return pi.rows();
  }

  /**
   * Scales the filter's states so that they are reached and observed about as strongly as those of
   * a system with these norms of R, C and N.
   */
  Filter balancedAgainst(double start, double output, double operator) {
    double rate = Math.max(operator, pi.norm());
    double reached = kappa.norm() * output / rate + rho.norm() / start;
    double observed = eta.norm() / (output * (phi.norm() + eta.norm() * kappa.norm() / rate));
    double ratio = Math.sqrt(reached / observed);
    double scale = ratio > 0 && Double.isFinite(ratio) ? Roundoff.normalizer(ratio) : 1;
    return new Filter(
        pi,
        kappa.times(scale),
        rho.times(scale),
        eta.times(1 / scale),
        phi,
        feedthrough,
        scales.stream().map(unit -> unit / scale).toList());
  }

  /** Returns the expansion of the product. */
  Expansion times(Expansion system) {
    return new Product(this, system, system.start(Side.LEFT));
  }

  private record Product(Filter filter, Expansion system, ComplexMatrix outputs)
      implements Expansion {
    @Override
    public int size() {
      return filter.states() + system.size();
    }

    @Override
    public ComplexMatrix apply(Side side, ComplexMatrix block) {
      ComplexMatrix own = block.rowRange(0, filter.states());
      ComplexMatrix rest = block.rowRange(filter.states(), size());
      ComplexMatrix image = system.apply(side, rest);
      return side == Side.RIGHT
          ? filter.pi.times(own).plus(filter.kappa.times(outputs.transposeTimes(rest))).above(image)
          : filter
              .pi
              .transposeTimes(own)
              .above(image.plus(outputs.times(filter.kappa.transposeTimes(own))));
    }

    @Override
    public ComplexMatrix start(Side side) {
      return side == Side.RIGHT
          ? filter.rho.above(system.start(side))
          : filter.eta.transpose().above(outputs.times(filter.phi.transpose()));
    }
  }
}
