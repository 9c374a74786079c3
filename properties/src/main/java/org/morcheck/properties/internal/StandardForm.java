package org.morcheck.properties.internal;

import org.morcheck.model.LinearSystem;

/** Removes an invertible E. */
public final class StandardForm {
  private StandardForm() {}

  /** Returns (E⁻¹A, E⁻¹B, C, D), to the reference's digits. */
  @SuppressWarnings("DoNotCallSuggester")
  public static LinearSystem of(LinearSystem system, Standard standard) {
    throw new UnsupportedOperationException();
  }
}
