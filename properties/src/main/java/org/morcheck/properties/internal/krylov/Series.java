package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.Standard;
import org.morcheck.reference.internal.krylov.Pencil;
import org.morcheck.reference.internal.krylov.Sequence;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;

/**
 * The exact expansion of a transfer function about a point, in powers of s − s₀ or of 1/s. It
 * includes D: in the first term at a finite point, and as the first term at infinity.
 */
final class Series {
  /**
   * One entry of one term.
   *
   * @param size what it would be without cancellation
   * @param stored its movement per unit of relative error in each entry of the data
   * @param computed that, and the movement that errors in the Krylov vectors cause
   * @param inNorm its movement per unit of error relative to the norms of E and A
   */
  record Weights(Real size, Real stored, Real computed, Real inNorm) {
    static final Weights ZERO = of(Real.ZERO);

    static Weights of(Real constant) {
      return new Weights(constant, constant, constant, Real.ZERO);
    }

    Weights plus(Weights other) {
      return new Weights(
          size.add(other.size),
          stored.add(other.stored),
          computed.add(other.computed),
          inNorm.add(other.inNorm));
    }

    Weights times(Weights other) {
      Function<Function<Weights, Real>, Real> productRule =
          part -> size.multiply(part.apply(other)).add(part.apply(this).multiply(other.size));
      return new Weights(
          size.multiply(other.size),
          productRule.apply(Weights::stored),
          productRule.apply(Weights::computed),
          productRule.apply(Weights::inNorm));
    }
  }

  /** Which entry of which term. */
  record Place(int term, int output, int input) {}

  private record Run(
      Pencil.Expansion expansion,
      BigMatrix c,
      List<BigMatrix> moments,
      List<List<Magnitudes>> vectors) {}

  private final List<BigMatrix> terms;
  private final Function<Place, Weights> weigh;
  private final Map<Place, Weights> weights = new HashMap<>();

  private Series(List<BigMatrix> terms, Function<Place, Weights> weigh) {
    this.terms = terms;
    this.weigh = weigh;
  }

  /** Expands a system as far as so many moments, by sparse solves. A pole is bad input. */
  static Series of(LinearSystem system, Scalar point, int moments, Standard standard) {
    Run run =
        Accuracy.of(Precision.ofDigits(standard.referenceDigits()), standard.progress())
            .seeing(system)
            .earn(
                "the moments", working -> run(system, point, moments, working), Series::agreement);
    BigMatrix d = BigMatrix.of(system.d(), run.c.bits());
    List<BigMatrix> terms = new ArrayList<>(run.moments);
    if (point.isInfinite()) {
      terms.add(0, d);
    } else {
      terms.set(0, terms.get(0).add(d));
    }
    Map<Scalar, Sensitivity> cache = new HashMap<>();
    return new Series(
        terms,
        place -> {
          Weights constant =
              place.term == 0 ? Weights.of(d.get(place.output, place.input).abs()) : Weights.ZERO;
          int index = point.isInfinite() ? place.term - 1 : place.term;
          if (index < 0) {
            return constant;
          }
          Sensitivity.Bounds bounds =
              cache
                  .computeIfAbsent(
                      point,
                      key -> new Sensitivity(system, point, run.expansion, run.c, run.vectors))
                  .at(index, place.output, place.input);
          return constant.plus(
              new Weights(
                  bounds.size(),
                  bounds.byEntry(),
                  bounds.byEntry().add(bounds.byVector()),
                  bounds.inNorm()));
        });
  }

  /** Returns nothing where the point is a pole. */
  static Optional<Series> unlessPole(
      LinearSystem system, Scalar point, int moments, Standard standard) {
    try {
      return Optional.of(of(system, point, moments, standard));
    } catch (BadInputException pole) {
      return Optional.empty();
    }
  }

  private static Run run(LinearSystem system, Scalar point, int count, Working working) {
    Pencil.Expansion expansion = new Pencil(system, working).at(point);
    Sequence sequence = expansion.right();
    BigMatrix c = working.matrix(system.c());
    List<BigMatrix> moments = new ArrayList<>();
    List<List<Magnitudes>> vectors = new ArrayList<>();
    BigMatrix x = sequence.start();
    for (int i = 0; i < count; i++) {
      x = i == 0 ? x : sequence.apply(x);
      moments.add(c.multiply(x));
      vectors.add(Magnitudes.ofColumns(x));
    }
    return new Run(expansion, c, moments, vectors);
  }

  /** Each entry must agree relative to itself, unless it has cancelled to almost nothing. */
  private static double agreement(Run coarse, Run fine) {
    double agreed = Agreement.EXACT;
    for (int output = 0; output < fine.c.rows(); output++) {
      Real row = fine.c.rowRange(output, output + 1).norm().timesPowerOfTwo(-coarse.c.bits() / 4);
      for (int i = 0; i < fine.moments.size(); i++) {
        for (int input = 0; input < fine.moments.get(i).columns(); input++) {
          Complex value = fine.moments.get(i).get(output, input);
          Real scale = value.abs().max(row.multiply(fine.vectors.get(i).get(input).norm()));
          agreed =
              Math.min(
                  agreed,
                  Agreement.relativeTo(
                      scale, value.subtract(coarse.moments.get(i).get(output, input)).abs()));
        }
      }
    }
    return agreed;
  }

  BigMatrix term(int index) {
    return terms.get(index);
  }

  Complex value(Place place) {
    return terms.get(place.term).get(place.output, place.input);
  }

  Weights weights(Place place) {
    return weights.computeIfAbsent(place, weigh);
  }

  /** Lists the entries of one term. */
  List<Place> places(int term) {
    int inputs = terms.get(0).columns();
    return IntStream.range(0, terms.get(0).rows() * inputs)
        .mapToObj(i -> new Place(term, i / inputs, i % inputs))
        .toList();
  }

  List<Place> places() {
    return IntStream.range(0, terms.size()).boxed().flatMap(term -> places(term).stream()).toList();
  }

  /** Returns the sum of the weights of one term's entries. */
  Weights total(int term) {
    return places(term).stream().map(this::weights).reduce(Weights.ZERO, Weights::plus);
  }

  /** Returns the Cauchy product with another series; this one is scalar, or a matrix that fits. */
  Series times(Series right) {
    boolean scalar = terms.get(0).columns() == 1;
    List<BigMatrix> product = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      int total = i;
      product.add(
          IntStream.rangeClosed(0, i)
              .mapToObj(
                  j ->
                      scalar
                          ? right.term(total - j).multiply(term(j).get(0, 0))
                          : term(j).multiply(right.term(total - j)))
              .reduce(BigMatrix::add)
              .orElseThrow());
    }
    return new Series(
        product,
        place -> {
          Weights sum = Weights.ZERO;
          for (int j = 0; j <= place.term; j++) {
            for (int inner = 0; inner < terms.get(0).columns(); inner++) {
              Weights own = weights(new Place(j, scalar ? 0 : place.output, inner));
              sum =
                  sum.plus(
                      own.times(
                          right.weights(
                              new Place(
                                  place.term - j, scalar ? place.output : inner, place.input))));
            }
          }
          return sum;
        });
  }
}
