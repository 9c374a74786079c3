package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.model.Progress;

/** The coordinates of the large system, in which the bases are kept. */
final class FullFrame implements Frame {
  private final Expansion expansion;
  private final List<Pair> pairs;
  private final Progress progress;

  FullFrame(Expansion expansion, List<Pair> closed, Progress progress) {
    this.progress = progress;
    this.expansion = expansion;
    this.pairs = new ArrayList<>(closed);
  }

  List<Pair> pairs() {
    return List.copyOf(pairs);
  }

  /**
   * Returns the vector that a source stands for: a start column, or the image of a basis vector.
   */
  ComplexMatrix regenerate(Side side, int source) {
    if (source < 0) {
      ComplexMatrix start = expansion.start(side);
      return start.column(start.columns() + source);
    }
    Pair home = pairs.stream().filter(pair -> pair.end() > source).findFirst().orElseThrow();
    return image(side, side.pick(home.v(), home.w()).column(source - home.first()));
  }

  @Override
  public int dimension() {
    return expansion.size();
  }

  @Override
  public int length() {
    return expansion.size();
  }

  @Override
  public ComplexMatrix image(Side side, ComplexMatrix vector) {
    return expansion.apply(side, vector);
  }

  @Override
  public ComplexMatrix project(Side side, ComplexMatrix vector, int fromState) {
    ComplexMatrix rest = vector.padded(vector.rows(), vector.columns());
    for (int i = pairs.size() - 1; i >= 0 && pairs.get(i).end() > fromState; i--) {
      pairs.get(i).removeFrom(side, rest);
    }
    return rest;
  }

  @Override
  public void close(Pair cluster) {
    pairs.add(cluster);
    progress.report("Lanczos", cluster.end(), 0);
  }

  @Override
  public ComplexMatrix carry(Side side, ComplexMatrix vector) {
    return project(side, vector, pairs.get(pairs.size() - 1).first());
  }
}
