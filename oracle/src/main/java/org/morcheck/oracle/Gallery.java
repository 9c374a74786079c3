package org.morcheck.oracle;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.internal.gallery.AnalogFilters;
import org.morcheck.oracle.internal.gallery.Benchmarks;

/** Named systems from the literature, such as {@code butterworth-20} and {@code penzl-fom}. */
public final class Gallery {
  private static final Pattern SIZED = Pattern.compile("(.+)-(\\d{1,9})");

  /** A family with one member for each order up to a limit. */
  private record Family(int maxOrder, IntFunction<LinearSystem> member) {}

  private static final Map<String, Family> FAMILIES =
      Map.of(
          "butterworth", new Family(200, AnalogFilters::butterworth),
          "heat-rod", new Family(1_000_000, Benchmarks::heatRod));

  private static final Map<String, Supplier<LinearSystem>> SINGLES =
      Map.of("penzl-fom", Benchmarks::penzl);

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
}
