package org.morcheck.reports.internal.page;

import java.util.List;
import java.util.stream.Stream;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.spi.Provenance;

/** A run of text. Whatever it holds stays text: markup comes from the kinds of its spans alone. */
public record Line(List<Span> spans) {
  /** The line with no text. */
  public static final Line EMPTY = new Line(List.of());

  /** How a span is shown. */
  public enum Kind {
    PLAIN,
    CODE,
    /** Leads to the page whose name is the target, which may end in an anchor. */
    PAGE,
    /** Leads to the attached file whose name is the target. */
    FILE,
    /** The target is the verdict, whose mark precedes the text. */
    VERDICT
  }

  /** A piece of a line. */
  public record Span(Kind kind, String text, String target) {}

  /** Returns plain text. */
  public static Line of(String text) {
    return EMPTY.text(text);
  }

  /** Returns the note that stands under a figure. */
  public static Line note(Provenance provenance, String precision, String input) {
    return of(provenance.facts(precision, input)).code(provenance.replay());
  }

  /** Appends plain text. */
  public Line text(String text) {
    return with(Kind.PLAIN, text, "");
  }

  /** Appends a name or a command. */
  public Line code(String text) {
    return with(Kind.CODE, text, "");
  }

  /** Appends a link to a page. */
  public Line link(String text, String page) {
    return with(Kind.PAGE, text, page);
  }

  /** Appends a link to a heading of a page. */
  public Line link(String text, String page, String heading) {
    return link(text, page + "#" + Block.Heading.anchor(heading));
  }

  /** Appends a link to an attached file. */
  public Line file(String name) {
    return with(Kind.FILE, name, name);
  }

  /** Appends text behind the mark of a verdict. */
  public Line marked(Verdict verdict, String text) {
    return with(Kind.VERDICT, text, verdict.toString());
  }

  /** Appends another line. */
  public Line and(Line more) {
    return new Line(Stream.concat(spans.stream(), more.spans.stream()).toList());
  }

  private Line with(Kind kind, String text, String target) {
    return and(new Line(List.of(new Span(kind, text.replaceAll("\\p{Cntrl}", " "), target))));
  }

  int length() {
    return spans.stream().mapToInt(span -> span.text().length()).sum();
  }
}
