package dev.suffixd.catalog;

import java.time.Duration;

/**
 * Which versions are kept beside the newest and the tagged ones.
 *
 * @param writes how many of the newest versions that changed the documents are kept
 * @param time how long a version stays after it was superseded, or last read
 */
public record Retention(long writes, Duration time) {
  /** Ten writes, and an hour. */
  public static final Retention DEFAULT = new Retention(10, Duration.ofHours(1));

  /** Checks the amounts. */
  public Retention {
    check(writes, time);
  }

  static void check(long writes, Duration time) {
    if (writes < 0 || time.isNegative()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "what to keep is negative; use 0 or more");
    }
  }
}
