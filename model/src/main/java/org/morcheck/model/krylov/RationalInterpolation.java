package org.morcheck.model.krylov;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/**
 * Multipoint rational interpolation (Grimme, 1997). Q blocks of Krylov vectors on each side match
 * 2Q moments at a point, and cost at most Q·max(m, p) states. A real system gets the conjugate of
 * each point too, and a real model.
 *
 * @param points where to interpolate; a point given twice has its blocks added
 */
public record RationalInterpolation(List<Point> points) implements KrylovRequest {
  /**
   * An interpolation point.
   *
   * @param location a finite point, or infinity
   * @param blocks the number Q of blocks on each side
   */
  public record Point(Scalar location, int blocks) {
    /** Checks the count. */
    public Point {
      if (blocks < 1) {
        throw new BadInputException(
            "The point " + location.toString(6) + " has " + blocks + " vectors. Give at least 1.");
      }
    }
  }

  /** Checks that there is a point. */
  public RationalInterpolation {
    points = List.copyOf(points);
    if (points.isEmpty()) {
      throw new BadInputException("Rational interpolation needs at least one point.");
    }
  }

  /** Requests the value and the derivative at each point. */
  public static RationalInterpolation at(Scalar... locations) {
    return new RationalInterpolation(
        Arrays.stream(locations).map(location -> new Point(location, 1)).toList());
  }

  /**
   * Returns each distinct point once. For a real system a point stands for its conjugate too: the
   * pair is listed by its upper member, with the larger of their counts.
   */
  public List<Point> pointsFor(LinearSystem system) {
    Map<Scalar, Integer> given = new LinkedHashMap<>();
    points.forEach(point -> given.merge(point.location(), point.blocks(), Integer::sum));
    Map<Scalar, Integer> distinct = new LinkedHashMap<>();
    given.forEach(
        (location, blocks) -> {
          boolean mirror = system.isReal() && location.imaginary().signum() < 0;
          distinct.merge(mirror ? location.conjugate() : location, blocks, Math::max);
        });
    return distinct.entrySet().stream()
        .map(entry -> new Point(entry.getKey(), entry.getValue()))
        .toList();
  }
}
