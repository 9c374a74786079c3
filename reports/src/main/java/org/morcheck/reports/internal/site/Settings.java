package org.morcheck.reports.internal.site;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.reports.internal.study.Jobs;
import org.morcheck.reports.internal.study.Studies;
import org.morcheck.reports.spi.Provenance;

/**
 * What a report covers, and how it runs.
 *
 * @param studies the built-in studies, with the seed
 * @param tries the systems for each method and engine
 * @param modelFolders where benchmark models lie
 * @param referenceStates the largest benchmark that the reference analyses
 * @param provenance that of the whole report
 * @param jobs runs the work
 */
public record Settings(
    Studies studies,
    int tries,
    List<Path> modelFolders,
    int referenceStates,
    Provenance provenance,
    Jobs jobs) {
  /** Fails ahead of the long work. */
  public Settings {
    if (tries < 1 || referenceStates < 0) {
      throw new BadInputException(
          "Give --tries of 1 or more, and --reference-states of 0 or more.");
    }
    for (Path folder : modelFolders) {
      if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
        throw new BadInputException(
            "There is no readable folder " + folder + ". Give --models a folder of models.");
      }
    }
  }

  long seed() {
    return studies.seed();
  }

  /**
   * Spells the seed as the commands do in their own provenance, so that a replay gives the same
   * bytes.
   */
  String seedFlag() {
    return (seed() < 0 ? " --seed=" : " --seed ") + seed();
  }

  /** Returns the provenance of a figure that these words of a command compute. */
  Provenance replay(String words) {
    return provenance.replayedBy(
        "morcheck " + words + seedFlag() + (studies.quick() ? " --quick" : "") + " --out DIR");
  }
}
