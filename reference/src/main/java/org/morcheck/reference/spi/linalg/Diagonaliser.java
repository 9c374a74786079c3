package org.morcheck.reference.spi.linalg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.morcheck.reference.internal.seed.BlockBasis;
import org.morcheck.reference.spi.matrix.BigMatrix;

/**
 * Finds the {@link Spectrum} of one matrix at one precision after another, or of matrices near each
 * other, each time starting from the last basis. That saves time only: every result rests on its
 * own residual.
 */
public final class Diagonaliser {
  private final Map<List<Integer>, BlockBasis> lastBases = new HashMap<>();

  /** Returns one that starts from this one's bases, and leaves them as they are. */
  public Diagonaliser copy() {
    Diagonaliser copy = new Diagonaliser();
    copy.lastBases.putAll(lastBases);
    return copy;
  }

  /** Decomposes A, with rounding errors relative to the norm of the scaled matrix. */
  public Spectrum decompose(BigMatrix a, Scaling scaling) {
    Spectrum scaled = decomposeAsScaled(scaling.similar(a));
    return new Spectrum(
        scaling.rows(scaled.right(), 1), scaling.columns(scaled.left(), -1), scaled.form());
  }

  /** Decomposes a matrix that is scaled already. */
  public Spectrum decomposeAsScaled(BigMatrix scaled) {
    List<int[]> components = Components.connected(scaled);
    Spectrum sum =
        Spectrum.directSum(
            components.stream().map(places -> decompose(scaled, places)).toList(), scaled.bits());
    int[] order = components.stream().flatMapToInt(Arrays::stream).toArray();
    int[] back = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      back[order[i]] = i;
    }
    return new Spectrum(sum.right().selectRows(back), sum.left().selectColumns(back), sum.form());
  }

  private Spectrum decompose(BigMatrix whole, int[] places) {
    BigMatrix a = whole.selectRows(places).selectColumns(places);
    List<Integer> key = Arrays.stream(places).boxed().toList();
    Optional<Spectrum> refined =
        Optional.ofNullable(lastBases.remove(key))
            .flatMap(basis -> Refinement.from(a, basis))
            .or(() -> Refinement.fromDoubles(a));
    refined.ifPresent(
        found ->
            lastBases.put(
                key,
                new BlockBasis(
                    found.right(),
                    found.left(),
                    found.form().blocks().stream().map(Schur::size).toList())));
    return refined.orElseGet(() -> Spectrum.ofBlock(Schur.of(a)));
  }
}
