package org.morcheck.fast.internal.krylov;

import java.util.Collections;
import java.util.List;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.sparse.Block;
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
    Block pi,
    Block kappa,
    Block rho,
    Block eta,
    Block phi,
    Block feedthrough,
    List<Double> scales) {

  /**
   * Rewrites a filter for a system whose feedthrough is d, with a copy for each output if scalar.
   */
  static Filter of(Descriptor filter, int copies, Point point, Block d) {
    ShiftedExpansion own =
        filter.tryAt(point).orElseThrow(() -> KrylovErrors.pole("filter", point.toScalar()));
    Block pi = repeated(own.apply(Side.RIGHT, Block.identity(own.size())), copies);
    Block start = repeated(own.start(Side.RIGHT), copies);
    Block eta = repeated(own.start(Side.LEFT).transpose(), copies);
    Block j = repeated(filter.feedthrough(), copies);
    List<Double> scales =
        Collections.nCopies(copies, filter.scales()).stream().flatMap(List::stream).toList();
    return point.infinite()
        ? new Filter(pi, start, start.times(d), eta, j, j.times(d), scales)
        : new Filter(
            pi, pi.times(start), start.times(d), eta, j.plus(eta.times(start)), j.times(d), scales);
  }

  private static Block repeated(Block block, int copies) {
    Block diagonal = Block.zeros(copies * block.rows(), copies * block.columns());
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

  private record Product(Filter filter, Expansion system, Block outputs) implements Expansion {
    @Override
    public int size() {
      return filter.states() + system.size();
    }

    @Override
    public Block apply(Side side, Block block) {
      Block own = block.rowRange(0, filter.states());
      Block rest = block.rowRange(filter.states(), size());
      Block image = system.apply(side, rest);
      return side == Side.RIGHT
          ? filter.pi.times(own).plus(filter.kappa.times(outputs.transposeTimes(rest))).above(image)
          : filter
              .pi
              .transposeTimes(own)
              .above(image.plus(outputs.times(filter.kappa.transposeTimes(own))));
    }

    @Override
    public Block start(Side side) {
      return side == Side.RIGHT
          ? filter.rho.above(system.start(side))
          : filter.eta.transpose().above(outputs.times(filter.phi.transpose()));
    }
  }
}
