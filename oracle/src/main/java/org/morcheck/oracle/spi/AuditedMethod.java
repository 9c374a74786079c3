package org.morcheck.oracle.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.audit.Profiles;

/**
 * A method as an audit sees it: a name, and the flags that say what its subject claims.
 *
 * @param name its name on the command line
 * @param options the given flags; each problem supplies those that are left open
 */
public record AuditedMethod(String name, RequestOptions options) {
  /** Every method and analysis that can be audited. */
  public static final List<String> NAMES = Profiles.names();

  /** Refuses an unknown method, and flags that it has no use for. */
  public AuditedMethod {
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "There is no method '" + name + "'. Choose from " + String.join(", ", NAMES) + ".");
    }
    options.requireOnly(name, Profiles.named(name).flags());
  }

  /** Returns the method with no further claim, at generated points. */
  public static AuditedMethod of(String name) {
    return new AuditedMethod(name, RequestOptions.NONE);
  }

  /** Returns the method as {@code reduce} runs it: with the optimal feedthrough, if it has one. */
  public static AuditedMethod asReduced(String name) {
    AuditedMethod plain = of(name);
    return Profiles.named(name).flags().contains("--feedthrough")
        ? plain.with("--feedthrough", "optimal")
        : plain;
  }

  /** Returns the method with one more flag. */
  public AuditedMethod with(String flag, Object value) {
    return new AuditedMethod(name, options.orElse(flag, value));
  }

  /** Returns the analysis that it stands for, unless it is a reduction. */
  public Optional<Quantity> quantity() {
    return Quantity.named(name);
  }

  /** Returns whether the order of a problem means anything to it. */
  public boolean hasOrder() {
    return !Profiles.named(name).flags().isEmpty();
  }

  /** Returns the one expansion point that replaces the generated ones, if there is one. */
  public Optional<Scalar> fixedPoint() {
    List<String> points = options.points();
    return points.size() == 1 && !points.get(0).contains(":")
        ? Optional.of(Scalar.parse(points.get(0)))
        : Optional.empty();
  }

  /** Refuses flags whose values make no request, ahead of the long work. */
  void requireValidFlags() {
    request(new Problem(Gallery.get("canonical-2"), 1, Scalar.ZERO));
  }

  /** Returns what a subject is asked for, and held to. */
  public Request request(Problem problem) {
    return Profiles.named(name).request(optionsFor(problem), problem);
  }

  /** Returns the given flags, completed from a problem. */
  public RequestOptions optionsFor(Problem problem) {
    RequestOptions given = fixedPoint().isPresent() ? options.without("--point") : options;
    return Profiles.named(name).complete(given, problem);
  }

  /** Returns the given flags as words of a command line, in a fixed spelling. */
  public List<String> flags() {
    List<String> words = new ArrayList<>();
    new TreeMap<>(options.values())
        .forEach(
            (flag, value) -> {
              if (flag.equals("--point")) {
                fixedPoint()
                    .map(point -> List.of(point.toString()))
                    .orElse(options.points())
                    .forEach(point -> words.addAll(List.of(flag, point)));
              } else if (flag.equals("--feedthrough")) {
                String kind = value.toString().toLowerCase(Locale.ROOT);
                words.addAll(kind.equals("any") ? List.of() : List.of(flag, kind));
              } else {
                words.addAll(value.equals(true) ? List.of(flag) : List.of(flag, value.toString()));
              }
            });
    return words;
  }

  @Override
  public String toString() {
    return (name + " " + String.join(" ", flags())).strip();
  }
}
