package org.morcheck.model;

/**
 * The method has no answer here: a breakdown, a split repeated value, no convergence. Exit code 4.
 */
public final class NoAnswerException extends MorcheckException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the nearest requests that have an answer. */
  public NoAnswerException(String message) {
    super(message, null);
  }
}
