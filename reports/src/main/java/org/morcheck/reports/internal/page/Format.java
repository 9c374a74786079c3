package org.morcheck.reports.internal.page;

/** What pages are written as. */
public enum Format {
  /** Self-contained pages with no scripts. */
  HTML(".html"),
  /** For a repository browser, with the charts in SVG files. */
  MARKDOWN(".md");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** Returns the file name of a page, followed by its anchor if it has one. */
  public String address(String page) {
    int anchor = page.contains("#") ? page.indexOf('#') : page.length();
    return page.substring(0, anchor) + extension + page.substring(anchor);
  }
}
