package org.morcheck.reports.internal.site;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.misprints.Evidence;
import org.morcheck.reports.internal.misprints.Misprint;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;
import org.morcheck.reports.spi.Provenance;

/** Each misprint of the sources, with its counterexample. */
final class MisprintPage {
  private static final int SHOWN_DIGITS = 6;

  private MisprintPage() {}

  static Chapter chapter(Settings settings) {
    List<Misprint> misprints = Misprint.all();
    List<Evidence> evidence =
        settings.jobs().map("Counterexamples", misprints, misprint -> misprint.evidence().get());
    Page page =
        new Page("misprints", "Misprints")
            .paragraph(
                "These statements in the sources are wrong or incomplete. morcheck implements the corrections."
                    + " A wrong formula is run both ways; a wrong count is counted.");
    for (int index = 0; index < misprints.size(); index++) {
      add(
          page,
          misprints.get(index),
          evidence.get(index),
          settings.replay("report --only misprints"));
    }
    long refuted = evidence.stream().filter(Evidence::refutes).count();
    return Chapter.of(
        page,
        refuted
            + " of "
            + misprints.size()
            + " printed statements fail on a computed counterexample.",
        refuted == misprints.size());
  }

  private static void add(Page page, Misprint misprint, Evidence evidence, Provenance provenance) {
    List<String> headers = new ArrayList<>(List.of("Quantity"));
    List<Line> cells = new ArrayList<>(List.of(Line.of(evidence.quantity())));
    evidence
        .figures()
        .forEach(
            (label, figure) -> {
              headers.add(label);
              cells.add(Line.of(figure.toString(SHOWN_DIGITS)));
            });
    page.heading(misprint.title())
        .paragraph(misprint.correction())
        .paragraph("Counterexample: " + misprint.example())
        .table(headers, List.of(cells));
    if (!evidence.refutes()) {
      page.paragraph(
          Line.EMPTY.marked(Verdict.VIOLATED, "These figures do not bear the correction out."));
    }
    page.note(
        Line.of(misprint.source().citation() + ". ")
            .and(
                Line.note(
                    provenance,
                    "the reference at " + Misprint.DIGITS + " digits",
                    Checksum.of(evidence.input()))));
  }
}
