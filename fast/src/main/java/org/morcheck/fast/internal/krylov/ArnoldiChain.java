package org.morcheck.fast.internal.krylov;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.morcheck.fast.internal.dense.ComplexMatrix;

/**
 * Band Arnoldi: one vector at a time, dropping those that are dependent. Sources are numbered as in
 * {@link Cluster}.
 */
final class ArnoldiChain {
  private final Basis basis;
  private final Deque<Integer> waiting;
  private final Supplier<ComplexMatrix> start;
  private final UnaryOperator<ComplexMatrix> operator;
  private final Map<Integer, ComplexMatrix> coordinates = new TreeMap<>();
  private int deflations;

  ArnoldiChain(
      Basis basis,
      Cluster.Waiting state,
      Supplier<ComplexMatrix> start,
      UnaryOperator<ComplexMatrix> operator) {
    this.basis = basis;
    this.waiting = new ArrayDeque<>(state.sources());
    this.deflations = state.deflations();
    this.start = start;
    this.operator = operator;
  }

  Basis basis() {
    return basis;
  }

  Cluster.Waiting state() {
    return new Cluster.Waiting(List.copyOf(waiting), deflations);
  }

  /** Takes the next source. There must be one. */
  void step() {
    int source = waiting.remove();
    int before = basis.size();
    coordinates.put(source, basis.add(vectorOf(source)));
    if (basis.size() > before) {
      waiting.add(before);
    } else {
      deflations++;
    }
  }

  private ComplexMatrix vectorOf(int source) {
    if (source >= 0) {
      return operator.apply(basis.columns().column(source));
    }
    ComplexMatrix columns = start.get();
    return columns.column(columns.columns() + source);
  }

  /** Returns the column of [b, T] for every source that this chain has taken or still holds. */
  Map<Integer, ComplexMatrix> columns() {
    Map<Integer, ComplexMatrix> all = new TreeMap<>(coordinates);
    waiting.forEach(source -> all.put(source, basis.columns().adjointTimes(vectorOf(source))));
    return all;
  }
}
