package org.morcheck.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.morcheck.reports.spi.Format;

/** A page under construction, with the files that go with it. */
public final class Page {
  private final String name;
  private final String title;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<String, String> attachments = new TreeMap<>();

  /** Starts a page whose file has this name, with the extension of a format. */
  public Page(String name, String title) {
    this.name = name;
    this.title = title;
  }

  /** Adds the title of a section. */
  public Page heading(String text) {
    return add(new Block.Heading(text));
  }

  /** Adds a paragraph of plain text. */
  public Page paragraph(String text) {
    return paragraph(Line.of(text));
  }

  /** Adds a paragraph. */
  public Page paragraph(Line line) {
    return add(new Block.Paragraph(line, false));
  }

  /** Adds a side note. */
  public Page note(Line line) {
    return add(new Block.Paragraph(line, true));
  }

  /** Adds lines of a program, or of its output. */
  public Page listing(String text) {
    return add(new Block.Listing(text));
  }

  /** Adds a table. */
  public Page table(List<String> headers, List<List<Line>> rows) {
    return add(new Block.Table(headers.stream().map(Line::of).toList(), rows, false));
  }

  /** Adds a table of many narrow columns. */
  public Page matrix(List<Line> headers, List<List<Line>> rows) {
    return add(new Block.Table(headers, rows, true));
  }

  /** Adds charts, and attaches their files. */
  public Page figures(List<Block.Image> images) {
    images.forEach(image -> attach(image.file(), image.svg()));
    return add(new Block.Figures(images));
  }

  /** Attaches a file, which a {@link Line} can link to. */
  public Page attach(String file, String content) {
    attachments.put(file, content);
    return this;
  }

  private Page add(Block block) {
    blocks.add(block);
    return this;
  }

  /** Returns the name that links use. */
  public String name() {
    return name;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the page's file and its attachments, by name. */
  public Map<String, String> files(Format format, Line navigation) {
    Map<String, String> files = new TreeMap<>(attachments);
    files.put(format.address(name), render(format, navigation));
    return files;
  }

  /** Returns the page's own file. */
  public String render(Format format, Line navigation) {
    return format == Format.HTML
        ? Html.render(title, navigation, blocks)
        : Markdown.render(title, navigation, blocks);
  }
}
