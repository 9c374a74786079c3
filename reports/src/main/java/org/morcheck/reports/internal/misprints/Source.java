package org.morcheck.reports.internal.misprints;

/** The texts that the methods are taken from. */
public enum Source {
  HANKEL(
      "Antoulas",
      "A. C. Antoulas, Approximation of linear dynamical systems, Wiley Encyclopedia of Electrical and Electronics Engineering (1999)"),
  MOMENTS("Moment notes", "Summary of moment-matching methods (unsigned notes)"),
  FILTERS(
      "Pre-filtering",
      "Rational approximations of pre-filtered transfer functions, Numerical Algorithms 20 (1999) 331–342"),
  TRUNCATION(
      "Gallivan et al.",
      "K. Gallivan, A. Vandendorpe and P. Van Dooren, Model reduction via truncation: an interpolation point of view, Linear Algebra Appl. 375 (2003) 115–134");

  private final String label;
  private final String citation;

  Source(String label, String citation) {
    this.label = label;
    this.citation = citation;
  }

  /** Returns the short name that statements cite it by. */
  public String label() {
    return label;
  }

  /** Returns the citation. */
  public String citation() {
    return citation;
  }
}
