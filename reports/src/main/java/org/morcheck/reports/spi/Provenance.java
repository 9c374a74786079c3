package org.morcheck.reports.spi;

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

  /** Returns the note that stands under a figure, as plain text. */
  public String describe(String precision, String input) {
    return facts(precision, input) + replay;
  }

  /** Returns that note up to the command. */
  public String facts(String precision, String input) {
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
