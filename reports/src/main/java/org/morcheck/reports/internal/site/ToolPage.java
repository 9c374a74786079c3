package org.morcheck.reports.internal.site;

import java.util.List;
import org.morcheck.model.Rational;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.spi.JsonObject;

/** The audit of other people's tools, as {@code benchmarks/tools} stored it. */
final class ToolPage {
  private static final String NAME = "tools";

  private ToolPage() {}

  static Chapter chapter() {
    JsonObject stored = JsonObject.resource(ToolPage.class, "tools.json");
    List<JsonObject> findings = stored.objects("findings");
    List<JsonObject> audits = stored.objects("audits");
    long faults = findings.stream().filter(finding -> finding.text("kind").equals("fault")).count();
    String summary =
        "%d audits of Octave's control package, python-control and Slycot find %d faults, and %d conventions, limits or losses of accuracy."
            .formatted(audits.size(), faults, findings.size() - faults);
    Page page =
        new Page(NAME, "Other tools")
            .paragraph(summary + " The versions are " + stored.text("versions") + ".")
            .paragraph(
                "Each routine ran as a worker on the default families, on "
                    + stored.integer("tries")
                    + " systems for each kind of time, and was held to double precision. Every violation was shrunk. The tool then ran on each"
                    + " shrunk case again, and mpmath measured its error at 60 digits, with none of morcheck's code. The kinds of finding"
                    + " are model-labelled, from the tools' own documentation.");
    for (int index = 0; index < findings.size(); index++) {
      add(page, findings.get(index), index + 1);
    }
    page.heading("Counts")
        .table(
            List.of(
                "Tool", "Routine", "Method", "Time", "Holds", "Undecided", "Violated", "Findings"),
            audits.stream().map(audit -> row(audit, findings)).toList())
        .note(
            Line.of(
                    "These figures are stored, so that the report builds without the tools. Measure them again with ")
                .code("benchmarks/tools/audit_tools.py"));
    return Chapter.of(page, summary, true);
  }

  private static String title(JsonObject finding, int number) {
    return number + ". " + finding.text("title");
  }

  private static void add(Page page, JsonObject finding, int number) {
    List<Rational> errors = finding.figures("errors");
    String file = "tool-case-" + number + ".json";
    String confirmed =
        errors.isEmpty()
            ? "The tool raised an error on each again."
            : "On %d of them mpmath finds relative errors from %s to %s%s."
                .formatted(
                    errors.size(),
                    errors.get(0).toString(2),
                    errors.get(errors.size() - 1).toString(2),
                    errors.size() < finding.integer("cases")
                        ? "; on the others the tool raised an error again"
                        : "");
    page.heading(title(finding, number))
        .paragraph("A " + finding.text("kind") + ". " + finding.text("why"))
        .listing(finding.text("code"))
        .paragraph("This prints:")
        .listing(finding.text("output"))
        .attach(file, finding.text("smallest") + "\n")
        .note(
            Line.of(
                    "Shrunk cases: "
                        + finding.integer("cases")
                        + ". "
                        + confirmed
                        + " The smallest, from "
                        + finding.text("audits")
                        + ": ")
                .file(file));
  }

  private static List<Line> row(JsonObject audit, List<JsonObject> findings) {
    Line links = Line.EMPTY;
    for (Rational figure : audit.figures("findings")) {
      int number = figure.numerator().intValueExact();
      links =
          links
              .link(Integer.toString(number), NAME, title(findings.get(number - 1), number))
              .text(" ");
    }
    return Block.Table.row(
        audit.text("tool"),
        Line.EMPTY.code(audit.text("routine")),
        audit.text("method"),
        audit.text("time"),
        audit.integer("holds"),
        audit.integer("undecided"),
        audit.integer("violated"),
        links);
  }
}
