package org.morcheck.reports.internal.study;

import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.spi.Sweep;

/**
 * Code whose accuracy a sweep measures.
 *
 * @param name what the legend calls it
 * @param digits those that it works with
 * @param subject gives the code for a method
 */
public record Candidate(String name, int digits, Function<AuditedMethod, Subject> subject) {
  private static final Pattern WITH_DIGITS = Pattern.compile("(fixed|reference):(\\d{1,9})");

  /** Reads {@code fast}, {@code reference:N} or {@code fixed:N}. */
  public static Candidate parse(String text) {
    if (text.equals("fast")) {
      return new Candidate(
          text, Precision.DOUBLE.digits(), method -> Subject.of(FastEngine.create()));
    }
    Matcher parts = WITH_DIGITS.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "There is no subject '"
              + text
              + "'. Choose fast, fixed:N or reference:N, or give --command.");
    }
    int digits = Sweep.PRECISION.values(parts.group(2)).get(0).intValue();
    return parts.group(1).equals("fixed")
        ? fixed(text, digits)
        : new Candidate(text, digits, method -> Subject.of(ReferenceEngine.withDigits(digits)));
  }

  /** Returns the reference's algorithm in arithmetic of so many digits. */
  static Candidate fixed(String name, int digits) {
    return new Candidate(name, digits, method -> FixedPrecision.subject(digits));
  }

  /** Returns a shell command, in which {@code {method}} stands for the method's name. */
  public static Candidate command(String name, String template, Duration timeout) {
    return new Candidate(
        name,
        Precision.DOUBLE.digits(),
        method ->
            Subject.ofCommand(
                template.replace("{method}", method.name()), method, timeout, Precision.DOUBLE));
  }
}
