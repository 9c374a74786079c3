package org.morcheck.reports.internal.site;

import java.util.List;
import java.util.Optional;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Detection;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;

/** The bugs that are planted on purpose, and what caught them. */
final class FaultPage {
  private static final int TRIES = 300;

  private FaultPage() {}

  static Chapter chapter(Settings settings) {
    List<Fault> faults = List.of(Fault.values());
    List<Fault> hunted = settings.studies().quick() ? faults.subList(0, 2) : faults;
    List<Detection> detections =
        settings.jobs().map("Planted faults", hunted, fault -> fault.hunt(settings.seed(), TRIES));
    long caught = detections.stream().filter(Detection::isCaught).count();
    String summary =
        "The audit caught "
            + caught
            + " of "
            + hunted.size()
            + " planted faults"
            + Detection.medianStates(detections)
                .map(states -> "; the median counterexample has " + states + " states.")
                .orElse(".");
    Page page =
        new Page("faults", "Planted faults")
            .paragraph(
                "A check that cannot fail proves nothing. Each fault here is switched on inside a textbook routine,"
                    + " which is then audited like anyone's code, on up to "
                    + TRIES
                    + " systems. "
                    + summary
                    + " The faults were written with the checks in view, so this is no rate for unseen faults.")
            .table(
                List.of("Fault", "Kind", "What is wrong", "Caught by", "At try", "States"),
                detections.stream().map(FaultPage::row).toList())
            .note(
                Line.note(
                    settings
                        .provenance()
                        .replayedBy("morcheck faults --tries " + TRIES + settings.seedFlag()),
                    "results held to double",
                    Checksum.of(hunted + " " + TRIES + " " + settings.seed())));
    // An escape violates no property, but it weakens what "holds" is worth.
    return new Chapter(
        List.of(page), summary, caught == hunted.size() ? Verdict.HOLDS : Verdict.UNDECIDED);
  }

  private static List<Line> row(Detection detection) {
    Fault fault = detection.fault();
    Optional<Counterexample> found = detection.counterexample();
    return Block.Table.row(
        Line.EMPTY.code(fault.toString()),
        fault.kind(),
        fault.description(),
        found
            .map(example -> Line.EMPTY.code(example.finding().property()))
            .orElse(Line.EMPTY.marked(Verdict.VIOLATED, "escaped")),
        found.isPresent() ? Long.toString(detection.tries()) : "",
        found.map(example -> Integer.toString(example.states())).orElse(""));
  }
}
