package org.morcheck.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Target;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that choose a method, and the request that they stand for. */
final class MethodOptions {
  static final String METHOD_HELP =
      "bt, spa, modal, hna, hna-poly, hna-sub, nehari, awe, pvl, arnoldi, rational or irka.";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--method", required = true, paramLabel = "M", description = METHOD_HELP)
  private String method = "";

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "The states of the result, kept unstable ones included.")
  private @Nullable Integer order;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Take the lowest order whose bound on the H-infinity error is at most T.")
  private @Nullable Rational tolerance;

  @Option(
      names = "--margin",
      paramLabel = "X",
      description = "Keep poles within X of the stability boundary, like unstable ones.")
  private Rational margin = Rational.ZERO;

  @Mixin private HankelOptions hankel;
  @Mixin private KrylovOptions krylov;
  @Mixin private ModalOptions modal;

  String method() {
    return method;
  }

  /** Refuses an unknown method, and flags that the method would ignore. */
  void validate() {
    Set<String> own = Objects.requireNonNull(family().flagsByMethod().get(method));
    List<String> foreign =
        families()
            .flatMap(family -> family.flagsByMethod().values().stream())
            .flatMap(Set::stream)
            .filter(
                flag ->
                    !own.contains(flag)
                        && command.commandLine().getParseResult().hasMatchedOption(flag))
            .distinct()
            .sorted()
            .toList();
    if (!foreign.isEmpty()) {
      throw new BadInputException(
          "The method "
              + method
              + " does not take "
              + String.join(" or ", foreign)
              + ". "
              + (own.isEmpty()
                  ? "It has no flags."
                  : "Its flags are " + String.join(", ", new TreeSet<>(own)) + "."));
    }
    if (order != null && tolerance != null) {
      throw new BadInputException("Give --order or --tolerance, not both.");
    }
  }

  /** Returns what an engine is to do. */
  Request toReduce(Function<String, LinearSystem> loader) {
    return family().request(new MethodChoice(method, target(), margin, false, loader));
  }

  /**
   * Returns what another tool's result is held to; its order counts unless a flag says otherwise.
   */
  Request toJudge(int reducedOrder, Function<String, LinearSystem> loader) {
    Optional<Target> target = target().or(() -> Optional.of(Target.order(reducedOrder)));
    return family().request(new MethodChoice(method, target, margin, true, loader));
  }

  private Optional<Target> target() {
    return order != null
        ? Optional.of(Target.order(order))
        : Optional.ofNullable(tolerance).map(Target::tolerance);
  }

  private Stream<MethodFamily> families() {
    return Stream.of(new BalancingMethods(), hankel, krylov, modal);
  }

  private MethodFamily family() {
    return families()
        .filter(family -> family.flagsByMethod().containsKey(method))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no method '"
                        + method
                        + "'. Choose from "
                        + families()
                            .flatMap(family -> family.flagsByMethod().keySet().stream())
                            .sorted()
                            .collect(Collectors.joining(", "))
                        + "."));
  }
}
