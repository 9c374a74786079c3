package org.morcheck.reference.internal.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.morcheck.reference.spi.precision.Working;

/**
 * Keeps what the last two runs computed, so that the next result can be confirmed by the same two.
 */
public final class LastRuns<T> {
  private final Map<Integer, T> byBits = new LinkedHashMap<>();

  /** Returns the value at a precision, computing it if it is not kept. */
  public T at(Working working, Supplier<T> compute) {
    T value = byBits.remove(working.bits());
    if (value == null) {
      if (byBits.size() == 2) {
        byBits.remove(byBits.keySet().iterator().next());
      }
      value = compute.get();
    }
    byBits.put(working.bits(), value);
    return value;
  }

  /** Returns the precisions that are kept, ascending. */
  public List<Integer> precisions() {
    return byBits.keySet().stream().sorted().toList();
  }
}
