package org.morcheck.properties.internal.truncation;

import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Reduction;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.TruncationRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.internal.Trial;

/** What modal truncation promises, and what every projection does. */
public final class TruncationClaims {
  private TruncationClaims() {}

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, TruncationRequest request) {
    if (!(request instanceof ModalTruncation modal)) {
      throw new BadInputException("There are no checks for the method '" + request.method() + "'.");
    }
    return new ModalClaims(trial, modal.selection()).judge();
  }

  /** Judges the identities of the projection in the engine's account, if it has one. */
  public static List<Check> projection(Trial trial) {
    return trial
        .account()
        .flatMap(Reduction::projection)
        .map(
            bases ->
                ProjectionClaims.judge(
                    trial.original(), trial.reduced(), bases, trial.standard(), false))
        .orElse(List.of());
  }
}
