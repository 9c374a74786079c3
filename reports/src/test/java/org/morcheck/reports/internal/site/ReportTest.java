package org.morcheck.reports.internal.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.Statement;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.study.Jobs;
import org.morcheck.reports.internal.study.Journal;
import org.morcheck.reports.internal.study.Studies;
import org.morcheck.reports.spi.Format;
import org.morcheck.reports.spi.Provenance;
import org.morcheck.reports.spi.ReductionPage;
import org.morcheck.reports.spi.Section;

/** Builds a quick report once, and reads it as files and in a browser. */
class ReportTest {
  private static final String HOSTILE_NAME = "<img src=x> & [co].mat";

  @TempDir static Path folder;
  private static Report report;
  private static Map<String, String> pages;

  private static Report build(Set<Section> sections, int threads) {
    Settings settings =
        new Settings(
            new Studies(1, true),
            1,
            List.of(folder.resolve("models")),
            20,
            new Provenance("morcheck 1", 1, "morcheck report --out DIR"),
            new Jobs(threads, Progress.NONE));
    return new Report(
        sections, settings, new Journal(folder.resolve("site"), "with threads: " + threads));
  }

  @BeforeAll
  static void buildOnce() throws IOException {
    Path models = Files.createDirectory(folder.resolve("models"));
    Files.writeString(models.resolve("broken.mat"), "no model");
    // The last value should be 2⁻⁷.
    Matrix values =
        Matrix.of(8, 1, (index, only) -> Scalar.of(Math.scalb(1.0, -Math.min(index, 6))));
    ModelFiles.writeDense(
        Gallery.get("canonical-8"), Map.of("hsv", values), models.resolve(HOSTILE_NAME));
    report = build(EnumSet.allOf(Section.class), 2);
    pages = report.files(Format.HTML);
  }

  @Test
  void bothEnginesHoldAndEveryMisprintFails() {
    assertThat(report.verdict()).as("%s", report.summaries()).isEqualTo(Verdict.HOLDS);
    assertThat(report.summaries().get(Section.MISPRINTS)).startsWith("13 of 13");
  }

  @Test
  void everyPropertyHasAStatement() {
    assertThat(pages.get("properties.html"))
        .contains("error-bound")
        .doesNotContain(Statement.UNLISTED + "</h2>");
  }

  @Test
  void aModelThatCannotBeReadIsListedAndTheRestGoOn() {
    assertThat(report.summaries().get(Section.MODELS))
        .contains(
            "1 were compared and 1 could not be read",
            "Wrong published figures: hsv of " + HOSTILE_NAME);
    assertThat(pages.get("models.html"))
        .contains("broken.mat", "cannot be read", "Wrong: 1, at index 8");
  }

  @Test
  void everyChartCarriesItsProvenance() {
    assertThat(pages.entrySet().stream().filter(file -> file.getKey().endsWith(".svg")))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            file ->
                assertThat(file.getValue())
                    .containsPattern(
                        "<desc>morcheck 1; seed 1; .* digits; input checksum [0-9a-f]{16}. Replay: morcheck "));
  }

  @Test
  void theSameSeedGivesTheSameFiguresOnAnyNumberOfThreads() {
    Map<String, String> again =
        new TreeMap<>(build(EnumSet.of(Section.STUDIES), 1).files(Format.HTML));
    again.keySet().removeIf(name -> name.endsWith(".html"));
    assertThat(again).isNotEmpty();
    assertThat(pages).containsAllEntriesOf(again);
  }

  @Test
  void everyLinkOfTheMarkdownLeadsToAFile() {
    Map<String, String> files = report.files(Format.MARKDOWN);
    Pattern link = Pattern.compile("(?<!\\\\)]\\(([^)#]+)");
    assertThat(
            files.entrySet().stream()
                .filter(file -> file.getKey().endsWith(".md"))
                .flatMap(file -> link.matcher(file.getValue()).results())
                .map(match -> match.group(1)))
        .contains("counts.md", "moment-matching-error.svg", "moment-matching.csv")
        .isSubsetOf(files.keySet());
  }

  @Test
  void everyPageIsReadableInABrowserWideAndNarrow() throws IOException, InterruptedException {
    Map<String, String> files = new TreeMap<>(pages);
    files.put("reduction.html", reductionPage());
    // The inspection must be able to fail.
    files.put(
        "faulty.html",
        "<h1 style='width: 2000px'>Wide</h1><a href='index.html#nowhere'>link</a>"
            + new Chart(
                    "A title that is far too long ".repeat(4),
                    Axis.log("x"),
                    Axis.log("y"),
                    List.of())
                .toSvg());
    Path site = folder.resolve("site");
    new Journal(site, "").finish(files);

    List<String> faults =
        Browser.faults(
            site, files.keySet().stream().filter(name -> name.endsWith(".html")).toList(), folder);
    assertThat(faults).allMatch(fault -> fault.startsWith("faulty.html"));
    assertThat(String.join("\n", faults)).contains("scrolls sideways", "is broken", "is cut off");
  }

  private static String reductionPage() {
    LinearSystem system = Gallery.get("butterworth-6");
    Request request = BalancedTruncation.toOrder(3);
    LinearSystem reduced = FastEngine.create().reduce(system, request).model();
    Judgement judgement = Judge.holdingTo(Precision.DOUBLE).judge(system, reduced, request);
    return new ReductionPage(HOSTILE_NAME, "bt", system, reduced, judgement, Precision.DOUBLE)
        .render(Progress.NONE);
  }
}
