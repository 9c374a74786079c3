package org.morcheck.model;

/** The precision at hand, or the highest allowed, cannot settle the answer. Exit code 3. */
public final class UndecidedException extends MorcheckException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says what did not settle, and what may settle it. */
  public UndecidedException(String message) {
    super(message, null);
  }
}
