package org.morcheck.model.truncation;

import org.morcheck.model.Target;

/**
 * Modal truncation (Davison, 1966): H is a sum of parts, one for each {@link Mode}, and the reduced
 * model is the sum of the chosen parts and D. The poles may lie anywhere. The details are {@link
 * ModalDetails}.
 *
 * @param selection which modes to keep
 */
public record ModalTruncation(PoleSelection selection) implements TruncationRequest {
  /** Requests so many states, from the most dominant modes. */
  public static ModalTruncation toOrder(int states) {
    return new ModalTruncation(new PoleSelection.Dominant(Target.order(states)));
  }

  /** Returns the claim to hold another tool to: so many states, from modes of its own choice. */
  public static ModalTruncation ofAnyModes(int states) {
    return new ModalTruncation(new PoleSelection.Unranked(Target.order(states)));
  }
}
