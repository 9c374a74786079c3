package org.morcheck.model.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;

/** The errors of moment matching, so that every engine refuses the same input in the same words. */
public final class KrylovErrors {
  private static final int FURTHER_BLOCKS = 4;

  private KrylovErrors() {}

  static void requireOrder(int order) {
    if (order < 1) {
      throw new BadInputException("The order is " + order + ". Moment matching needs at least 1.");
    }
  }

  /** Refuses to list no moments. */
  public static void requireCount(int count) {
    if (count < 1) {
      throw new BadInputException("The count is " + count + ". Ask for at least 1 moment.");
    }
  }

  /** Refuses an order above the number of states, a filter's included. */
  public static void requireOrderFits(LinearSystem system, KrylovRequest request) {
    request.requireFit(system);
  }

  static void requireOrderFits(int order, int states) {
    if (order > states) {
      throw new BadInputException(
          "Cannot keep %d states of a system that has %d. Choose a lower order."
              .formatted(order, states));
    }
  }

  /**
   * Returns how many copies of a filter act side by side on a system's outputs, and refuses one
   * that does not fit.
   */
  public static int filterCopies(LinearSystem system, LinearSystem filter) {
    int width = filter.inputs();
    if (filter.outputs() != width || (width != 1 && width != system.outputs())) {
      throw new BadInputException(
          "The filter is %d×%d. It multiplies the outputs, so it must be scalar or %d×%3$d."
              .formatted(filter.outputs(), width, system.outputs()));
    }
    if (filter.sampleTime().doubleValue() != system.sampleTime().doubleValue()) {
      throw new BadInputException(
          "The filter has dt = %s and the system dt = %s. Give them the same sample time."
              .formatted(filter.sampleTime().toString(6), system.sampleTime().toString(6)));
    }
    return system.outputs() / width;
  }

  /** Reports that s₀E − A is singular at one point, or that E is where the point is infinite. */
  public static BadInputException pole(String owner, Scalar point) {
    return new BadInputException(
        point.isInfinite()
            ? "The "
                + owner
                + "'s E is singular, so it has no Markov parameters. Choose a finite point."
            : "The point %s is a pole of the %s, to working precision, so it has no moments there."
                    .formatted(point.toString(6), owner)
                + " Choose another point.");
  }

  /** Reports that sE − A is singular for every s. */
  public static BadInputException singularPencil() {
    return new BadInputException(
        "The pencil sE − A is singular for every s, so there is no transfer function at any order."
            + " Look for a floating node, or a repeated or missing equation.");
  }

  /** Reports an order at which there is no model, with the nearest ones that have one. */
  public static NoAnswerException noModel(int order, String cause, List<Integer> nearest) {
    List<String> orders = nearest.stream().filter(k -> k > 0).map(String::valueOf).toList();
    String remedy =
        switch (orders.size()) {
          case 0 -> "No order near it works. Choose another point.";
          case 1 -> "The nearest order that works is " + orders.get(0) + ".";
          default -> "The nearest orders that work are " + String.join(" and ", orders) + ".";
        };
    return new NoAnswerException(
        "There is no model of order " + order + ": " + cause + ". " + remedy);
  }

  /** Reports that IRKA found no stable fixed point. */
  public static NoAnswerException notConverged(int order, int iterations, double movement) {
    if (iterations == 0) {
      return new NoAnswerException(
          "IRKA cannot start at order "
              + order
              + ": every first model that it tried has a singular E or a pole at an interpolation point. Use bt, or try another order.");
    }
    return new NoAnswerException(
        String.format(
            Locale.ROOT,
            "IRKA has not converged to a stable model of order %d in %d iterations: at best its"
                + " points moved by %.1e in a step. Allow more iterations, or try order %s.",
            order,
            iterations,
            movement,
            order > 1 ? (order - 1) + " or " + (order + 1) : "2"));
  }

  /** Reports a pole that is its own mirror image. */
  public static NoAnswerException boundaryPole(Scalar pole) {
    return new NoAnswerException(
        "The model has the pole %s on the stability boundary, where no all-pass factor can move it."
                .formatted(pole.toString(6))
            + " Try another order or point.");
  }

  /** Returns the nearest order that works on each side of one that does not, up to a limit. */
  public static List<Integer> nearest(int order, int limit, IntPredicate works) {
    IntStream lower = IntStream.range(1, order).map(step -> order - step).filter(works);
    IntStream higher = IntStream.rangeClosed(order + 1, limit).filter(works);
    return Stream.of(lower.findFirst(), higher.findFirst())
        .flatMapToInt(OptionalInt::stream)
        .boxed()
        .toList();
  }

  /**
   * Reports that the projected pencil is singular at one of the points, and tries other counts for
   * that point.
   *
   * @param orderFor gives the order of the interpolant for other points, if there is one
   */
  public static NoAnswerException noInterpolant(
      int order,
      List<RationalInterpolation.Point> points,
      int culprit,
      Function<List<RationalInterpolation.Point>, OptionalInt> orderFor) {
    RationalInterpolation.Point point = points.get(culprit);
    Map<Integer, Integer> orders = new TreeMap<>();
    IntPredicate works =
        blocks -> {
          List<RationalInterpolation.Point> changed = new ArrayList<>(points);
          changed.set(culprit, new RationalInterpolation.Point(point.location(), blocks));
          orderFor.apply(changed).ifPresent(found -> orders.put(blocks, found));
          return orders.containsKey(blocks);
        };
    String counts =
        nearest(point.blocks(), point.blocks() + FURTHER_BLOCKS, works).stream()
            .map(String::valueOf)
            .collect(Collectors.joining(" or "));
    String cause = "the projected pencil is singular at the point " + point.location().toString(6);
    return noModel(
        order,
        counts.isEmpty() ? cause : cause + ", but not with " + counts + " vectors there",
        List.copyOf(orders.values()));
  }

  /** Reports that Lanczos's plain projection has the expansion point for a pole. */
  public static NoAnswerException plainProjectionFails(int order) {
    return new NoAnswerException(
        "The plain projection of order "
            + order
            + " is singular at the expansion point."
            + " The usual Padé model of this order exists; ask for that.");
  }

  /** Refuses the plain projection of a process that was filtered or restarted. */
  public static void requireUnfiltered(boolean unfiltered) {
    if (!unfiltered) {
      throw new BadInputException(
          "Filters and restarts act on the tridiagonal model, which the plain projection does not"
              + " use. Leave out one of the two.");
    }
  }

  /** Refuses to continue a process backwards. */
  public static void requireHigher(int current, int order) {
    if (order < current) {
      throw new BadInputException(
          "The process has order %d and cannot continue to %d. Start another."
              .formatted(current, order));
    }
  }

  /** Refuses a restart that would use up every state. */
  public static void requireStatesLeft(int order, int cost) {
    if (cost >= order) {
      throw new BadInputException(
          "These shifts cost %d states, and the process has %d. Continue it first."
              .formatted(cost, order));
    }
  }

  /** Reports a restart whose shift is no eigenvalue that the operator could have. */
  public static BadInputException shiftAtPoint() {
    return new BadInputException("A shift equals the expansion point. Leave it out.");
  }

  /** Reports a system that has no H2 norm. */
  public static BadInputException unstableForIrka(Scalar pole) {
    return new BadInputException(
        "IRKA minimises the H2 error, which needs a stable system, but "
            + pole.toString(6)
            + " is a pole on or beyond the stability boundary. Use bt or pvl, or reduce the stable part.");
  }
}
