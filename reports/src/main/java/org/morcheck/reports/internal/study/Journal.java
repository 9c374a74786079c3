package org.morcheck.reports.internal.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.reports.spi.JsonObject;
import org.morcheck.reports.spi.JsonText;

/**
 * The finished points of unfinished work, one small file each. It is cleared when the work is done,
 * so that a later run measures again: the code under test may have changed.
 */
public final class Journal {
  private static final String FOLDER = ".unfinished";

  private final Path folder;
  private final String signature;
  private final AtomicInteger recalled = new AtomicInteger();

  /**
   * Opens the journal in an output folder, and creates both.
   *
   * @param signature all that decides the results; points of another signature are not used
   */
  public Journal(Path output, String signature) {
    this.signature = Checksum.of(signature);
    folder = output.resolve(FOLDER);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot create the folder "
              + output
              + ". Choose a place that is writable and is no file.",
          e);
    }
  }

  /** Returns how many points came from an earlier run. */
  public int recalled() {
    return recalled.get();
  }

  List<Reading> recallOrRun(Study.Brief study, Task task) {
    Path file = folder.resolve(signature + "-" + Checksum.of(study + task.key()) + ".json");
    Optional<List<Reading>> known = read(file);
    if (known.isPresent()) {
      recalled.incrementAndGet();
      return known.get();
    }
    List<Reading> readings = task.work().get();
    // The interruption itself may be what made an outside command fail.
    if (readings.stream().noneMatch(reading -> reading.status() == Reading.Status.FAILED)) {
      AtomicFiles.writeString(
          file,
          JsonText.of(
              Map.of("readings", readings.stream().map(Reading::toJson).toList()),
              Precision.DOUBLE));
    }
    return readings;
  }

  private static Optional<List<Reading>> read(Path file) {
    try {
      return Optional.of(
          JsonObject.read(file, "a point").objects("readings").stream()
              .map(Reading::fromJson)
              .toList());
    } catch (BadInputException | IllegalArgumentException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** Forgets the points of this signature. */
  public void clear() {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().startsWith(signature)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot clear " + folder + ". Delete it by hand.", e);
    }
  }

  /**
   * Writes the finished work into the output folder, whole or not at all, and clears the journal.
   */
  public void finish(Map<String, String> files) {
    Map<Path, AtomicFiles.Content> contents = new LinkedHashMap<>();
    files.forEach(
        (name, text) ->
            contents.put(
                folder.resolveSibling(name),
                out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
    AtomicFiles.writeAll(contents);
    clear();
    // This fails, as it should, while the folder holds the points of other work.
    folder.toFile().delete();
  }
}
