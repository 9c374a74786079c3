package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.sparse.Block;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.KrylovErrors;

/**
 * Asymptotic waveform evaluation: Padé approximation from the Hankel matrix of explicit moments.
 * The moments soon all point along the dominant pole, so past order 8 or so that matrix is singular
 * to working precision, and more states add nothing.
 */
final class ExplicitMoments {
  /** A solution is refused if rounding errors in it could change a moment by this much. */
  private static final double MAX_AMPLIFIED_ERROR = 1e-4;

  private static final double REPRODUCED = 1e-12;
  private static final int SEARCH_DEPTH = 8;

  private final Descriptor system;
  private final ShiftedExpansion expansion;
  private final int inputs;
  private final int outputs;

  /** Those of N/rate, which neither overflow nor underflow. */
  private final List<Block> moments = new ArrayList<>();

  private final double rate;
  private Block vectors;

  ExplicitMoments(Descriptor system, Point point) {
    this.system = system;
    expansion = system.at(point);
    inputs = system.source().inputs();
    outputs = system.source().outputs();
    vectors = expansion.start(Side.RIGHT);
    Block once = expansion.apply(Side.RIGHT, vectors.times(Roundoff.normalizer(vectors.norm())));
    Block twice = expansion.apply(Side.RIGHT, once.times(Roundoff.normalizer(once.norm())));
    rate = 1 / Roundoff.normalizer(twice.norm());
  }

  /** Returns the first moments CNⁱR. */
  List<Matrix> first(int count) {
    int exponent = Math.getExponent(rate);
    return IntStream.range(0, count)
        .mapToObj(i -> moment(i).times(Math.scalb(1.0, exponent * i)).toMatrix())
        .toList();
  }

  private Block moment(int index) {
    while (moments.size() <= index) {
      if (!moments.isEmpty()) {
        vectors = expansion.apply(Side.RIGHT, vectors).times(1 / rate);
      }
      moments.add(expansion.start(Side.LEFT).transposeTimes(vectors));
    }
    return moments.get(index);
  }

  private Block hankel(int rows, int firstColumn, int endColumn) {
    Block hankel = Block.zeros(rows, endColumn - firstColumn);
    for (int j = firstColumn; j < endColumn; j++) {
      for (int i = 0; i < rows; i++) {
        hankel.set(
            i, j - firstColumn, moment(i / outputs + j / inputs).get(i % outputs, j % inputs));
      }
    }
    return hankel;
  }

  /** Returns [b, T] in companion form: the next m columns of the Hankel matrix, in its first k. */
  private Optional<Block> companion(int order) {
    if (order == 0) {
      return Optional.of(Block.zeros(0, inputs));
    }
    Block leading = hankel(order, 0, order);
    Block next = hankel(order, order, order + inputs);
    Block solution = leading.solve(next);
    double amplified = Roundoff.EPSILON * leading.norm() * solution.norm();
    return amplified <= MAX_AMPLIFIED_ERROR * Math.max(leading.norm(), next.norm())
            && leading.norm() > 0
        ? Optional.of(Block.identity(order).beside(solution))
        : Optional.empty();
  }

  /** Returns whether the Hankel matrix, with even rows and columns, is clear of being singular. */
  private boolean isRegular(int order) {
    return evenRows(evenRows(hankel(order, 0, order)).transpose()).smallestSingularValue()
        > Roundoff.EPSILON;
  }

  private static Block evenRows(Block matrix) {
    return matrix.rowsScaledBy(
        IntStream.range(0, matrix.rows())
            .mapToDouble(i -> Roundoff.normalizer(matrix.rowRange(i, i + 1).norm()))
            .toArray());
  }

  Reduction reduce(int order) {
    // Further moments tell a stall, which a smaller model survives, from a look-ahead block.
    int count = order / inputs + order / outputs + SEARCH_DEPTH;
    Optional<Block> found =
        companion(order).filter(whole -> isRegular(order) || reproduces(whole, count));
    for (int lower = order - 1; found.isEmpty() && lower >= 0; lower--) {
      found = companion(lower).filter(smaller -> reproduces(smaller, count));
    }
    Block bordered =
        found.orElseThrow(
            () ->
                KrylovErrors.noModel(
                    order,
                    "the Hankel matrix of the moments is singular to working precision",
                    KrylovErrors.nearest(
                        order,
                        Math.min(system.states(), order + SEARCH_DEPTH),
                        other -> isRegular(other) && companion(other).isPresent())));
    int size = bordered.rows();
    SmallModel model =
        SmallModel.ofOperator(
            expansion.point(),
            bordered.columnRange(inputs, inputs + size).times(rate),
            bordered.columnRange(0, inputs),
            hankel(outputs, 0, size),
            system.feedthrough());
    Block leading = hankel(size, 0, size);
    double pivot = size == 0 ? 1 : leading.smallestSingularValue() / leading.norm();
    return new Account(List.of(expansion.point()), 0, List.of(), pivot, 0, false, 0)
        .reduction(system.source(), model, false, null);
  }

  private boolean reproduces(Block bordered, int count) {
    int size = bordered.rows();
    Block x = bordered.columnRange(0, inputs);
    for (int i = 0; i < count; i++) {
      if (hankel(outputs, 0, size).times(x).minus(moment(i)).norm()
          > REPRODUCED * moment(i).norm()) {
        return false;
      }
      x = bordered.columnRange(inputs, inputs + size).times(x);
    }
    return true;
  }
}
