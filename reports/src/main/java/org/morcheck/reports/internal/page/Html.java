package org.morcheck.reports.internal.page;

import com.samskivert.mustache.Escapers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.morcheck.reports.internal.Templates;
import org.morcheck.reports.spi.Format;

/** Renders a page through its template. */
final class Html {
  /** A longer cell may wrap. */
  private static final int SHORT_CELL = 28;

  private Html() {}

  static String render(String title, Line navigation, List<Block> blocks) {
    return Templates.render(
        "page.html",
        Map.of(
            "title", title,
            "navigation", inline(navigation),
            "blocks", blocks.stream().map(Html::values).toList()));
  }

  private static Map<String, Object> values(Block block) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "heading",
                false,
                "paragraph",
                false,
                "table",
                false,
                "figures",
                false,
                "listing",
                false));
    if (block instanceof Block.Heading heading) {
      values.put(
          "heading",
          Map.of("text", heading.text(), "anchor", Block.Heading.anchor(heading.text())));
    } else if (block instanceof Block.Paragraph paragraph) {
      values.put("paragraph", Map.of("line", inline(paragraph.line()), "small", paragraph.small()));
    } else if (block instanceof Block.Table table) {
      values.put(
          "table",
          Map.of(
              "matrix",
              table.matrix(),
              "headers",
              table.headers().stream().map(Html::inline).toList(),
              "rows",
              table.rows().stream().map(row -> row.stream().map(Html::cell).toList()).toList()));
    } else if (block instanceof Block.Listing listing) {
      values.put("listing", Map.of("text", listing.text()));
    } else if (block instanceof Block.Figures figures) {
      values.put(
          "figures", Map.of("images", figures.images().stream().map(Block.Image::svg).toList()));
    }
    return values;
  }

  private static Map<String, String> cell(Line line) {
    return Map.of("line", inline(line), "kind", line.length() > SHORT_CELL ? "prose" : "figure");
  }

  private static String inline(Line line) {
    return line.spans().stream().map(Html::inline).collect(Collectors.joining());
  }

  private static String inline(Line.Span span) {
    String text = Escapers.HTML.escape(span.text());
    String target = Escapers.HTML.escape(span.target());
    return switch (span.kind()) {
      case PLAIN -> text;
      case CODE -> "<code>" + text + "</code>";
      case PAGE -> "<a href=\"" + Format.HTML.address(target) + "\">" + text + "</a>";
      case FILE -> "<a href=\"" + target + "\">" + text + "</a>";
      case VERDICT -> "<span class=\"" + target + "\" title=\"" + target + "\">" + text + "</span>";
    };
  }
}
