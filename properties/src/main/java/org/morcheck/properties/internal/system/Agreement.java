package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * Compares a model with an exact answer: along the {@link Contour}, and at infinity. The allowance
 * is measured at each point, so that a sharp resonance excuses no error elsewhere. The constant
 * term is stored apart, so it is compared apart.
 */
public final class Agreement {
  /**
   * What a method adds to the sizes that the answer itself shows.
   *
   * @param floor its rounding errors at every frequency
   * @param scale the least size that digits are counted from
   * @param feature the smallest thing that it resolves; zero for the gain at each frequency
   */
  public record Sizes(Movement floor, Size scale, Size feature) {
    public static final Sizes OF_ANSWER =
        new Sizes(Movement.fixed(Size.ZERO), Size.ZERO, Size.ZERO);
  }

  private final Poles poles;
  private final Probes<ModalForm> answer;
  private final Probes<ModalForm> tested;
  private final Standard standard;
  private final Sizes sizes;
  private final Contour contour;
  private final Size peak;
  private final Size typicalGain;
  private final Movement spill;
  private final Map<Complex, Size> gains = new HashMap<>();
  private final UnaryOperator<BigMatrix> units;

  public Agreement(Poles answer, Probes<ModalForm> tested, Sizes sizes) {
    this(answer, tested, sizes, UnaryOperator.identity());
  }

  /** Compares the response and the constant term in some {@link #portUnits}. */
  public Agreement(
      Poles answer, Probes<ModalForm> tested, Sizes sizes, UnaryOperator<BigMatrix> units) {
    this.units = units;
    poles = answer;
    this.answer = answer.forms();
    this.tested = tested;
    this.sizes = sizes;
    ModalForm exact = this.answer.exact();
    standard = exact.standard();
    typicalGain = answer.typicalGain();
    contour =
        new Contour(
            answer,
            tested.exact().poles(),
            exact.source().isReal() && tested.exact().source().isReal());
    exact.prepare(contour.points());
    peak = Size.largest(contour.points().stream().map(point -> Size.of(exact.value(point))));
    spill =
        contour.hasDetour()
            ? Movement.fixed(Size.ZERO)
            : anywhere(this.answer, contour.points(), ModalForm::value);
  }

  /**
   * Returns the scaling that raises each weak port of an original to the share {@value
   * Constants#WEAK_PORT}. An answer that projects B and C is as well determined there as elsewhere.
   */
  public static UnaryOperator<BigMatrix> portUnits(BigMatrix b, BigMatrix c) {
    IntUnaryOperator outputs = lift(c);
    IntUnaryOperator inputs = lift(b.transpose());
    return value -> Scaling.scale(value, outputs, inputs);
  }

  private static IntUnaryOperator lift(BigMatrix ports) {
    Size least = Size.of(ports).times(Constants.WEAK_PORT);
    int[] powers = new int[ports.rows()];
    Arrays.setAll(
        powers,
        i ->
            ports.selectRows(i).isZero()
                ? 0
                : (int) Math.max(0, least.over(Size.of(ports.selectRows(i))).log2()));
    return i -> powers[i];
  }

  public Contour contour() {
    return contour;
  }

  /** Returns the largest gain of the answer's strictly proper part, to within √2. */
  public Size peak() {
    return peak;
  }

  /** A zero of the answer is no reason to ask for more digits there. */
  private Size gain(Complex point) {
    return gains.computeIfAbsent(point, s -> answer.exact().envelope(s).min(peak));
  }

  private Allowance allowance(Movement movement, Size gain, Size constant) {
    Size scale = gain.max(sizes.scale);
    return Allowance.of(
            standard,
            movement
                .plus(sizes.floor)
                .plus(Movement.normwise(typicalGain.times(standard.roundoff())))
                .plus(gain.plus(constant).times(standard.roundoff())),
            scale.plus(constant),
            sizes.feature.orElse(scale))
        .excusing(
            () -> spill.width().times(Constants.RESOLUTION / Constants.MULTIPLE),
            "the answer is far more sensitive at another frequency, and an algorithm may carry some of that here; use a better conditioned model");
  }

  private Check compare(
      String property,
      Function<ModalForm, BigMatrix> figure,
      Function<Movement, Allowance> rule,
      String where) {
    BigMatrix expected = figure.apply(answer.exact());
    BigMatrix found = figure.apply(tested.exact());
    return rule.apply(answer.movement(form -> Size.between(figure.apply(form), expected)))
        .excusingStorage(tested.movement(form -> Size.between(figure.apply(form), found)))
        .zero(property, Size.between(found, expected), where);
  }

  private Check everywhere(Function<Complex, Check> check) {
    return Checks.worst(contour.points().stream().map(check).toList());
  }

  /** Judges the strictly proper part. */
  public Check response(String property) {
    return response(property, UnaryOperator.identity());
  }

  /** Judges it with what the request adds to each allowance. */
  public Check response(String property, UnaryOperator<Allowance> amend) {
    return everywhere(
        s ->
            compare(
                property,
                form -> units.apply(form.value(s)),
                movement -> amend.apply(allowance(movement, gain(s), Size.ZERO)),
                contour.describe(s)));
  }

  /** Judges the value at one point, with the constant term. */
  public Check valueAt(String property, Complex point) {
    return whole(property, point, UnaryOperator.identity(), UnaryOperator.identity());
  }

  /** Judges the singular values, which an all-pass factor leaves as they are. */
  public Check singularValues(String property, UnaryOperator<Allowance> amend) {
    UnaryOperator<BigMatrix> figure =
        value -> {
          List<Real> values = Svd.of(value).values();
          return BigMatrix.of(values.size(), 1, value.bits(), (i, j) -> Complex.of(values.get(i)));
        };
    return everywhere(point -> whole(property, point, figure, amend));
  }

  private Check whole(
      String property,
      Complex point,
      UnaryOperator<BigMatrix> figure,
      UnaryOperator<Allowance> amend) {
    Size constant = Size.of(answer.exact().system().d());
    return compare(
        property,
        form -> figure.apply(form.properValue(point)),
        movement -> amend.apply(allowance(movement, gain(point), constant)),
        contour.describe(point));
  }

  /** Judges the characteristic polynomial, which stays accurate where a multiple pole scatters. */
  public Check characteristicPolynomial(String property) {
    Size least = standard.roundoff().times(poles.list().size());
    return everywhere(
        s -> {
          Complex exact = characteristic(poles.list(), s);
          return compare(
              property,
              form ->
                  BigMatrix.diagonal(
                      1, s.bits(), i -> characteristic(form.poles(), s).divide(exact)),
              movement -> Allowance.of(standard, movement.plus(least), Size.ONE),
              "the relative error of the characteristic polynomial " + contour.describe(s));
        });
  }

  /** Returns Π(s − λ). */
  public static Complex characteristic(List<Complex> roots, Complex point) {
    return roots.stream()
        .map(point::subtract)
        .reduce(Complex.ONE.withBits(point.bits()), Complex::multiply);
  }

  /** Judges each entry of the constant term, and whatever grows towards infinity. */
  public List<Check> atInfinity(String property) {
    return atInfinity(property, UnaryOperator.identity());
  }

  /** Judges them with what the request adds to each allowance. */
  public List<Check> atInfinity(String property, UnaryOperator<Allowance> amend) {
    Size gain = gain(contour.points().get(contour.points().size() - 1));

    BigMatrix d = units.apply(answer.exact().system().d());
    List<Check> entries = new ArrayList<>();
    for (int index = 0; index < d.rows() * d.columns(); index++) {
      int i = index / d.columns();
      int j = index % d.columns();
      entries.add(
          compare(
              property,
              form -> units.apply(form.system().d()).block(i, i + 1, j, j + 1),
              movement -> amend.apply(allowance(movement, gain, Size.of(d.get(i, j)))),
              d.rows() * d.columns() == 1
                  ? ""
                  : "from input %d to output %d".formatted(j + 1, i + 1)));
    }
    List<Check> checks = new ArrayList<>(List.of(Checks.worst(entries)));
    checks.addAll(growth(gain.plus(Size.of(d)), amend));
    return checks;
  }

  /** Judges the polynomial part beyond its constant; nothing if neither system has one. */
  public List<Check> growth(Size gain) {
    return growth(gain, UnaryOperator.identity());
  }

  private List<Check> growth(Size gain, UnaryOperator<Allowance> amend) {
    String property = "polynomial-part";
    ModalForm exact = answer.exact();
    if (!exact.hasPoleAtInfinity() && !tested.exact().hasPoleAtInfinity()) {
      return List.of();
    }
    Complex far = exact.besideBoundary(poles.fastest());
    // Rounding errors make no pole at infinity, so a proper answer allows only the judge's own.
    Size noise = gain.max(sizes.scale).orElse(Size.ONE).times(standard.unnoticeable());
    return List.of(
        Checks.worst(
            Stream.of(far, far.timesPowerOfTwo(1), far.timesPowerOfTwo(-2).conjugate())
                .map(
                    s ->
                        compare(
                            property,
                            form -> form.growth(s),
                            movement ->
                                exact.hasPoleAtInfinity()
                                    ? amend.apply(
                                        allowance(
                                            movement,
                                            gain.plus(Size.of(exact.growth(s))),
                                            Size.ZERO))
                                    : Allowance.of(standard, Movement.fixed(noise), Size.INFINITE),
                            "the terms in s, s², … at |s| = " + Size.of(s)))
                .toList()));
  }

  /** Returns the most that a system moves anywhere on the boundary itself. */
  public static Movement movementOnBoundary(Poles system) {
    ModalForm exact = system.forms().exact();
    List<Complex> points = Contour.of(exact).points();
    exact.prepare(points);
    Size peak = Size.largest(points.stream().map(s -> Size.of(exact.value(s))));
    return anywhere(system.forms(), points, ModalForm::properValue)
        .plus(peak.times(exact.standard().roundoff()));
  }

  /** Returns the most that rounding its entries moves the tested model anywhere. */
  public Movement storage() {
    return anywhere(tested, contour.points(), ModalForm::properValue);
  }

  private static Movement anywhere(
      Probes<ModalForm> forms,
      List<Complex> points,
      BiFunction<ModalForm, Complex, BigMatrix> figure) {
    ModalForm exact = forms.exact();
    return forms.movement(
        form -> {
          form.prepare(points);
          return Size.largest(
              points.stream()
                  .map(s -> Size.between(figure.apply(form, s), figure.apply(exact, s))));
        });
  }

  /** Returns the allowance for a figure that moves no further than the peak gain does. */
  public Allowance uniform() {
    return allowance(anywhere(answer, contour.points(), ModalForm::properValue), peak, Size.ZERO)
        .excusingStorage(storage());
  }
}
