package org.morcheck.reports.internal.study;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.MorcheckException;

/** A value, or a refusal, that is computed when first asked for and then shared between threads. */
final class Lazy<T> {
  private final Supplier<T> computation;
  private @Nullable T value;
  private @Nullable MorcheckException refusal;

  Lazy(Supplier<T> computation) {
    this.computation = computation;
  }

  synchronized T get() {
    if (refusal != null) {
      throw refusal;
    }
    if (value == null) {
      try {
        value = computation.get();
      } catch (MorcheckException e) {
        refusal = e;
        throw e;
      }
    }
    return value;
  }
}
