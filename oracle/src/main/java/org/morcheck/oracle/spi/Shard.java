package org.morcheck.oracle.spi;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;

/**
 * One of several consecutive stretches of a campaign.
 *
 * @param index which one, counted from 1
 * @param count how many there are
 */
public record Shard(int index, int count) {
  /** The whole campaign. */
  public static final Shard WHOLE = new Shard(1, 1);

  /** Checks the range. */
  public Shard {
    if (index < 1 || index > count) {
      throw new BadInputException(
          "There is no shard " + index + "/" + count + ". Shards count from 1/n to n/n.");
    }
  }

  /** Reads {@code i/n}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (!parts.matches()) {
      throw new BadInputException("'" + text + "' is no shard. Write i/n, such as 2/8.");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  long firstTry(long tries) {
    return boundary(index - 1, tries);
  }

  long endTry(long tries) {
    return boundary(index, tries);
  }

  private long boundary(int shards, long tries) {
    return tries / count * shards + Math.min(shards, tries % count);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
