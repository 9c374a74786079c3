package org.morcheck.oracle.spi;

import java.util.List;
import java.util.Optional;

/**
 * What an audit made of a planted fault.
 *
 * @param fault the fault
 * @param tries the try at which it was caught, or all that were made if it escaped
 * @param counterexample the shrunk failure; empty if it escaped
 */
public record Detection(Fault fault, long tries, Optional<Counterexample> counterexample) {
  /** Returns whether the audit found a violation. */
  public boolean isCaught() {
    return counterexample.isPresent();
  }

  /** Returns the median size of the counterexamples, the upper of two; empty if there is none. */
  public static Optional<Integer> medianStates(List<Detection> detections) {
    List<Integer> states =
        detections.stream()
            .flatMap(detection -> detection.counterexample.stream())
            .map(Counterexample::states)
            .sorted()
            .toList();
    return states.stream().skip(states.size() / 2).findFirst();
  }
}
