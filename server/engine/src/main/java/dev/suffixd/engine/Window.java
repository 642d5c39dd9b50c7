package dev.suffixd.engine;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;

/**
 * The part of a stream that is wanted.
 *
 * @param cursor of the page to resume after; empty for the start
 * @param limit the most results
 */
public record Window(byte[] cursor, long limit) {
  /** The whole stream. */
  public static final Window ALL = new Window(new byte[0], Long.MAX_VALUE);

  /** Checks the limit. */
  public Window {
    if (limit < 0) {
      throw new DatabaseException(Reason.INVALID_REQUEST, "the limit is negative; use 0 or more");
    }
  }
}
