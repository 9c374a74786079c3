package org.morcheck.reports.internal.site;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Journal;
import org.morcheck.reports.spi.Format;
import org.morcheck.reports.spi.Section;

/** The whole correctness report, computed. */
public final class Report {

  private final Page front = new Page(Format.FRONT, "morcheck: correctness report");
  private final Map<Section, Chapter> chapters = new EnumMap<>(Section.class);

  /** Computes the chosen sections. */
  public Report(Set<Section> sections, Settings settings, Journal journal) {
    for (Section section : EnumSet.copyOf(sections)) {
      chapters.put(
          section,
          switch (section) {
            case PROPERTIES -> new PropertyPages(settings).chapter(front);
            case STUDIES -> StudyPages.chapter(settings, journal);
            case ANSWERS -> KnownAnswers.chapter(settings);
            case MISPRINTS -> MisprintPage.chapter(settings);
            case FAULTS -> FaultPage.chapter(settings);
            case TOOLS -> ToolPage.chapter();
            case MODELS -> ModelPage.chapter(settings);
          });
    }
    front.heading("Contents");
    for (Chapter chapter : chapters.values()) {
      Page first = chapter.pages().get(0);
      front.paragraph(Line.EMPTY.link(first.title(), first.name()).text(". " + chapter.summary()));
    }
    front.note(
        Line.of(
                "Every figure is computed. The same seed gives the same figures; the last digits of"
                    + " results in double can differ between processors. Built by "
                    + settings.provenance().version()
                    + ": ")
            .code(settings.provenance().replay()));
  }

  /** Returns the worst verdict on morcheck's own results. */
  public Verdict verdict() {
    return chapters.values().stream().map(Chapter::verdict).reduce(Verdict.HOLDS, Verdict::and);
  }

  /** Returns a sentence on each section. */
  public Map<Section, String> summaries() {
    Map<Section, String> summaries = new EnumMap<>(Section.class);
    chapters.forEach((section, chapter) -> summaries.put(section, chapter.summary()));
    return summaries;
  }

  /** Returns the content of every file, by name. */
  public Map<String, String> files(Format format) {
    Line navigation = Line.EMPTY.link("Overview", Format.FRONT);
    for (Chapter chapter : chapters.values()) {
      Page first = chapter.pages().get(0);
      navigation = navigation.text(" · ").link(first.title(), first.name());
    }
    Map<String, String> files = new TreeMap<>(front.files(format, navigation));
    for (Chapter chapter : chapters.values()) {
      for (Page page : chapter.pages()) {
        files.putAll(page.files(format, navigation));
      }
    }
    return files;
  }
}
