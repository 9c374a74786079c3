package org.morcheck.reports.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A part of a page. */
public sealed interface Block {
  /** The title of a section. */
  record Heading(String text) implements Block {
    /** Returns the anchor that repository browsers give a heading. */
    static String anchor(String text) {
      return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
    }
  }

  /** A paragraph; a small one is a side note. */
  record Paragraph(Line line, boolean small) implements Block {}

  /** A table with one header row; a matrix is set tight, with rules between its columns. */
  record Table(List<Line> headers, List<List<Line>> rows, boolean matrix) implements Block {
    /** Returns a row whose cells are lines, or else the plain text of any other object. */
    public static List<Line> row(Object... cells) {
      return Arrays.stream(cells)
          .map(cell -> cell instanceof Line line ? line : Line.of(cell.toString()))
          .toList();
    }
  }

  /** Lines of a program, or of its output. */
  record Listing(String text) implements Block {}

  /** Charts that stand side by side where there is room. */
  record Figures(List<Image> images) implements Block {}

  /** A chart, as the SVG file that holds it. */
  record Image(String file, String title, String svg) {}
}
