package org.morcheck.reference.spi.sparse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * Solves with K = αE + βA. A large K is factored in double, and each solution refined until its
 * residual has every digit. Where that fails, or K is small, the elimination runs in full
 * precision. Only that may call K singular.
 */
public final class BigSparseLu {
  /** Below so many rows, refining saves nothing. */
  private static final int LARGE = 200;

  private final Optional<RefinedSolver> refined;
  private final Supplier<Optional<Elimination>> eliminate;
  private @Nullable Elimination elimination;

  private BigSparseLu(Optional<RefinedSolver> refined, Supplier<Optional<Elimination>> eliminate) {
    this.refined = refined;
    this.eliminate = eliminate;
  }

  /** Factors αE + βA in a given order of the columns, or returns nothing if it is singular. */
  public static Optional<BigSparseLu> of(
      Complex alpha, BigSparse e, Complex beta, BigSparse a, int[] columnOrder, Working working) {
    return of(alpha, e, beta, a, columnOrder, working, working.bits());
  }

  /** Factors a K that is known to so many bits only: solves may stop at that backward error. */
  public static Optional<BigSparseLu> of(
      Complex alpha,
      BigSparse e,
      Complex beta,
      BigSparse a,
      int[] columnOrder,
      Working working,
      int knownBits) {
    Supplier<Optional<Elimination>> eliminate =
        () -> Elimination.of(alpha, e, beta, a, columnOrder, working);
    Optional<RefinedSolver> refined =
        e.size() < LARGE
            ? Optional.empty()
            : combination(alpha.negate(), e, beta.negate(), a, working.bits())
                .flatMap(columns -> RefinedSolver.of(columns, columnOrder, knownBits));
    return refined.isPresent()
        ? Optional.of(new BigSparseLu(refined, eliminate))
        : eliminate.get().map(done -> new BigSparseLu(refined, () -> Optional.of(done)));
  }

  /** Returns nothing if an entry cancels so far that it may stand for zero. */
  private static Optional<List<SparseVector>> combination(
      Complex alpha, BigSparse e, Complex beta, BigSparse a, int bits) {
    List<SparseVector> columns = new ArrayList<>();
    for (int j = 0; j < e.size(); j++) {
      Map<Integer, Sum> sums = new LinkedHashMap<>();
      e.columns.get(j).addTo(row -> sums.computeIfAbsent(row, key -> new Sum(bits)), alpha);
      a.columns.get(j).addTo(row -> sums.computeIfAbsent(row, key -> new Sum(bits)), beta);
      Map<Integer, Complex> column = new LinkedHashMap<>();
      for (Map.Entry<Integer, Sum> sum : sums.entrySet()) {
        Complex value = sum.getValue().value();
        if (!value.isZero() && value.exponent() < sum.getValue().scale().exponent() - bits / 2) {
          return Optional.empty();
        }
        column.put(sum.getKey(), value);
      }
      columns.add(new SparseVector(column));
    }
    return Optional.of(columns);
  }

  /** Tests a Hermitian matrix by elimination down its diagonal, in full precision. */
  public static boolean isPositiveDefinite(BigSparse matrix, Working working) {
    return Elimination.isPositiveDefinite(matrix, working);
  }

  /** Returns K⁻¹B. */
  public BigMatrix solve(BigMatrix right) {
    return solve(Columns.of(right), false).toMatrix();
  }

  /** Returns K⁻ᵀB, not conjugated. */
  public BigMatrix solveTransposed(BigMatrix right) {
    return solve(Columns.of(right), true).toMatrix();
  }

  /** Returns K⁻¹B or K⁻ᵀB, for tall columns. */
  public Columns solve(Columns right, boolean transposed) {
    return right.map(
        b ->
            refined
                .flatMap(solver -> solver.solve(b, transposed))
                .orElseGet(() -> elimination().solve(b, transposed)));
  }

  private synchronized Elimination elimination() {
    if (elimination == null) {
      elimination =
          eliminate
              .get()
              .orElseThrow(
                  () ->
                      new PrecisionTooLowException(
                          "a regular matrix has a pivot that cannot be told from zero"));
    }
    return elimination;
  }
}
