package org.morcheck.oracle.internal.gallery;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;

/**
 * Analog low-pass prototypes with cut-off 1 and a peak gain of 1. With θᵢ = (2i − 1)π/2n,
 * Butterworth's poles are −sin θᵢ + i·cos θᵢ, and the other families deform those.
 */
public final class AnalogFilters {
  /** A filter is defined by its poles, zeros and gain, rounded to this many digits. */
  private static final Decimals STORED = new Decimals(80);

  private static final Scalar I = Scalar.of(0, 1);

  private final int order;
  private final Decimals decimals;

  /** Each cos θᵢ + i·sin θᵢ in the first quadrant; for an odd order the last is i. */
  private final List<Scalar> angles;

  private AnalogFilters(int order) {
    this.order = order;
    // The transition band of an elliptic filter narrows by a digit in every four orders.
    decimals = new Decimals(STORED.digits() + 10 + order / 2);
    Scalar first = decimals.root(Scalar.ONE.negate(), 2 * order);
    angles =
        IntStream.range(0, (order + 1) / 2)
            .mapToObj(i -> 2 * i + 1 == order ? I : decimals.power(first, 2 * i + 1))
            .toList();
  }

  /** Returns the filter with |H(iω)|² = 1/(1 + ω²ⁿ). */
  public static LinearSystem butterworth(int order) {
    AnalogFilters design = new AnalogFilters(order);
    return design.filter(List.of(), design.angles.stream().map(I::multiply).toList(), Scalar.ONE);
  }

  /** Returns the filter whose gain ripples between 1 and a lowest gain up to ω = 1. */
  public static LinearSystem chebyshev1(int order, Rational lowestGain) {
    AnalogFilters design = new AnalogFilters(order);
    Scalar passBand = Scalar.of(lowestGain);
    return design.filter(
        List.of(),
        design.ellipse(design.inverse(design.ripple(passBand))),
        order % 2 == 0 ? passBand : Scalar.ONE);
  }

  /** Returns the filter whose gain ripples between 0 and a highest gain from ω = 1 on. */
  public static LinearSystem chebyshev2(int order, Rational highestGain) {
    AnalogFilters design = new AnalogFilters(order);
    return design.filter(
        design.cosines().map(design::inverse).map(I::multiply).toList(),
        design.ellipse(design.ripple(Scalar.of(highestGain))).stream()
            .map(design::inverse)
            .toList(),
        Scalar.ONE);
  }

  /**
   * Returns the filter whose gain stays within a ripple of 1 up to ω = 1, and of 0 as soon as can
   * be.
   */
  public static LinearSystem elliptic(int order, Rational ripple) {
    return new AnalogFilters(order)
        .elliptic(Scalar.of(Rational.ONE.subtract(ripple)), Scalar.of(ripple));
  }

  private LinearSystem elliptic(Scalar passBand, Scalar stopBand) {
    Scalar discrimination = decimals.over(ripple(passBand), ripple(stopBand));
    Scalar complement = decimals.hypotenuse(I.multiply(discrimination));
    Landen complementary = new Landen(complement, discrimination, decimals);
    // The degree equation gives the selectivity k: k′ = k₁′ⁿ·Π sn⁴(uᵢK₁′, k₁′).
    Scalar kPrime =
        angles.stream()
            .limit(order / 2)
            .map(angle -> decimals.power(complementary.elliptic(Scalar.of(angle.imaginary())), 4))
            .reduce(decimals.power(complement, order), decimals::times);
    Scalar k = decimals.hypotenuse(I.multiply(kPrime));
    Landen selectivity = new Landen(k, kPrime, decimals);
    Scalar height =
        new Landen(discrimination, complement, decimals).hyperbolic(inverse(ripple(passBand)));
    return filter(
        cosines()
            .map(cosine -> decimals.over(I, k.multiply(selectivity.elliptic(cosine))))
            .toList(),
        ellipse(height).stream()
            .map(pole -> I.multiply(selectivity.elliptic(pole.divide(I))))
            .toList(),
        order % 2 == 0 ? passBand : Scalar.ONE);
  }

  /** Returns the ε with gain = 1/√(1 + ε²). */
  private Scalar ripple(Scalar gain) {
    return decimals.over(decimals.hypotenuse(I.multiply(gain)), gain);
  }

  private Scalar inverse(Scalar value) {
    return decimals.over(Scalar.ONE, value);
  }

  private Stream<Scalar> cosines() {
    return angles.stream().limit(order / 2).map(angle -> Scalar.of(angle.real()));
  }

  /**
   * Returns Chebyshev's poles −sinh v·sin θᵢ + i·cosh v·cos θᵢ, where sinh nv is the given height.
   */
  private List<Scalar> ellipse(Scalar height) {
    Scalar growth = decimals.root(height.add(decimals.hypotenuse(height)), order);
    Rational cosh = decimals.over(growth.add(inverse(growth)), Scalar.of(2)).real();
    Rational sinh = growth.real().subtract(cosh);
    return angles.stream()
        .map(
            angle ->
                decimals.round(
                    new Scalar(
                        sinh.multiply(angle.imaginary()).negate(), cosh.multiply(angle.real()))))
        .toList();
  }

  /** Takes one of each conjugate pair of zeros and poles, and H(0). */
  private LinearSystem filter(List<Scalar> zeros, List<Scalar> poles, Scalar steadyGain) {
    Scalar gain = decimals.over(steadyGain.multiply(valueAtZero(poles)), valueAtZero(zeros));
    return Realizations.ofRoots(
        withConjugates(zeros), withConjugates(interleaved(poles)), STORED.round(gain));
  }

  /**
   * Returns the poles in bit-reversed order, so that every leading part of the cascade resembles a
   * filter of lower order. In their natural order its gain would grow exponentially.
   */
  private static List<Scalar> interleaved(List<Scalar> poles) {
    return IntStream.range(0, poles.size())
        .boxed()
        .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
        .map(poles::get)
        .toList();
  }

  private Scalar valueAtZero(List<Scalar> roots) {
    return roots.stream()
        .map(root -> root.isReal() ? root.negate() : Scalar.of(root.absSquared()))
        .reduce(Scalar.ONE, decimals::times);
  }

  private static List<Scalar> withConjugates(List<Scalar> roots) {
    return roots.stream()
        .map(STORED::round)
        .flatMap(root -> Stream.of(root, root.conjugate()).distinct())
        .toList();
  }
}
