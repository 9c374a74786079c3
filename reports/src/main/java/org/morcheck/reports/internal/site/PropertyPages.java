package org.morcheck.reports.internal.site;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Engine;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Verdict;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.Statement;
import org.morcheck.reports.internal.misprints.Source;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;

/** Audits both engines, and shows the counts: by group on the front page, and in full behind it. */
final class PropertyPages {
  private static final String COUNTS = "counts";
  private static final String STATEMENTS = "properties";
  private static final int REFERENCE_DIGITS = 24;
  private static final String PRECISION =
      "the fast engine held to double, the reference to " + REFERENCE_DIGITS + " digits";

  private final Settings settings;
  private final Map<String, Statement> statements = Statement.catalogue();

  /** The audits of the fast engine and of the reference, by operation. */
  private final Map<String, List<Audit>> audits = new LinkedHashMap<>();

  PropertyPages(Settings settings) {
    this.settings = settings;
    record Job(String row, Engine engine) {}
    List<Job> jobs =
        Audit.rows().stream()
            .flatMap(
                row ->
                    Stream.of(
                        new Job(row, FastEngine.create()),
                        new Job(row, ReferenceEngine.withDigits(REFERENCE_DIGITS))))
            .toList();
    List<Audit> done =
        settings
            .jobs()
            .map("Auditing both engines", jobs, job -> Audit.of(job.row(), job.engine(), settings));
    for (int index = 0; index < jobs.size(); index++) {
      audits.computeIfAbsent(jobs.get(index).row(), row -> new ArrayList<>()).add(done.get(index));
    }
    properties(done)
        .forEach(
            property ->
                statements.putIfAbsent(
                    property,
                    new Statement(property, Statement.UNLISTED, "Not in the catalogue.", "")));
  }

  private static Set<String> properties(List<Audit> audits) {
    return audits.stream()
        .flatMap(audit -> audit.byProperty().keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Puts the overview on the front page, and returns the pages behind it. */
  Chapter chapter(Page front) {
    List<Audit> all = audits.values().stream().flatMap(List::stream).toList();
    front.paragraph(
        Line.of(
                "Verdicts on "
                    + settings.tries()
                    + " generated systems for each method, and then on their checks. Each cell counts fast engine / reference: ")
            .marked(Verdict.HOLDS, "holds")
            .text(", ")
            .marked(Verdict.VIOLATED, "violated")
            .text(", ")
            .marked(Verdict.UNDECIDED, "undecided")
            .text(". Counts of zero are left out."));
    overview(front);
    front.note(
        Line.note(
            Audit.replayOfAll(settings),
            PRECISION,
            Checksum.ofAll(all.stream().map(Audit::input))));
    Tally checks = sum(all.stream().flatMap(audit -> audit.byProperty().values().stream()));
    return new Chapter(
        List.of(statementPage(), countPage()),
        "Of "
            + checks.total()
            + " checks of "
            + properties(all).size()
            + " properties, "
            + checks.holds()
            + " hold, "
            + checks.violated()
            + " are violated and "
            + checks.undecided()
            + " are undecided.",
        checks.verdict());
  }

  private static Tally sum(Stream<Tally> tallies) {
    return tallies.reduce(Tally.NONE, Tally::plus);
  }

  private List<String> groups() {
    return statements.values().stream().map(Statement::group).distinct().toList();
  }

  private Stream<Statement> statementsOf(String group) {
    return statements.values().stream().filter(statement -> statement.group().equals(group));
  }

  private void overview(Page front) {
    List<List<Line>> rows = new ArrayList<>();
    audits.forEach(
        (row, pair) -> {
          List<Line> cells = new ArrayList<>(List.of(Line.EMPTY.link(row, COUNTS, row)));
          cells.add(cell(pair.get(0).systems(), pair.get(1).systems()));
          for (String group : groups()) {
            cells.add(cell(inGroup(pair.get(0), group), inGroup(pair.get(1), group)));
          }
          rows.add(cells);
        });
    Stream<Line> columns =
        groups().stream().map(group -> Line.EMPTY.link(group, STATEMENTS, group));
    front.matrix(
        Stream.concat(Stream.of(Line.of("Method"), Line.of("Systems")), columns).toList(), rows);
  }

  private Tally inGroup(Audit audit, String group) {
    return sum(
        statementsOf(group)
            .map(statement -> audit.byProperty().getOrDefault(statement.property(), Tally.NONE)));
  }

  private static Line cell(Tally fast, Tally reference) {
    return fast.total() + reference.total() == 0
        ? Line.EMPTY
        : marks(fast).text(" / ").and(marks(reference));
  }

  private static Line marks(Tally tally) {
    Line line = tally.total() == 0 ? Line.of("–") : Line.EMPTY;
    Map<Verdict, Long> counts =
        new EnumMap<>(
            Map.of(
                Verdict.HOLDS,
                tally.holds(),
                Verdict.UNDECIDED,
                tally.undecided(),
                Verdict.VIOLATED,
                tally.violated()));
    for (Map.Entry<Verdict, Long> count : counts.entrySet()) {
      if (count.getValue() > 0) {
        line =
            (line.spans().isEmpty() ? line : line.text(" "))
                .marked(count.getKey(), count.getValue().toString());
      }
    }
    return line;
  }

  private Page statementPage() {
    Page page =
        new Page(STATEMENTS, "Properties")
            .paragraph(
                Line.of(
                        "H is the original and Ĥ the result, of order k; σ₁ ≥ … ≥ σₙ are the Hankel singular values,"
                            + " and the tail is σₖ₊₁ + … + σₙ. Each property is judged in high precision, with an"
                            + " allowance that is measured on the system itself. A property with no counts is checked"
                            + " only on request, or counted only when it fails, or applied to none of these systems. The ")
                    .link("counts by method", COUNTS)
                    .text(" come with their replay commands."));
    for (String group : groups()) {
      page.heading(group)
          .table(
              List.of("Property", "Statement", "Source", "Fast / reference"),
              statementsOf(group)
                  .map(
                      statement ->
                          Block.Table.row(
                              Line.EMPTY.code(statement.property()),
                              statement.claim(),
                              statement.source(),
                              cell(total(statement, 0), total(statement, 1))))
                  .toList());
    }
    page.heading("Sources")
        .paragraph(
            "“Definition” marks a claim that follows from what the method or the quantity is.");
    for (Source source : Source.values()) {
      page.paragraph(source.label() + ": " + source.citation() + ".");
    }
    return page;
  }

  private Tally total(Statement statement, int engine) {
    return sum(
        audits.values().stream()
            .map(
                pair ->
                    pair.get(engine).byProperty().getOrDefault(statement.property(), Tally.NONE)));
  }

  private Page countPage() {
    Page page =
        new Page(COUNTS, "Counts by method")
            .paragraph(
                "The systems are continuous or discrete, with up to "
                    + Audit.SCOPE.stateLimit()
                    + " states and "
                    + Audit.SCOPE.channelLimit()
                    + " inputs and outputs. They are drawn"
                    + " from these families, as far as the method is defined on them: "
                    + Audit.SCOPE.families().stream()
                        .sorted()
                        .map(Family::toString)
                        .collect(Collectors.joining(", "))
                    + "."
                    + " The row info judges norms, gramians and realisations. The row embed finds the bases"
                    + " behind balanced truncations of stable, minimal SISO systems.");
    audits.forEach(
        (row, pair) -> {
          List<List<Line>> rows = new ArrayList<>();
          rows.add(counts(Line.of("whole results"), pair.stream().map(Audit::systems)));
          for (String property : properties(pair)) {
            rows.add(
                counts(
                    Line.EMPTY.link(
                        property,
                        STATEMENTS,
                        Objects.requireNonNull(statements.get(property)).group()),
                    pair.stream()
                        .map(audit -> audit.byProperty().getOrDefault(property, Tally.NONE))));
          }
          page.heading(row).table(List.of("Property", "Fast", "Reference"), rows);
          pair.forEach(
              audit ->
                  audit
                      .violation()
                      .ifPresent(
                          found ->
                              page.paragraph(
                                  Line.EMPTY.marked(Verdict.VIOLATED, "Violated: ").text(found))));
          page.note(note(pair.get(0), "the fast engine in double"))
              .note(note(pair.get(1), "the reference at " + REFERENCE_DIGITS + " digits"));
        });
    return page;
  }

  private Line note(Audit audit, String precision) {
    return Line.note(settings.provenance().replayedBy(audit.replay()), precision, audit.input());
  }

  private static List<Line> counts(Line name, Stream<Tally> tallies) {
    return Stream.concat(Stream.of(name), tallies.map(PropertyPages::marks)).toList();
  }
}
