package org.morcheck.oracle.internal.misprints;

/** The texts that the methods are taken from. */
public enum Source {
  HANKEL(
      "The survey of Hankel-norm approximation and balancing that morcheck follows (an unsigned extract)"),
  MOMENTS("Summary of moment-matching methods (unsigned notes)"),
  FILTERS(
      "Rational approximations of pre-filtered transfer functions, Numerical Algorithms 20 (1999) 331–342"),
  TRUNCATION(
      "K. Gallivan, A. Vandendorpe and P. Van Dooren, Model reduction via truncation: an interpolation point of view, Linear Algebra Appl. 375 (2003) 115–134");

  private final String citation;

  Source(String citation) {
    this.citation = citation;
  }

  /** Returns the citation. */
  public String citation() {
    return citation;
  }
}
