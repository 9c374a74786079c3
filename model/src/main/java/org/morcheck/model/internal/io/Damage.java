package org.morcheck.model.internal.io;

import java.io.EOFException;
import java.io.IOException;
import org.morcheck.model.BadInputException;

/** The errors for bytes that break their own format. */
public final class Damage {
  private static final String REMEDY = ". Copy or save it again.";

  private Damage() {}

  /** Returns the error for a fault, given as a clause. */
  public static BadInputException of(String fault) {
    return new BadInputException("The file is damaged: " + fault + REMEDY);
  }

  /** Returns the error for a failure while reading. */
  public static BadInputException of(IOException cause) {
    return new BadInputException(
        cause instanceof EOFException
            ? "The file ends too early" + REMEDY
            : "The file is damaged or unreadable (" + cause.getMessage() + ")" + REMEDY,
        cause);
  }

  /** Fails with the fault unless the condition holds. */
  public static void require(boolean condition, String fault) {
    if (!condition) {
      throw of(fault);
    }
  }
}
