package org.morcheck.fast.internal.hankel;

/**
 * Where a dilation cuts the Hankel singular values.
 *
 * @param value ε
 * @param above how many values exceed it: the stable states of the dilation
 * @param multiplicity how many count as equal to it; zero for a suboptimal level
 */
record Level(double value, int above, int multiplicity) {
  /** Returns the index after the values that count as equal to the level. */
  int end() {
    return above + multiplicity;
  }
}
