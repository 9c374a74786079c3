package org.morcheck.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of the moment-matching methods. */
@Command
final class KrylovOptions implements MethodFamily {
  @Option(
      names = "--point",
      paramLabel = "S[:Q]",
      description =
          "The expansion point of awe, pvl or arnoldi, such as 2.5, 1+2i or inf (default: 0, or 1"
              + " in discrete time). For rational, repeat it: Q vectors on each side match 2Q"
              + " moments (default Q: 1).")
  private List<String> points = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "MODEL",
      description = "For pvl and arnoldi: match the moments of this filter times the model.")
  private @Nullable String filter;

  @Option(
      names = "--stabilize",
      description = "For pvl and arnoldi: reflect unstable poles, keeping the gain.")
  private boolean stabilize;

  @Option(
      names = "--plain-projection",
      description = "For pvl: project the model itself, which matches fewer moments.")
  private boolean plainProjection;

  @Option(names = "--no-look-ahead", description = "For pvl: divide by every pivot, however small.")
  private boolean noLookAhead;

  @Option(names = "--no-rebiorthogonalize", description = "For pvl: keep to the short recurrences.")
  private boolean shortRecurrences;

  @Option(
      names = "--convergence",
      paramLabel = "X",
      description =
          "For irka: the relative movement of the points at which it stops (default: what the"
              + " precision allows).")
  private @Nullable Rational convergence;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "For irka: the most steps from one start (default: 50 for each digit).")
  private @Nullable Integer maxIterations;

  @Override
  public Map<String, Set<String>> flagsByMethod() {
    return Map.of(
        "awe", Set.of("--order", "--point"),
        "pvl",
            Set.of(
                "--order",
                "--point",
                "--filter",
                "--stabilize",
                "--plain-projection",
                "--no-look-ahead",
                "--no-rebiorthogonalize"),
        "arnoldi", Set.of("--order", "--point", "--filter", "--stabilize"),
        "rational", Set.of("--point"),
        "irka", Set.of("--order", "--convergence", "--max-iterations"));
  }

  @Override
  public Request request(MethodChoice choice) {
    Optional<LinearSystem> filterModel = Optional.ofNullable(filter).map(choice.loader());
    return switch (choice.method()) {
      case "awe" -> new Awe(choice.order(), singlePoint());
      case "pvl" ->
          new PadeViaLanczos(choice.order(), singlePoint(), filterModel, stabilize, variants());
      case "arnoldi" -> new Arnoldi(choice.order(), singlePoint(), filterModel, stabilize);
      case "rational" -> interpolation();
      default ->
          new Irka(
              choice.order(),
              Optional.ofNullable(convergence),
              maxIterations == null ? OptionalInt.empty() : OptionalInt.of(maxIterations));
    };
  }

  private Optional<Scalar> singlePoint() {
    if (points.size() > 1 || points.stream().anyMatch(point -> point.contains(":"))) {
      throw new BadInputException(
          "This method takes one --point, without a count. For several, use --method rational.");
    }
    return points.stream().findFirst().map(Scalar::parse);
  }

  private Set<PadeViaLanczos.Variant> variants() {
    Set<PadeViaLanczos.Variant> variants = new HashSet<>();
    if (plainProjection) {
      variants.add(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    }
    if (noLookAhead) {
      variants.add(PadeViaLanczos.Variant.NO_LOOK_AHEAD);
    }
    if (shortRecurrences) {
      variants.add(PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION);
    }
    return variants;
  }

  private RationalInterpolation interpolation() {
    if (points.isEmpty()) {
      throw new BadInputException(
          "The method rational needs --point S[:Q], once for each point, in place of an order.");
    }
    return new RationalInterpolation(points.stream().map(KrylovOptions::countedPoint).toList());
  }

  private static RationalInterpolation.Point countedPoint(String text) {
    int colon = text.indexOf(':');
    String count = colon < 0 ? "1" : text.substring(colon + 1);
    if (!count.matches("[0-9]{1,6}")) {
      throw new BadInputException(
          "In --point " + text + ", the count must be a whole number, as in 1+2i:3.");
    }
    return new RationalInterpolation.Point(
        Scalar.parse(colon < 0 ? text : text.substring(0, colon)), Integer.parseInt(count));
  }
}
