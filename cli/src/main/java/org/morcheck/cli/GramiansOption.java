package org.morcheck.cli;

import java.util.Arrays;
import org.morcheck.model.BadInputException;
import org.morcheck.model.GramianForm;
import picocli.CommandLine.Option;

/** The flag that forces dense or low-rank gramians. */
final class GramiansOption {
  @Option(
      names = "--gramians",
      paramLabel = "auto|dense|low-rank",
      description =
          "How bt, spa, hna and info hold the gramians (default: auto, which is low-rank for a"
              + " sparse model of over 2000 states).")
  private String name = GramianForm.AUTO.toString();

  GramianForm form() {
    return Arrays.stream(GramianForm.values())
        .filter(form -> form.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There are no gramians '" + name + "'. Choose auto, dense or low-rank."));
  }
}
