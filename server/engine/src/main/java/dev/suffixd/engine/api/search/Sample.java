package dev.suffixd.engine.api.search;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;

/**
 * Asks for a uniform sample without replacement. The same seed gives the same sample of a version.
 *
 * @param size from 1 to {@link #MAX_SIZE}
 */
public record Sample(long size, long seed) {
  /** The largest size. */
  public static final int MAX_SIZE = 100_000;

  /** Checks the size. */
  public Sample {
    if (size < 1 || size > MAX_SIZE) {
      throw new DatabaseException(
          size == 0 ? Reason.INVALID_REQUEST : Reason.LIMIT_EXCEEDED,
          "a sample cannot have the size %s; give 1 to %d"
              .formatted(Long.toUnsignedString(size), MAX_SIZE));
    }
  }
}
