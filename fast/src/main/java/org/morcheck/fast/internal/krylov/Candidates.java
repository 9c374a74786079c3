package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.ComplexMatrix;

/**
 * One side of an open cluster: the vectors that wait their turn, and the orthonormal ones that were
 * made from them. Every one is free of the closed clusters.
 */
final class Candidates {
  private static final int MAX_PASSES = 3;

  /** A vector from some source. */
  static final class Candidate {
    final int source;
    final ComplexMatrix vector;

    /** The norm that it had before anything was subtracted. */
    final double scale;

    /** Once its turn has come, its coordinates in the open vectors. */
    @Nullable ComplexMatrix coordinates;

    Candidate(int source, ComplexMatrix vector, double scale) {
      this.source = source;
      this.vector = vector;
      this.scale = scale;
    }
  }

  private final Side side;
  private final Frame frame;
  private final List<Candidate> all = new ArrayList<>();
  private ComplexMatrix open = ComplexMatrix.zeros(0, 0);
  private int used;
  private int deflations;
  private double cancellation = 1;

  Candidates(Side side, Frame frame, int deflations) {
    this.side = side;
    this.frame = frame;
    this.deflations = deflations;
  }

  /** Queues a vector, less its components along the closed clusters that reach past a state. */
  void offer(int source, ComplexMatrix raw, int fromState) {
    all.add(new Candidate(source, frame.project(side, raw, fromState), raw.norm()));
  }

  ComplexMatrix open() {
    return fitted(open);
  }

  ComplexMatrix fitted(ComplexMatrix block) {
    return block.rows() == frame.length() ? block : block.padded(frame.length(), block.columns());
  }

  /** Returns every candidate since the cluster opened. */
  List<Candidate> all() {
    return all;
  }

  List<Candidate> waiting() {
    return all.subList(used, all.size());
  }

  Cluster.Waiting summary() {
    return new Cluster.Waiting(waiting().stream().map(next -> next.source).toList(), deflations);
  }

  /** Returns the greatest factor by which a vector shrank, and so its rounding errors grew. */
  double cancellation() {
    return cancellation;
  }

  boolean isSpent() {
    return waiting().stream().allMatch(next -> next.vector.norm() <= Basis.DEFLATION * next.scale);
  }

  /** Makes the next open vector, dropping dependent candidates; returns false if none is left. */
  boolean advance(int fromState) {
    while (used < all.size()) {
      Candidate next = all.get(used++);
      ComplexMatrix rest = orthogonalize(next, fromState);
      double norm = rest.norm();
      if (norm > Basis.DEFLATION * next.scale) {
        ComplexMatrix length = ComplexMatrix.identity(1).times(norm);
        next.coordinates = Objects.requireNonNull(next.coordinates).above(length);
        open = open().beside(rest.times(1 / norm));
        cancellation = Math.max(cancellation, next.scale / norm);
        return true;
      }
      deflations++;
    }
    return false;
  }

  private ComplexMatrix orthogonalize(Candidate next, int fromState) {
    ComplexMatrix basis = open();
    ComplexMatrix rest = fitted(next.vector);
    ComplexMatrix coordinates = basis.adjointTimes(rest);
    rest = rest.minus(basis.times(coordinates));
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double before = rest.norm();
      rest = frame.project(side, rest, fromState);
      ComplexMatrix correction = basis.adjointTimes(rest);
      rest = rest.minus(basis.times(correction));
      coordinates = coordinates.plus(correction);
      if (rest.norm() >= before / 2) {
        break;
      }
    }
    next.coordinates = coordinates;
    return rest;
  }

  /** Keeps the first open vectors only. */
  void truncate(int count) {
    open = open.columnRange(0, count);
  }

  /** Swaps the open vectors for others, in which no candidate has known coordinates. */
  void replace(ComplexMatrix vectors, int first) {
    open = vectors;
    all.removeIf(candidate -> candidate.source >= first);
    all.forEach(candidate -> candidate.coordinates = null);
    used = 0;
    for (int j = 0; j < vectors.columns(); j++) {
      offer(first + j, frame.image(side, vectors.column(j)), 0);
    }
  }

  /** Starts a new cluster, after the frame has closed this one. */
  void reopen() {
    List<Candidate> carried =
        waiting().stream()
            .map(next -> new Candidate(next.source, frame.carry(side, next.vector), next.scale))
            .toList();
    all.clear();
    all.addAll(carried);
    used = 0;
    open = ComplexMatrix.zeros(0, 0);
  }
}
