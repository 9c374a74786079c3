package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * The unit of parallel work, and of what survives an interruption.
 *
 * @param key differs from that of every other task of the study
 * @param work gives the same readings whenever it runs
 */
record Task(String key, Supplier<List<Reading>> work) {
  /** Returns one task for each value of a sweep. */
  static List<Task> each(String name, List<Double> values, DoubleFunction<List<Reading>> work) {
    return values.stream().map(x -> new Task(name + " " + x, () -> work.apply(x))).toList();
  }
}
