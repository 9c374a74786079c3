package org.morcheck.oracle.spi;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Why some tries were undecided.
 *
 * @param property the first undecided check of each
 * @param example its note on the first of them; the others differ in their figures alone
 * @param origin that first try
 * @param count how many there were
 */
public record Reason(String property, String example, String origin, long count) {
  /** Bounds the memory of a long campaign whose subject never says the same twice. */
  private static final int MOST_REASONS = 100;

  private static final Pattern FIGURE = Pattern.compile("[-+]?\\d[-+.\\dei]*");

  /** Adds up the reasons that read alike, and sorts them, so that shards give the same list. */
  static List<Reason> merged(List<Reason> earlier, List<Reason> later) {
    Map<String, Reason> byWording = new TreeMap<>();
    for (Reason reason : Stream.concat(earlier.stream(), later.stream()).toList()) {
      byWording.merge(
          reason.property + " " + FIGURE.matcher(reason.example).replaceAll("#"),
          reason,
          (first, next) ->
              new Reason(first.property, first.example, first.origin, first.count + next.count));
    }
    return byWording.values().stream().limit(MOST_REASONS).toList();
  }
}
