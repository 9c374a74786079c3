package org.morcheck.properties.internal.krylov;

import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Trial;

/** What the moment-matching methods promise. */
public final class KrylovClaims {
  private KrylovClaims() {}

  /** Judges every claim of the method. */
  @SuppressWarnings("DoNotCallSuggester")
  public static Judgement judge(Trial trial, KrylovRequest request) {
    throw new UnsupportedOperationException(request.method());
  }
}
