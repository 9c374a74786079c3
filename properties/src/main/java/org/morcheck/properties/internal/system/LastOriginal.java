package org.morcheck.properties.internal.system;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Standard;

/**
 * Spares a judge the decomposition when the next model has the same original. An {@link Original}
 * fills itself in on demand, so only the thread that made it gets it again.
 */
public final class LastOriginal {
  private record Kept(
      Thread thread, LinearSystem system, Rational margin, Standard standard, Original original) {}

  private volatile SoftReference<@Nullable Kept> last = new SoftReference<>(null);

  /** Returns the decomposition of a system, which is known again by its identity. */
  @SuppressWarnings("ReferenceEquality")
  public Original of(LinearSystem system, Rational margin, Standard standard) {
    Kept kept = last.get();
    if (kept == null
        || kept.thread != Thread.currentThread()
        || kept.system != system
        || !kept.margin.equals(margin)
        || !kept.standard.equals(standard)) {
      last.clear();
      kept =
          new Kept(
              Thread.currentThread(),
              system,
              margin,
              standard,
              new Original(system, margin, standard));
      last = new SoftReference<>(kept);
    }
    return kept.original;
  }
}
