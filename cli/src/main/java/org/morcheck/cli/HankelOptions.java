package org.morcheck.cli;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.properties.internal.Systems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of the Hankel methods. */
@Command
final class HankelOptions implements MethodFamily {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\.?\\d[-+\\d.eEij/]*");

  @Option(
      names = "--feedthrough",
      paramLabel = "D",
      description =
          "The constant term of hna, hna-poly and hna-sub: optimal, dilation or original. reduce"
              + " takes optimal, which halves the error bound; verify assumes none of them.")
  private @Nullable String feedthrough;

  @Option(
      names = "--level",
      paramLabel = "EPS",
      description = "The Hankel error to allow, in place of an order (hna-sub, hna-poly).")
  private @Nullable Rational level;

  @Option(
      names = "--contraction",
      paramLabel = "DELTA",
      description =
          "Selects among the solutions of hna-sub: a number from -1 to 1, which scales the identity,"
              + " or a model with no stable pole and a gain of at most 1.")
  private @Nullable String contraction;

  @Override
  public Map<String, Set<String>> flagsByMethod() {
    return Map.of(
        "hna", Set.of("--order", "--tolerance", "--margin", "--feedthrough"),
        "hna-poly", Set.of("--order", "--tolerance", "--level", "--margin", "--feedthrough"),
        "hna-sub", Set.of("--level", "--contraction", "--margin", "--feedthrough"),
        "nehari", Set.of());
  }

  @Override
  public Request request(MethodChoice choice) {
    return switch (choice.method()) {
      case "hna" -> optimal(choice);
      case "hna-sub" -> suboptimal(choice);
      case "hna-poly" -> polynomial(choice);
      default -> new Nehari();
    };
  }

  private HankelRequest optimal(MethodChoice choice) {
    return new HankelApproximation(choice.target(), choice.margin(), feedthrough(choice));
  }

  private HankelRequest suboptimal(MethodChoice choice) {
    if (level == null) {
      throw new BadInputException(
          "The method hna-sub needs --level EPS, between two Hankel singular values. 'morcheck info' lists them.");
    }
    Optional<LinearSystem> delta =
        Optional.ofNullable(contraction)
            .map(
                text ->
                    NUMBER.matcher(text).matches()
                        ? constant(Scalar.parse(text))
                        : choice.loader().apply(text));
    return new SuboptimalApproximation(level, delta, choice.margin(), feedthrough(choice));
  }

  private static LinearSystem constant(Scalar value) {
    return Systems.constant(Matrix.of(1, 1, (row, column) -> value));
  }

  private HankelRequest polynomial(MethodChoice choice) {
    if (!choice.judging() && choice.givenTarget().isPresent() == (level != null)) {
      throw new BadInputException(
          "The method hna-poly needs one of --order K, --tolerance T and --level EPS.");
    }
    return new PolynomialApproximation(level == null ? optimal(choice) : suboptimal(choice));
  }

  private Feedthrough feedthrough(MethodChoice choice) {
    if (feedthrough == null) {
      return choice.judging() ? Feedthrough.ANY : Feedthrough.OPTIMAL;
    }
    return Stream.of(Feedthrough.OPTIMAL, Feedthrough.DILATION, Feedthrough.ORIGINAL)
        .filter(known -> known.toString().equals(feedthrough))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no feedthrough '"
                        + feedthrough
                        + "'. Choose optimal, dilation or original."));
  }
}
