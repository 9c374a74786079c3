package org.morcheck.reports.spi;

import java.util.Locale;

/** A part of the report that can be built on its own. */
public enum Section {
  PROPERTIES,
  STUDIES,
  ANSWERS,
  MISPRINTS,
  FAULTS,
  TOOLS,
  MODELS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
