package org.morcheck.model;

import org.jspecify.annotations.Nullable;

/** A failure whose message names the cause and the remedy, and is fit to show to a user. */
public abstract class MorcheckException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MorcheckException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
