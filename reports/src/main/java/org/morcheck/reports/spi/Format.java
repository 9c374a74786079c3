package org.morcheck.reports.spi;

/** What pages are written as. */
public enum Format {
  /** Self-contained pages with no scripts. */
  HTML(".html", "index"),
  /** For a repository browser, with the charts in SVG files. */
  MARKDOWN(".md", "README");

  /** The name of the front page. Its file is the one that a browser of this format opens first. */
  public static final String FRONT = "index";

  private final String extension;
  private final String front;

  Format(String extension, String front) {
    this.front = front;
    this.extension = extension;
  }

  /** Returns the file name of a page, followed by its anchor if it has one. */
  public String address(String page) {
    int anchor = page.contains("#") ? page.indexOf('#') : page.length();
    String name = page.substring(0, anchor);
    return (name.equals(FRONT) ? front : name) + extension + page.substring(anchor);
  }
}
