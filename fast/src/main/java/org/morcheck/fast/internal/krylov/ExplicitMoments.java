package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.KrylovErrors;

/**
 * Asymptotic waveform evaluation: Padé approximation from the Hankel matrix of explicit moments.
 * The moments soon all point along the dominant pole, so past order 8 or so that matrix is singular
 * to working precision, and more states add nothing.
 */
public final class ExplicitMoments {
  /** A solution is refused if rounding errors in it could change a moment by this much. */
  private static final double MAX_AMPLIFIED_ERROR = 1e-4;

  private static final double REPRODUCED = 1e-12;
  private static final double AT_ROUNDING_LEVEL = 1e-13;
  private static final int SEARCH_DEPTH = 8;

  /** Far more block rows than explicit moments in double can tell apart. */
  private static final int MAX_BLOCKS = 64;

  private final Descriptor system;
  private final ShiftedExpansion expansion;
  private final int inputs;
  private final int outputs;

  /** Those of N/rate, which neither overflow nor underflow. */
  private final List<ComplexMatrix> moments = new ArrayList<>();

  private final double rate;

  /** Diagonal matrices by which the moments are divided, so that no port outweighs another. */
  private final ComplexMatrix inputUnits;

  private final ComplexMatrix outputUnits;
  private final ComplexMatrix observers;
  private ComplexMatrix vectors;

  ExplicitMoments(LinearSystem source, Point point) {
    system = Descriptor.scaledAt(source, point);
    expansion = system.at(point);
    inputs = system.source().inputs();
    outputs = system.source().outputs();
    inputUnits = columnUnits(expansion.start(Side.RIGHT));
    outputUnits = columnUnits(expansion.start(Side.LEFT));
    vectors = expansion.start(Side.RIGHT).times(inputUnits.inverse());
    observers = expansion.start(Side.LEFT).times(outputUnits.inverse());
    ComplexMatrix once =
        expansion.apply(Side.RIGHT, vectors.times(Roundoff.normalizer(vectors.norm())));
    ComplexMatrix twice = expansion.apply(Side.RIGHT, once.times(Roundoff.normalizer(once.norm())));
    rate = 1 / Roundoff.normalizer(twice.norm());
  }

  private static ComplexMatrix columnUnits(ComplexMatrix ports) {
    return ComplexMatrix.of(
        RealMatrix.diagonal(
            IntStream.range(0, ports.columns())
                .mapToDouble(j -> 1 / Roundoff.normalizer(ports.column(j).norm()))
                .toArray()));
  }

  /** Returns the first moments CNⁱR. */
  List<Matrix> first(int count) {
    int exponent = Math.getExponent(rate);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                outputUnits
                    .times(moment(i))
                    .times(inputUnits)
                    .times(Math.scalb(1.0, exponent * i))
                    .toMatrix())
        .toList();
  }

  private ComplexMatrix moment(int index) {
    while (moments.size() <= index) {
      if (!moments.isEmpty()) {
        vectors = expansion.apply(Side.RIGHT, vectors).times(1 / rate);
      }
      moments.add(observers.transposeTimes(vectors));
    }
    return moments.get(index);
  }

  private ComplexMatrix hankel(int rows, int firstColumn, int endColumn) {
    ComplexMatrix hankel = ComplexMatrix.zeros(rows, endColumn - firstColumn);
    for (int j = firstColumn; j < endColumn; j++) {
      for (int i = 0; i < rows; i++) {
        hankel.set(
            i, j - firstColumn, moment(i / outputs + j / inputs).get(i % outputs, j % inputs));
      }
    }
    return hankel;
  }

  /** Returns [b, T] in companion form: the next m columns of the Hankel matrix, in its first k. */
  private Optional<ComplexMatrix> companion(int order) {
    if (order == 0) {
      return Optional.of(ComplexMatrix.zeros(0, inputs));
    }
    ComplexMatrix leading = hankel(order, 0, order);
    ComplexMatrix next = hankel(order, order, order + inputs);
    ComplexMatrix solution = leading.solve(next);
    double amplified = Roundoff.EPSILON * leading.norm() * solution.norm();
    return amplified <= MAX_AMPLIFIED_ERROR * Math.max(leading.norm(), next.norm())
            && leading.norm() > 0
        ? Optional.of(ComplexMatrix.identity(order).beside(solution))
        : Optional.empty();
  }

  /** Returns the least singular value of the Hankel matrix, with even rows and columns. */
  private double regularity(int order) {
    return hankel(order, 0, order)
        .transpose()
        .withEvenColumns()
        .transpose()
        .withEvenColumns()
        .smallestSingularValue();
  }

  /** An error in each entry moves a singular value by up to the order times as much. */
  private boolean isRegular(int order) {
    return regularity(order) > order * Roundoff.EPSILON;
  }

  /**
   * Returns the model of an order, or a smaller one that has the same moments. Above the true
   * degree the Hankel matrix is regular by its rounding errors alone, and those would place the
   * spare poles; so there the lowest order that fits is taken.
   */
  private Optional<ComplexMatrix> fit(int order) {
    // Further moments tell a stall, which a smaller model survives, from a look-ahead block.
    int count = order / inputs + order / outputs + SEARCH_DEPTH;
    Optional<ComplexMatrix> found = Optional.empty();
    boolean inDoubt = regularity(order) <= REPRODUCED;
    for (int lower = 0; inDoubt && found.isEmpty() && lower < order; lower++) {
      found = companion(lower).filter(smaller -> reproduces(smaller, count, AT_ROUNDING_LEVEL));
    }
    found =
        found.or(
            () ->
                companion(order)
                    .filter(whole -> isRegular(order) || reproduces(whole, count, REPRODUCED)));
    for (int lower = 0; found.isEmpty() && lower < order; lower++) {
      found = companion(lower).filter(smaller -> reproduces(smaller, count, REPRODUCED));
    }
    return found;
  }

  /** Returns the Padé model. */
  public static Reduction reduce(LinearSystem system, Awe request, Progress progress) {
    KrylovErrors.requireOrderFits(system, request);
    progress.start("Moments");
    return new ExplicitMoments(system, Point.of(request.pointFor(system))).reduce(request.order());
  }

  private Reduction reduce(int order) {
    int highest = MAX_BLOCKS * Math.max(inputs, outputs);
    Optional<ComplexMatrix> found =
        fit(Math.min(order, highest)).filter(model -> order <= highest || model.rows() < highest);
    ComplexMatrix bordered =
        found.orElseThrow(
            () ->
                KrylovErrors.noModel(
                    order,
                    "the Hankel matrix of the moments is singular to working precision",
                    KrylovErrors.nearest(
                        Math.min(order, highest + 1),
                        Math.min(system.states(), Math.min(order, highest) + SEARCH_DEPTH),
                        other -> isRegular(other) && companion(other).isPresent())));
    int size = bordered.rows();
    SmallModel model =
        SmallModel.ofOperator(
            expansion.point(),
            bordered.columnRange(inputs, inputs + size).times(rate),
            bordered.columnRange(0, inputs).times(inputUnits),
            outputUnits.times(hankel(outputs, 0, size)),
            system.feedthrough());
    ComplexMatrix leading = hankel(size, 0, size);
    double pivot = size == 0 ? 1 : leading.smallestSingularValue() / leading.norm();
    return new Diagnostics(List.of(expansion.point()), 0, List.of(), pivot, 0, false, 0)
        .reduction(system.source(), model, false, null);
  }

  private boolean reproduces(ComplexMatrix bordered, int count, double tolerance) {
    int size = bordered.rows();
    ComplexMatrix x = bordered.columnRange(0, inputs);
    for (int i = 0; i < count; i++) {
      if (hankel(outputs, 0, size).times(x).minus(moment(i)).norm()
          > tolerance * moment(i).norm()) {
        return false;
      }
      x = bordered.columnRange(inputs, inputs + size).times(x);
    }
    return true;
  }
}
