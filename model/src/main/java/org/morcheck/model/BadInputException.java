package org.morcheck.model;

/** The input or the request is wrong. Exit code 2. */
public final class BadInputException extends MorcheckException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the remedy. */
  public BadInputException(String message) {
    super(message, null);
  }

  /** Takes a message that names the cause and the remedy, and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
