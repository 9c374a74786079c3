package org.morcheck.model.truncation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * An open region of the s-plane or z-plane that is symmetric about the real axis.
 *
 * @param bounds all of which a point must meet
 */
public record Region(List<Bound> bounds) {
  private static final Pattern BOUND = Pattern.compile("\\s*(re|im|abs)\\s*([<>])([^=]+)");

  /** What a bound limits. */
  public enum Coordinate {
    /** The real part. */
    RE,
    /** The modulus of the imaginary part. */
    IM,
    /** The modulus. */
    ABS
  }

  /**
   * A strict inequality.
   *
   * @param coordinate what it limits
   * @param above whether the coordinate must exceed the value, or stay under it
   * @param value finite
   */
  public record Bound(Coordinate coordinate, boolean above, Rational value) {
    /** Checks that the value is finite. */
    public Bound {
      if (value.isInfinite()) {
        throw new BadInputException("A region's bounds must be finite. Leave this one out.");
      }
    }

    private boolean admits(Scalar point) {
      int side =
          switch (coordinate) {
            case RE -> point.real().compareTo(value);
            case IM -> point.imaginary().abs().compareTo(value);
            case ABS -> point.absSquared().compareTo(value.multiply(value.abs()));
          };
      return above ? side > 0 : side < 0;
    }

    @Override
    public String toString() {
      return coordinate.name().toLowerCase(Locale.ROOT) + (above ? ">" : "<") + value;
    }
  }

  /** Copies the list. */
  public Region {
    bounds = List.copyOf(bounds);
  }

  /** Reads bounds on re, im and abs, joined by commas: {@code re>-2,abs<100}. */
  public static Region parse(String text) {
    return new Region(Arrays.stream(text.split(",", -1)).map(Region::parseBound).toList());
  }

  private static Bound parseBound(String text) {
    Matcher parts = BOUND.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "'"
              + text
              + "' is no bound of a region. Compare re, im or abs with a number by < or >,"
              + " as in 're>-2,abs<100'.");
    }
    return new Bound(
        Coordinate.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        parts.group(2).equals(">"),
        Rational.parse(parts.group(3)));
  }

  /** Returns whether a finite point lies inside. */
  public boolean contains(Scalar point) {
    return bounds.stream().allMatch(bound -> bound.admits(point));
  }

  /** Returns the region with every edge moved outwards; a negative distance moves them inwards. */
  public Region widened(Rational distance) {
    return new Region(
        bounds.stream()
            .map(
                bound ->
                    new Bound(
                        bound.coordinate(),
                        bound.above(),
                        bound.value().add(bound.above() ? distance.negate() : distance)))
            .toList());
  }

  /** Returns text that {@link #parse} reads back. */
  @Override
  public String toString() {
    return bounds.stream().map(Bound::toString).collect(Collectors.joining(","));
  }
}
