package org.morcheck.model.hankel;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;

/**
 * H = D₀ + H₁ + … + H_q, with one stable all-pass part for each distinct Hankel singular value. The
 * sum up to Hᵢ has the i largest distinct values of H and no others, if H is square.
 *
 * @param constant D₀, with ‖H − D₀‖∞ ≤ σ₁ + … + σ_q
 * @param parts by descending gain
 */
public record DyadicDecomposition(Matrix constant, List<Part> parts) {
  /** Copies the list. */
  public DyadicDecomposition {
    parts = List.copyOf(parts);
  }

  /**
   * One all-pass part.
   *
   * @param system Hᵢ
   * @param gain σᵢ
   * @param multiplicity how often σᵢ occurs among the Hankel singular values of H
   */
  public record Part(LinearSystem system, Rational gain, int multiplicity) {}
}
