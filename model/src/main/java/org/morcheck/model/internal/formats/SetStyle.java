package org.morcheck.model.internal.formats;

import java.util.function.Supplier;

/**
 * How the tables of one set were written. Its square matrix is read first and fits in one way only,
 * so it settles what is in doubt about the others.
 */
final class SetStyle {
  /** What a table holds beside its entries. */
  enum Layout {
    PLAIN,
    NUMBERED_COLUMNS,
    NUMBERED_ROWS,
    TRIPLETS
  }

  private final Supplier<Commas> commas;
  private Layout layout = Layout.PLAIN;

  SetStyle(Supplier<Commas> commas) {
    this.commas = commas;
  }

  /** Returns the style of a file that belongs to no set. */
  static SetStyle unknown() {
    return new SetStyle(() -> Commas.UNKNOWN);
  }

  /** Reads the square matrix again, so ask only in doubt. */
  Commas commas() {
    return commas.get();
  }

  boolean is(Layout other) {
    return layout == other;
  }

  void learn(Layout found) {
    layout = found;
  }
}
