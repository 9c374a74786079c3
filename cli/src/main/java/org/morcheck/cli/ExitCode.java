package org.morcheck.cli;

import org.morcheck.model.MorcheckException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.UndecidedException;
import org.morcheck.properties.Verdict;

/** The exit codes that scripts rely on. */
final class ExitCode {
  static final int DONE = 0;
  static final int VIOLATED = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;
  static final int NO_ANSWER = 4;

  /** A fault of our own must never read as a verdict. This is EX_SOFTWARE of sysexits.h. */
  static final int INTERNAL_ERROR = 70;

  private ExitCode() {}

  static int of(Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> DONE;
      case VIOLATED -> VIOLATED;
      case UNDECIDED -> UNDECIDED;
    };
  }

  static int of(MorcheckException failure) {
    if (failure instanceof NoAnswerException) {
      return NO_ANSWER;
    }
    return failure instanceof UndecidedException ? UNDECIDED : BAD_INPUT;
  }
}
