package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Real;

/**
 * The first moments of an original at a point, by their definition: CNⁱR with N = K⁻¹L and R =
 * K⁻¹B. At a finite point the first includes D. Each entry has its own allowance, and is reported
 * relative to the size ‖c‖‖r‖‖N‖ⁱ that it would have without cancellation.
 */
final class Moments {
  private record Place(int moment, int output, int input) {}

  private final String property;
  private final Scalar point;
  private final int count;
  private final Standard standard;
  private final SparseSystem system;
  private final List<BigMatrix> exact;
  private final Columns start;
  private final Size rate;
  private final List<Size> outputSizes;
  private final List<Size> inputSizes;
  private final Size wholeSize;

  Moments(String property, Pencil pencil, Scalar point, int count) {
    this.property = property;
    this.point = point;
    this.count = count;
    standard = pencil.standard();
    system = pencil.system();
    Pencil.Expansion expansion = pencil.at(point);
    start = expansion.start(false);
    Columns outputs = pencil.ports(true);
    List<BigMatrix> moments = new ArrayList<>();
    Size fastest = Size.ZERO;
    Columns vectors = start;
    for (int i = 0; i < count; i++) {
      moments.add(pencil.innerProducts(outputs, vectors));
      Columns next = i + 1 < count ? expansion.step(vectors, false) : vectors.range(0, 0);
      fastest = fastest.max(new Size(next.log2()).over(new Size(vectors.log2())));
      vectors = next;
    }
    rate = fastest;
    outputSizes = outputs.list().stream().map(row -> new Size(row.log2())).toList();
    inputSizes = start.list().stream().map(column -> new Size(column.log2())).toList();
    wholeSize = new Size(outputs.log2() + start.log2()).orElse(Size.ONE);
    exact = withConstant(moments, system.d());
  }

  Scalar point() {
    return point;
  }

  private List<BigMatrix> withConstant(List<BigMatrix> moments, BigMatrix d) {
    return IntStream.range(0, count)
        .mapToObj(i -> i == 0 && !point.isInfinite() ? moments.get(0).add(d) : moments.get(i))
        .toList();
  }

  /** Returns a model's errors in these moments; nothing if it has a pole at the point. */
  private Optional<List<BigMatrix>> errors(Descriptor model) {
    return model
        .moments(point, count, standard)
        .map(moments -> withConstant(moments, model.matrices().d()))
        .map(
            found ->
                IntStream.range(0, count)
                    .mapToObj(i -> found.get(i).subtract(exact.get(i)))
                    .toList());
  }

  private Size scale(Place place) {
    Size first = outputSizes.get(place.output).times(inputSizes.get(place.input)).orElse(wholeSize);
    return place.moment == 0 ? first : first.times(rate.orElse(Size.ONE).power(place.moment));
  }

  private List<Place> places(int inputs) {
    int outputs = system.c().rows();
    return IntStream.range(0, count * outputs * inputs)
        .mapToObj(i -> new Place(i / inputs / outputs, i / inputs % outputs, i % inputs))
        .toList();
  }

  private Size miss(Optional<List<BigMatrix>> errors, Place place) {
    return errors
        .map(
            all -> Size.of(all.get(place.moment).get(place.output, place.input)).over(scale(place)))
        .orElse(Size.INFINITE);
  }

  /**
   * Returns whether an exact answer has these moments, in so many inputs: its defining equations.
   */
  boolean areMetBy(Descriptor answer, int inputs) {
    Optional<List<BigMatrix>> errors = errors(answer);
    return places(inputs).stream()
        .noneMatch(place -> miss(errors, place).exceeds(standard.unnoticeable()));
  }

  /** The allowances that an exact answer gives these moments, in the first so many inputs. */
  final class Claim {
    private final Probes<Optional<List<BigMatrix>>> ofAnswer;
    private final int inputs;
    private final boolean twoSided;

    Claim(Probes<Descriptor> answer, int inputs, boolean twoSided) {
      this.twoSided = twoSided;
      ofAnswer = answer.map(Moments.this::errors);
      this.inputs = inputs;
    }

    private Allowance allowance(Place place) {
      Size constant =
          place.moment == 0
              ? Size.of(system.d().get(place.output, place.input)).over(scale(place))
              : Size.ZERO;
      Movement movement =
          ofAnswer
              .movement(errors -> miss(errors, place))
              .plus(standard.roundoff().times(constant.plus(Size.ONE)));
      Allowance allowance = Allowance.of(standard, movement, constant.plus(Size.ONE), Size.ONE);
      return twoSided ? allowance.oblique() : allowance;
    }

    /** Judges every entry of every moment, and names the first that is violated. */
    Check judge(Probes<Descriptor> tested) {
      Probes<Optional<List<BigMatrix>>> found = tested.map(Moments.this::errors);
      if (found.exact().isEmpty()) {
        return Check.of(
            property,
            Verdict.VIOLATED,
            Rational.INFINITY,
            Rational.ZERO,
            "the model has a pole at " + describePoint());
      }
      List<BigMatrix> own = found.exact().get();
      Probes<Optional<List<BigMatrix>>> stored =
          found.map(
              moved ->
                  moved.map(
                      all ->
                          IntStream.range(0, count)
                              .mapToObj(i -> all.get(i).subtract(own.get(i)))
                              .toList()));
      List<Check> checks = new ArrayList<>();
      for (Place place : places(inputs)) {
        Check check =
            allowance(place)
                .excusingStorage(stored.movement(change -> miss(change, place)))
                .zero(property, miss(found.exact(), place), name(place));
        if (check.verdict() == Verdict.VIOLATED) {
          return inputs < start.count() && mayUseOtherDirections(own.get(0))
              ? Checks.atWorstUndecided(
                  check,
                  "a model with fewer states than inputs may match it in other directions; use an order of at least "
                      + start.count())
              : check;
        }
        checks.add(check);
      }
      return Checks.worst(checks);
    }

    /**
     * An error that vanishes in so many directions has a low rank. With few outputs, any error has.
     */
    private boolean mayUseOtherDirections(BigMatrix error) {
      BigMatrix first = start.toMatrix();
      int free =
          rank(twoSided ? system.c().multiply(first) : first, standard.roundoff().power(0.5))
              - inputs;
      return rank(error, Size.of(Constants.RESOLUTION)) <= free;
    }

    private static int rank(BigMatrix matrix, Size share) {
      List<Real> values = Svd.of(matrix).values();
      return (int)
          values.stream()
              .filter(value -> Size.of(value).exceeds(Size.of(values.get(0)).times(share)))
              .count();
    }

    /**
     * Returns whether these moments resolve what a shorter model lacks, so that they can stand for
     * the last states.
     */
    boolean tellsApart(Descriptor shorter) {
      return !resolved(errors(shorter)).isEmpty();
    }

    /**
     * Returns whether they do so at every port, and in every mix of ports, so that no channel
     * vouches for another.
     */
    boolean tellsApartInEveryDirection(Descriptor shorter) {
      Optional<List<BigMatrix>> errors = errors(shorter);
      List<Place> resolved = resolved(errors);
      return resolved.stream().map(Place::input).distinct().count() == inputs
          && resolved.stream().map(Place::output).distinct().count() == system.c().rows()
          && errors
              .filter(all -> IntStream.range(0, count).anyMatch(i -> hasFullRank(all.get(i), i)))
              .isPresent();
    }

    private List<Place> resolved(Optional<List<BigMatrix>> errors) {
      return places(inputs).stream()
          .filter(
              place ->
                  miss(errors, place).times(Constants.RESOLUTION).exceeds(allowance(place).limit()))
          .toList();
    }

    /** Returns whether an error in one moment would be violated in its weakest direction too. */
    private boolean hasFullRank(BigMatrix error, int moment) {
      Size limit =
          Size.largest(
              places(inputs).stream()
                  .filter(place -> place.moment == moment)
                  .map(place -> allowance(place).limit()));
      BigMatrix relative =
          BigMatrix.of(
              error.rows(),
              inputs,
              error.bits(),
              (i, j) ->
                  error.get(i, j).divide(scale(new Place(moment, i, j)).toReal(error.bits())));
      return Svd.of(relative).values().stream()
          .allMatch(value -> Size.of(value).exceeds(limit.times(Constants.DOUBT)));
    }
  }

  private String name(Place place) {
    String entry =
        start.count() * system.c().rows() == 1
            ? ""
            : ", from input %d to output %d".formatted(place.input + 1, place.output + 1);
    return "moment %d of 0…%d at %s%s".formatted(place.moment, count - 1, describePoint(), entry);
  }

  private String describePoint() {
    return (system.sampleTime().signum() > 0 ? "z = " : "s = ") + point.toString(6);
  }
}
