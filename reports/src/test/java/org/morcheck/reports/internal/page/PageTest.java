package org.morcheck.reports.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.morcheck.reports.spi.Format;

class PageTest {
  private static final String HOSTILE = "<img src=x> | [a](b) *c* `d`\n# e";

  private static Map<String, String> files(Format format) {
    return new Page("page", HOSTILE)
        .heading(HOSTILE)
        .paragraph(Line.of(HOSTILE).link(HOSTILE, "other", "A heading, too"))
        .table(List.of(HOSTILE), List.of(Block.Table.row(Line.EMPTY.code(HOSTILE))))
        .files(format, Line.EMPTY);
  }

  @Test
  void textStaysTextInHtml() {
    assertThat(files(Format.HTML).get("page.html"))
        .doesNotContain("<img")
        .contains("&lt;img", "href=\"other.html#a-heading-too\"");
  }

  @Test
  void textStaysTextInMarkdown() {
    assertThat(files(Format.MARKDOWN).get("page.md"))
        .contains(
            "## \\<img src=x\\> | \\[a\\](b) \\*c\\* \\`d\\` # e\n",
            "](other.md#a-heading-too)",
            "| `` <img src=x> \\| [a](b) *c* `d` # e `` |");
  }
}
