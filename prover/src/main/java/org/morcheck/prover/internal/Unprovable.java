package org.morcheck.prover.internal;

/** No witness exists, or none was found. The message is the reason that the user reads. */
final class Unprovable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unprovable(String reason) {
    super(reason);
  }
}
