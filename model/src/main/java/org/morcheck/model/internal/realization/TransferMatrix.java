package org.morcheck.model.internal.realization;

import static org.morcheck.model.internal.realization.TransferFunction.unit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.io.Blocks;

/**
 * Realises a matrix of transfer functions exactly. The entries of a column (or of a row, if that
 * takes fewer states) share their states where they have the same denominator. Unobservable and
 * unreachable states are then removed (Kalman, SIAM J. Control 1, 1963), by exact elimination. That
 * step has a budget, beyond which the states stay.
 */
public final class TransferMatrix {
  /** A few tenths of a second, in the units of {@link RowSpace#work}. */
  private static final long BUDGET = 1_000_000;

  private TransferMatrix() {}

  /** Takes one list for each output. A single entry keeps its own form, and its common factors. */
  public static LinearSystem realize(List<List<TransferFunction>> entries) {
    LinearSystem proper = joined(mapped(entries, TransferFunction::proper));
    LinearSystem powers = joined(mapped(entries, TransferMatrix::delayLine));
    return powers.states() == 0 ? proper : withPolynomial(proper, powers);
  }

  private static <S, T> List<List<T>> mapped(List<List<S>> table, Function<S, T> function) {
    return table.stream().map(row -> row.stream().map(function).toList()).toList();
  }

  /** Returns N, B and C with CNᵏB = pₖ₊₁, for the nilpotent shift N. */
  private static LinearSystem delayLine(TransferFunction entry) {
    List<Scalar> powers = entry.powers();
    int size =
        IntStream.rangeClosed(1, powers.size())
            .filter(power -> !powers.get(power - 1).isZero())
            .max()
            .orElse(0);
    return LinearSystem.of(
        Matrix.of(size, size, (row, column) -> unit(row == column + 1)),
        Matrix.of(size, 1, (row, column) -> unit(row == 0)),
        Matrix.of(1, size, (row, column) -> powers.get(column)));
  }

  private static LinearSystem joined(List<List<LinearSystem>> entries) {
    if (entries.size() == 1 && entries.get(0).size() == 1) {
      return entries.get(0).get(0);
    }
    List<List<LinearSystem>> transposed =
        IntStream.range(0, entries.get(0).size())
            .mapToObj(input -> entries.stream().map(row -> row.get(input)).toList())
            .toList();
    Map<Block, Integer> byColumns = blocks(entries);
    Map<Block, Integer> byRows = blocks(transposed);
    LinearSystem system =
        states(byRows) < states(byColumns)
            ? sideBySide(transposed, byRows).transpose()
            : sideBySide(entries, byColumns);
    return observablePart(observablePart(system.transpose()).transpose());
  }

  /** The states that one input drives on behalf of one or more entries. */
  private record Block(int input, Matrix a, Matrix b) {
    Block(int input, LinearSystem entry) {
      this(input, entry.a(), entry.b());
    }
  }

  /** Returns the blocks with the number of each one's first state. */
  private static Map<Block, Integer> blocks(List<List<LinearSystem>> entries) {
    Map<Block, Integer> blocks = new HashMap<>();
    int states = 0;
    for (int input = 0; input < entries.get(0).size(); input++) {
      for (List<LinearSystem> row : entries) {
        LinearSystem entry = row.get(input);
        if (!entry.c().isZero() && blocks.putIfAbsent(new Block(input, entry), states) == null) {
          states += entry.states();
        }
      }
    }
    return blocks;
  }

  private static int states(Map<Block, Integer> blocks) {
    return blocks.keySet().stream().mapToInt(block -> block.a.rows()).sum();
  }

  private static LinearSystem sideBySide(
      List<List<LinearSystem>> entries, Map<Block, Integer> blocks) {
    int states = states(blocks);
    TransferFunction.requireDegree(states);
    int inputs = entries.get(0).size();
    Blocks a = new Blocks(states, states);
    Blocks b = new Blocks(states, inputs);
    Blocks c = new Blocks(entries.size(), states);
    blocks.forEach(
        (block, first) -> {
          a.add(first, first, block.a);
          b.add(first, block.input, block.b);
        });
    for (int output = 0; output < entries.size(); output++) {
      for (int input = 0; input < inputs; input++) {
        LinearSystem entry = entries.get(output).get(input);
        Integer first = blocks.get(new Block(input, entry));
        if (first != null) {
          c.add(output, first, entry.c());
        }
      }
    }
    return LinearSystem.of(
        a.build(),
        b.build(),
        c.build(),
        Matrix.of(
            entries.size(), inputs, (row, column) -> entries.get(row).get(column).d().get(0, 0)));
  }

  /** With the rows R that span C, CA, CA², …, the states Rx are all that the outputs see. */
  private static LinearSystem observablePart(LinearSystem system) {
    RowSpace seen = new RowSpace();
    Deque<List<Scalar>> waiting = new ArrayDeque<>(RowSpace.rowsOf(system.c()));
    while (!waiting.isEmpty()) {
      seen.add(waiting.remove()).ifPresent(row -> waiting.add(RowSpace.times(row, system.a())));
      if (seen.rank() == system.states() || seen.work() > BUDGET) {
        return system;
      }
    }
    int size = seen.rank();
    List<List<Scalar>> a = new ArrayList<>();
    List<List<Scalar>> b = new ArrayList<>();
    for (int state = 0; state < size; state++) {
      a.add(RowSpace.times(seen.row(state), system.a()));
      b.add(RowSpace.times(seen.row(state), system.b()));
    }
    return LinearSystem.of(
        Matrix.of(size, size, (row, column) -> a.get(row).get(seen.pivot(column))),
        Matrix.of(size, system.inputs(), (row, column) -> b.get(row).get(column)),
        Matrix.of(system.outputs(), size, (row, column) -> system.c().get(row, seen.pivot(column))),
        system.d());
  }

  /**
   * Adds y = s·C(I − sN)⁻¹B·u, which is y = Cx with (Nx + Bu)′ = x. Split B = NS + B₁T, with as few
   * columns B₁ of B as will do. Then z = x + Su and w = Tu obey (Nz + B₁w)′ = z − Su and 0 = w −
   * Tu, and y = Cz − CSu. No descriptor system has fewer states, if N, B and C are minimal.
   */
  private static LinearSystem withPolynomial(LinearSystem proper, LinearSystem powers) {
    int size = powers.states();
    int inputs = proper.inputs();
    Matrix both =
        new Blocks(size, size + inputs).add(0, 0, powers.a()).add(0, size, powers.b()).build();
    RowSpace echelon = new RowSpace();
    RowSpace.rowsOf(both).forEach(row -> echelon.add(row, size));
    int first = proper.states();
    int next = first + size;
    int states =
        next
            + (int)
                IntStream.range(0, echelon.rank()).filter(k -> echelon.pivot(k) >= size).count();
    Blocks e =
        new Blocks(states, states).add(0, 0, Matrix.identity(first)).add(first, first, powers.a());
    Blocks b = new Blocks(states, inputs).add(0, 0, proper.b());
    Blocks s = new Blocks(size, inputs);
    for (int index = 0; index < echelon.rank(); index++) {
      List<Scalar> row = echelon.row(index);
      Matrix weights = Matrix.of(1, inputs, (only, input) -> row.get(size + input));
      int pivot = echelon.pivot(index);
      if (pivot < size) {
        s.add(pivot, 0, weights);
      } else {
        e.add(first, next, Matrix.of(size, 1, (state, only) -> both.get(state, pivot)));
        b.subtract(next++, 0, weights);
      }
    }
    Matrix shift = s.build();
    List<List<Scalar>> cs =
        RowSpace.rowsOf(powers.c()).stream().map(row -> RowSpace.times(row, shift)).toList();
    return LinearSystem.of(
            new Blocks(states, states)
                .add(0, 0, proper.a())
                .add(first, first, Matrix.identity(states - first))
                .build(),
            b.subtract(first, 0, shift).build(),
            new Blocks(proper.outputs(), states)
                .add(0, 0, proper.c())
                .add(0, first, powers.c())
                .build(),
            Matrix.of(
                proper.outputs(),
                inputs,
                (row, column) -> proper.d().get(row, column).subtract(cs.get(row).get(column))))
        .withE(e.build());
  }
}
