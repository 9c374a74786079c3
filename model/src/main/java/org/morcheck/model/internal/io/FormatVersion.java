package org.morcheck.model.internal.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;

/** The version that every written file carries, so that an old reader can refuse a newer file. */
public final class FormatVersion {
  /** The version written, and the highest read. */
  public static final int CURRENT = 1;

  /** The mark in formats that have room for a comment. */
  public static final String MARK = "morcheck format " + CURRENT;

  private static final Pattern ANY_MARK = Pattern.compile("morcheck format (\\d{1,9})");

  private FormatVersion() {}

  /** Fails if a comment carries the mark of a later version. */
  public static void checkComment(String comment) {
    Matcher mark = ANY_MARK.matcher(comment);
    if (mark.find()) {
      check(Integer.parseInt(mark.group(1)));
    }
  }

  /** Fails on a later version. */
  public static void check(long version) {
    if (version > CURRENT) {
      throw new BadInputException(
          "It has format version "
              + version
              + ", and this program reads up to "
              + CURRENT
              + ". Use a newer morcheck.");
    }
  }
}
