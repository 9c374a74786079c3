package org.morcheck.properties.internal.truncation;

import java.util.List;
import org.morcheck.model.truncation.TruncationRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Trial;

/** What modal truncation promises, and what every projection does. */
public final class TruncationClaims {
  private TruncationClaims() {}

  /** Judges every claim of the method. */
  @SuppressWarnings("DoNotCallSuggester")
  public static Judgement judge(Trial trial, TruncationRequest request) {
    throw new UnsupportedOperationException(request.method());
  }

  /** Judges the identities of the projection in the engine's account, if it has one. */
  public static List<Check> projection(Trial trial) {
    return List.of();
  }
}
