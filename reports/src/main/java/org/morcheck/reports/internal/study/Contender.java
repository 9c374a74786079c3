package org.morcheck.reports.internal.study;

import java.util.function.UnaryOperator;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Request;
import org.morcheck.oracle.spi.Subject;

/**
 * One curve's way to reduce a system.
 *
 * @param label its name in the legend
 * @param subject the code
 * @param variant changes the request, but not its exact answer
 */
record Contender(String label, Subject subject, UnaryOperator<Request> variant) {
  static Contender of(String label, Subject subject) {
    return new Contender(label, subject, UnaryOperator.identity());
  }

  static Contender fast(String label) {
    return of(label, Subject.of(FastEngine.create()));
  }
}
