package org.morcheck.properties.internal.hankel;

import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Trial;

/** What the Hankel-norm methods promise. */
public final class HankelClaims {
  private HankelClaims() {}

  /** Judges every claim of the method. */
  @SuppressWarnings("DoNotCallSuggester")
  public static Judgement judge(Trial trial, HankelRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
