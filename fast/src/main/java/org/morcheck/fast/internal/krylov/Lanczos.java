package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;

/**
 * The band Lanczos process with deflation and look-ahead (Aliaga, Boley, Freund and Hernández,
 * 2000).
 *
 * <p>New left and right vectors join an open cluster, within which each side is orthonormal. The
 * cluster closes once Δ = WᵀV is well conditioned and dividing by it does not magnify the waiting
 * vectors much. So a near breakdown is stepped over just as an exact one is.
 */
final class Lanczos {
  /** Rounding errors grow by about the square of this at a step that just passes. */
  private static final double MAX_GROWTH = 30;

  /** Later vectors are divided by a pivot too, so a smaller one is not trusted however tame. */
  private static final double SAFE_PIVOT = 1e-3;

  private static final double LEAST_NOISE = 16 * Roundoff.EPSILON;
  private static final double MOST_NOISE = 1e-11;

  /** How far past a missing order to search for the next one that exists. */
  private static final int SEARCH_DEPTH = 64;

  /** An open cluster, closed only so as to give a model; a longer run starts again before it. */
  record Tail(Cluster cluster, Frame.Pair pair) {}

  /** How a run ended. */
  record Ending(Optional<Tail> tail, boolean exact, int deflations) {}

  private final Frame frame;
  private final Set<PadeViaLanczos.Variant> variants;
  private final List<Cluster> clusters;
  private final Candidates right;
  private final Candidates left;
  private int closed;
  private int open;
  private ComplexMatrix delta = ComplexMatrix.zeros(0, 0);
  private double pivot;
  private int lastRegular;
  private Side exhausted = Side.RIGHT;

  /** Resumes after some clusters, given what waits on each side and the vectors of its sources. */
  Lanczos(
      Frame frame,
      Set<PadeViaLanczos.Variant> variants,
      List<Cluster> done,
      Function<Side, Cluster.Waiting> waiting,
      BiFunction<Side, Integer, ComplexMatrix> vectors) {
    this.frame = frame;
    this.variants = variants;
    clusters = new ArrayList<>(done);
    closed = done.isEmpty() ? 0 : done.get(done.size() - 1).end();
    lastRegular = closed;
    right = new Candidates(Side.RIGHT, frame, waiting.apply(Side.RIGHT).deflations());
    left = new Candidates(Side.LEFT, frame, waiting.apply(Side.LEFT).deflations());
    for (Side side : Side.values()) {
      for (int source : waiting.apply(side).sources()) {
        side.pick(right, left).offer(source, vectors.apply(side, source), 0);
      }
    }
  }

  List<Cluster> clusters() {
    return List.copyOf(clusters);
  }

  /** Closes clusters up to an order, while a side has no more deflations than allowed. */
  void closeUpTo(int limit, ToIntFunction<Side> allowedDeflations) {
    while (closed + open < limit
        && grow()
        && right.summary().deflations() <= allowedDeflations.applyAsInt(Side.RIGHT)
        && left.summary().deflations() <= allowedDeflations.applyAsInt(Side.LEFT)) {
      closeIfSafe();
    }
  }

  /** Runs to an order, or to a lower one at which the model is exact. */
  Ending runTo(int order) {
    while (closed + open < order) {
      if (!grow()) {
        return finishExactly(order);
      }
      closeIfSafe();
      if (open > 0 && variants.contains(PadeViaLanczos.Variant.NO_LOOK_AHEAD)) {
        throw KrylovErrors.noModel(
            order, "Lanczos breaks down, and look-ahead is off", List.of(closed));
      }
    }
    if (open == 0 || pivot > noise()) {
      return ending(
          closed + open == frame.dimension() || (open == 0 && (right.isSpent() || left.isSpent())));
    }
    int lower = lastRegular;
    for (int step = 0; step < SEARCH_DEPTH; step++) {
      if (!grow()) {
        return finishExactly(order);
      }
      if (pivot > noise()) {
        throw breakdown(order, List.of(lower, closed + open));
      }
    }
    throw breakdown(order, List.of(lower));
  }

  private static NoAnswerException breakdown(int order, List<Integer> nearest) {
    return KrylovErrors.noModel(
        order,
        "it lies inside a look-ahead block, where WᵀV is singular to working precision",
        nearest);
  }

  private Ending ending(boolean exact) {
    Optional<Tail> tail = open == 0 ? Optional.empty() : Optional.of(new Tail(record(), pair()));
    return new Ending(tail, exact, right.summary().deflations() + left.summary().deflations());
  }

  private boolean grow() {
    for (Side side : Side.values()) {
      boolean thorough = !variants.contains(PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION);
      if (closed + open == frame.dimension()
          || !side.pick(right, left).advance(thorough ? 0 : reach(side))) {
        exhausted = side;
        right.truncate(open);
        return false;
      }
    }
    for (Side side : Side.values()) {
      Candidates own = side.pick(right, left);
      own.offer(closed + open, frame.image(side, own.open().column(open)), reach(side));
    }
    ComplexMatrix newRow = left.open().column(open).transposeTimes(right.open());
    ComplexMatrix newColumn = left.open().transposeTimes(right.open().column(open));
    delta = delta.block(0, 0, open, open).padded(open + 1, open + 1);
    delta.set(open, 0, newRow);
    delta.set(0, open, newColumn);
    open++;
    pivot = delta.smallestSingularValue();
    if (pivot > noise()) {
      lastRegular = closed + open;
    }
    return true;
  }

  /**
   * A new image has components only along vectors whose own images on the other side still wait.
   */
  private int reach(Side side) {
    List<Candidates.Candidate> others = side.pick(left, right).all();
    return others.isEmpty() ? closed : others.get(0).source;
  }

  private double noise() {
    return Math.min(MOST_NOISE, LEAST_NOISE * Math.max(right.cancellation(), left.cancellation()));
  }

  private void closeIfSafe() {
    boolean careless = variants.contains(PadeViaLanczos.Variant.NO_LOOK_AHEAD);
    if (careless
        ? pivot > noise()
        : pivot >= SAFE_PIVOT && isTame(Side.RIGHT) && isTame(Side.LEFT)) {
      clusters.add(record());
      frame.close(pair());
      right.reopen();
      left.reopen();
      closed += open;
      open = 0;
    }
  }

  private boolean isTame(Side side) {
    ComplexMatrix divisor = side.pick(delta, delta.transpose());
    return side.pick(right, left).waiting().stream()
        .allMatch(next -> divisor.solve(overlap(side, next)).norm() <= MAX_GROWTH * next.scale);
  }

  /** Returns the inner products of a candidate with the open vectors of the other side. */
  private ComplexMatrix overlap(Side side, Candidates.Candidate candidate) {
    Candidates other = side.pick(left, right);
    return other.open().transposeTimes(other.fitted(candidate.vector));
  }

  private Frame.Pair pair() {
    return new Frame.Pair(closed, right.open(), left.open(), delta);
  }

  /** Known coordinates are preferred to a solve with Δ: they keep the zeros of T exact. */
  private Cluster record() {

    Map<Integer, ComplexMatrix> columns = new TreeMap<>();
    for (Candidates.Candidate next : right.all()) {
      ComplexMatrix known = next.coordinates;
      columns.put(
          next.source,
          known == null ? delta.solve(overlap(Side.RIGHT, next)) : known.padded(open, 1));
    }
    Map<Integer, ComplexMatrix> rows = new TreeMap<>();
    for (Candidates.Candidate next : left.all()) {
      ComplexMatrix known = next.coordinates;
      if (next.source < closed) {
        rows.put(
            next.source,
            known == null ? overlap(Side.LEFT, next) : delta.transposeTimes(known.padded(open, 1)));
      }
    }
    return new Cluster(closed, delta, pivot, columns, rows, right.summary(), left.summary());
  }

  /**
   * One side spans an invariant subspace, so any projection on it is exact. Its open vectors are
   * dropped if the other side cannot see them, and otherwise given partners.
   */
  private Ending finishExactly(int order) {
    Side other = exhausted.opposite();
    Candidates partner = other.pick(right, left);
    boolean unseen =
        partner.all().stream()
            .filter(next -> next.source < closed)
            .allMatch(
                next ->
                    overlap(other, next).norm()
                        <= noise() * Math.max(next.scale, next.vector.norm()));
    if (unseen) {
      open = 0;
      return ending(true);
    }
    if (closed + open > order) {
      throw breakdown(order, List.of(lastRegular, closed + open));
    }
    partner.replace(
        frame.project(other, exhausted.pick(right, left).open().conjugate(), 0), closed);
    delta = left.open().transposeTimes(right.open());
    pivot = 1;
    return ending(true);
  }
}
