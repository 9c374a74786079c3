package org.morcheck.checker;

/** Says why a file proves nothing. */
public final class ProofException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** 1 if a check failed, and 2 if the file could not be read as a proof. */
  public final int exitCode;

  ProofException(int exitCode, String message) {
    // A message may quote the file, which must not write lines of its own to a terminal.
    super(message.replaceAll("\\p{C}", "?"));
    this.exitCode = exitCode;
  }
}
