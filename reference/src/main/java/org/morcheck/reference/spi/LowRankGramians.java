package org.morcheck.reference.spi;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.LowRankRoute;
import org.morcheck.reference.internal.lowrank.LowRankBalancing;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * The reference's low-rank gramians of a sparse system, with all that it takes to check them.
 *
 * @param compression the intermediate model that they give
 * @param inputs the controllability gramian, whose exponents are those of the pencil's columns
 * @param outputs the observability gramian, whose exponents are those of its rows
 * @param probe the norm that the shifts left of a standard normal vector; about the chance that
 *     they missed an unstable pole
 */
public record LowRankGramians(
    LowRankRoute.Compression compression, Factor inputs, Factor outputs, Real probe) {
  /** The stage under which each shift is reported, with the number of those before it. */
  public static final String STAGE = "Reference: low-rank gramians";

  /**
   * One gramian ZZᵀ, in scaled states: row i times 2^exponents[i] is in the system's own.
   *
   * @param direct X, with EX = 0: the gramian is that of the inputs B − AX, or likewise of the
   *     outputs. It is zero if E is invertible
   */
  public record Factor(BigMatrix z, BigMatrix direct, List<Integer> exponents) {}

  /** Computes them to σ₁·10^−digits; throws as {@link org.morcheck.model.Engine#compress} does. */
  public static LowRankGramians of(LinearSystem system, int digits, Progress progress) {
    return LowRankBalancing.of(system, digits, progress);
  }
}
