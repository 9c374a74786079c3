package org.morcheck.oracle.internal.generate;

/**
 * The size and kind of a system.
 *
 * @param states the number of states
 * @param inputs the number of inputs
 * @param outputs the number of outputs
 * @param discrete whether time is discrete
 * @param feedthrough whether D is non-zero
 */
public record Shape(int states, int inputs, int outputs, boolean discrete, boolean feedthrough) {
  Shape withStates(int count) {
    return new Shape(count, inputs, outputs, discrete, feedthrough);
  }

  Shape squared() {
    return new Shape(states, inputs, inputs, discrete, feedthrough);
  }
}
