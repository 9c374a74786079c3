package org.morcheck.oracle;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.internal.gallery.AnalogFilters;
import org.morcheck.oracle.internal.gallery.Benchmarks;

/** Named systems from the literature, such as {@code butterworth-20} and {@code penzl-fom}. */
public final class Gallery {
  private static final Pattern SIZED = Pattern.compile("(.+)-(\\d{1,9})");

  /** A family with one member for each order up to a limit. */
  private record Family(int maxOrder, IntFunction<LinearSystem> member) {}

  private static final Map<String, Family> FAMILIES =
      Map.of(
          "butterworth",
          new Family(200, AnalogFilters::butterworth),
          "chebyshev1",
          new Family(200, order -> AnalogFilters.chebyshev1(order, Rational.of(9, 10))),
          "chebyshev2",
          new Family(200, order -> AnalogFilters.chebyshev2(order, Rational.of(1, 10))),
          "elliptic",
          new Family(200, order -> AnalogFilters.elliptic(order, Rational.of(1, 100))),
          "canonical",
          new Family(200, Gallery::halving),
          "heat-rod",
          new Family(1_000_000, Benchmarks::heatRod));

  private static final Map<String, Supplier<LinearSystem>> SINGLES =
      Map.of("penzl-fom", Benchmarks::penzl, "fir-example", Benchmarks::goldenFir);

  private Gallery() {}

  /** Returns the names, sorted; a final {@code -N} stands for the order. */
  public static List<String> names() {
    return Stream.concat(
            FAMILIES.keySet().stream().map(family -> family + "-N"), SINGLES.keySet().stream())
        .sorted()
        .toList();
  }

  /** Returns the named system. */
  public static LinearSystem get(String name) {
    Supplier<LinearSystem> single = SINGLES.get(name);
    if (single != null) {
      return single.get();
    }
    Matcher sized = SIZED.matcher(name);
    Family family = sized.matches() ? FAMILIES.get(sized.group(1)) : null;
    if (family == null) {
      throw new BadInputException(
          "The gallery has no system '"
              + name
              + "'. Choose from "
              + String.join(", ", names())
              + ".");
    }
    int order = Integer.parseInt(sized.group(2));
    if (order < 1 || order > family.maxOrder()) {
      throw new BadInputException(
          "The gallery has no " + name + ". Choose an order from 1 to " + family.maxOrder() + ".");
    }
    return family.member().apply(order);
  }

  /**
   * Returns the balanced canonical form with aᵢⱼ = −1/(sᵢsⱼσᵢ + σⱼ), bᵢ = 1 and cᵢ = sᵢ, exactly.
   * Both gramians are diag(σ), and H(0) = 2Σsᵢσᵢ.
   *
   * @param signedValues sᵢσᵢ, with distinct σᵢ &gt; 0
   */
  public static LinearSystem canonical(List<Rational> signedValues) {
    int order = signedValues.size();
    if (signedValues.stream()
            .filter(value -> value.signum() != 0 && !value.isInfinite())
            .map(Rational::abs)
            .distinct()
            .count()
        != order) {
      throw new BadInputException(
          "The canonical form needs finite values that are not zero and differ in size.");
    }
    IntFunction<Scalar> sign = state -> Scalar.of(signedValues.get(state).signum());
    return LinearSystem.of(
        Matrix.of(
            order,
            order,
            (i, j) ->
                sign.apply(j)
                    .negate()
                    .divide(Scalar.of(signedValues.get(i).add(signedValues.get(j))))),
        Matrix.of(order, 1, (i, j) -> Scalar.ONE),
        Matrix.of(1, order, (i, j) -> sign.apply(j)));
  }

  private static LinearSystem halving(int order) {
    return canonical(
        IntStream.range(0, order)
            .mapToObj(index -> Rational.ofBinary(BigInteger.ONE, -index))
            .toList());
  }
}
