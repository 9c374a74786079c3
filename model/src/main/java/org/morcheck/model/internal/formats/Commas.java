package org.morcheck.model.internal.formats;

/** What the commas in a table of numbers do. */
enum Commas {
  /** There are none, or nothing is known. */
  UNKNOWN,
  SEPARATE_CELLS,
  MARK_DECIMALS,
  /** Every row reads like 1,5: one number or two. */
  AMBIGUOUS
}
