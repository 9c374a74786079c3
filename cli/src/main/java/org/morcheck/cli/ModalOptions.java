package org.morcheck.cli;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Request;
import org.morcheck.model.Target;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of modal truncation. */
final class ModalOptions implements MethodFamily {
  @Option(
      names = "--region",
      paramLabel = "BOUNDS",
      description =
          "modal: keep the poles in a region, such as 're>-2,abs<100', in place of an order.")
  private @Nullable String region;

  @Option(
      names = "--dominant",
      description =
          "modal: hold another tool's model to the most dominant modes, which reduce always keeps.")
  private boolean dominant;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Override
  public Map<String, Set<String>> flagsByMethod() {
    return Map.of("modal", Set.of("--order", "--tolerance", "--region", "--dominant"));
  }

  @Override
  public Request request(MethodChoice choice) {
    if (region != null) {
      if (Stream.of("--order", "--tolerance", "--dominant").anyMatch(this::isGiven)) {
        throw new BadInputException(
            "--region chooses the poles by itself. Leave out --order, --tolerance and --dominant.");
      }
      return new ModalTruncation(new PoleSelection.Inside(Region.parse(region)));
    }
    Target target =
        choice
            .givenTarget()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The method modal needs --order K, --tolerance T or --region BOUNDS."));
    return new ModalTruncation(
        choice.judging() && !dominant
            ? new PoleSelection.Unranked(target)
            : new PoleSelection.Dominant(target));
  }

  private boolean isGiven(String flag) {
    return command.commandLine().getParseResult().hasMatchedOption(flag);
  }
}
