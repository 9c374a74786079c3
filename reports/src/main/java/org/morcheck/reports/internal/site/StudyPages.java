package org.morcheck.reports.internal.site;

import java.util.List;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Journal;
import org.morcheck.reports.internal.study.Results;
import org.morcheck.reports.internal.study.Study;
import org.morcheck.reports.spi.Provenance;

/** The built-in studies, each with its plots and what they show. */
final class StudyPages {
  private StudyPages() {}

  static Chapter chapter(Settings settings, Journal journal) {
    Page page =
        new Page("studies", "Studies")
            .paragraph(
                "Correct digits are −log₁₀ of the largest distance between a model's frequency response and that"
                    + " of the exact reduced model, relative to its size. The dashed line “what the data determine”"
                    + " is the same figure for the exact answer after every entry of the system has moved by one unit"
                    + " in its last place. A loss down to that line is the problem's; any more is the algorithm's.");
    List<Study> studies = settings.studies().all();
    int points = 0;
    for (Study study : studies) {
      Results results = study.run(journal, settings.jobs());
      Study.Brief brief = study.brief();
      Provenance provenance = settings.replay("study " + brief.name());
      String data = brief.name() + ".csv";
      page.heading(brief.title()).paragraph(brief.method()).figures(results.images(provenance));
      results.findings().forEach(page::paragraph);
      results.gaps().forEach(gap -> page.note(Line.of(gap)));
      page.attach(data, results.csv())
          .note(
              Line.of("Data: ")
                  .file(data)
                  .text(". ")
                  .and(Line.note(provenance, brief.precision(), results.input())));
      points += results.readings().size();
    }
    return Chapter.of(
        page,
        studies.size()
            + " studies with "
            + points
            + " points show how many digits the methods keep, and why.",
        true);
  }
}
