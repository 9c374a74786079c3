package org.morcheck.reports.internal.study;

import org.morcheck.reports.internal.page.Line;

/**
 * What it takes to get a figure again.
 *
 * @param version that of the program
 * @param seed decides whatever is random
 * @param replay the command that computes the figure
 */
public record Provenance(String version, long seed, String replay) {
  /** Returns this with another command. */
  public Provenance replayedBy(String command) {
    return new Provenance(version, seed, command);
  }

  /** Returns the note that stands under a figure. */
  public Line note(String precision, String input) {
    return Line.of(facts(precision, input)).code(replay);
  }

  /** Returns that note as plain text. */
  public String describe(String precision, String input) {
    return facts(precision, input) + replay;
  }

  private String facts(String precision, String input) {
    return version
        + "; seed "
        + seed
        + "; "
        + precision
        + "; input checksum "
        + input
        + ". Replay: ";
  }
}
