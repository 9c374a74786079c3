package org.morcheck.reports.internal.page;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.reports.spi.Format;

/** Renders a page as GitHub-flavoured Markdown. */
final class Markdown {
  private static final Pattern SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>&$~]");
  private static final Map<String, String> MARKS =
      Map.of("holds", "✓", "violated", "✗", "undecided", "?");
  private static final String NO_BREAK_SPACE = "\u00a0";

  private Markdown() {}

  static String render(String title, Line navigation, List<Block> blocks) {
    return Stream.concat(
            Stream.of(inline(navigation), "# " + escape(title)),
            blocks.stream().map(Markdown::render))
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  private static String render(Block block) {
    if (block instanceof Block.Heading heading) {
      return "## " + escape(heading.text());
    }
    if (block instanceof Block.Paragraph paragraph) {
      return (paragraph.small() ? "> " : "") + inline(paragraph.line());
    }
    if (block instanceof Block.Listing listing) {
      return listing.text().indent(4).stripTrailing();
    }
    if (block instanceof Block.Table table) {
      return Stream.concat(
              Stream.of(
                  row(table.headers().stream().map(Markdown::inline)),
                  row(table.headers().stream().map(header -> "---"))),
              table.rows().stream().map(cells -> row(cells.stream().map(Markdown::inline))))
          .collect(Collectors.joining("\n"));
    }
    return ((Block.Figures) block)
        .images().stream()
            .map(image -> "![" + escape(image.title()) + "](" + image.file() + ")")
            .collect(Collectors.joining("\n"));
  }

  private static String row(Stream<String> cells) {
    return cells
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String inline(Line line) {
    return line.spans().stream().map(Markdown::inline).collect(Collectors.joining());
  }

  private static String inline(Line.Span span) {
    String text = escape(span.text());
    return switch (span.kind()) {
      case PLAIN -> text;
      case CODE -> code(span.text());
      case PAGE -> "[" + text + "](" + Format.MARKDOWN.address(span.target()) + ")";
      case FILE -> "[" + text + "](" + span.target() + ")";
      case VERDICT -> MARKS.get(span.target()) + NO_BREAK_SPACE + text;
    };
  }

  /** A code span has no escapes; its fence must be longer than any run of backticks inside. */
  private static String code(String text) {
    String fence = "`";
    while (text.contains(fence)) {
      fence += "`";
    }
    String padding = fence.length() > 1 ? " " : "";
    return fence + padding + text + padding + fence;
  }

  private static String escape(String text) {
    return SPECIAL.matcher(text.replaceAll("\\p{Cntrl}", " ")).replaceAll("\\\\$0");
  }
}
