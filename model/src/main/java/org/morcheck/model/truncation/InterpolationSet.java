package org.morcheck.model.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;

/**
 * Points with multiplicities, infinity allowed (Gallivan, Vandendorpe and Van Dooren, 2003). Two
 * systems interpolate each other there if that many moments agree at each point; at infinity the
 * moments are the Markov parameters.
 *
 * @param multiplicities positive; their order is that of the columns of 𝒞 and the rows of 𝒪
 */
public record InterpolationSet(Map<Scalar, Integer> multiplicities) {
  /**
   * Two sets whose multiplicities add up to those of a third.
   *
   * @param left the points behind Z
   * @param right the points behind V
   */
  public record Split(InterpolationSet left, InterpolationSet right) {}

  /** Copies the map, and checks the multiplicities. */
  public InterpolationSet {
    if (multiplicities.values().stream().anyMatch(count -> count < 1)) {
      throw new BadInputException(
          "A point needs a multiplicity of 1 or more. Leave out the others.");
    }
    multiplicities = Collections.unmodifiableMap(new LinkedHashMap<>(multiplicities));
  }

  /** Returns the set in which each point counts as often as it is listed. */
  public static InterpolationSet of(List<Scalar> points) {
    Map<Scalar, Integer> counts = new LinkedHashMap<>();
    points.forEach(point -> counts.merge(point, 1, Integer::sum));
    return new InterpolationSet(counts);
  }

  /** Returns the sum of the multiplicities. */
  public int size() {
    return multiplicities.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns each point as often as it counts. */
  public List<Scalar> points() {
    List<Scalar> points = new ArrayList<>();
    multiplicities.forEach((point, count) -> points.addAll(Collections.nCopies(count, point)));
    return List.copyOf(points);
  }

  /** Returns whether conjugation leaves the set as it is. */
  public boolean isSelfConjugate() {
    return multiplicities.entrySet().stream()
        .allMatch(entry -> entry.getValue().equals(multiplicities.get(entry.getKey().conjugate())));
  }

  /** Returns every split into halves of equal size; none if the size is odd. */
  public Stream<Split> splits() {
    return size() % 2 == 0 ? splits(points(), List.of(), List.of()) : Stream.empty();
  }

  private Stream<Split> splits(List<Scalar> rest, List<Scalar> left, List<Scalar> right) {
    if (2 * Math.max(left.size(), right.size()) > size()) {
      return Stream.empty();
    }
    if (rest.isEmpty()) {
      return Stream.of(new Split(of(left), of(right)));
    }
    int count = Collections.frequency(rest, rest.get(0));
    return IntStream.rangeClosed(0, count)
        .boxed()
        .flatMap(
            share ->
                splits(
                    rest.subList(count, rest.size()),
                    Stream.concat(left.stream(), rest.subList(0, share).stream()).toList(),
                    Stream.concat(right.stream(), rest.subList(share, count).stream()).toList()));
  }
}
