package dev.suffixd.engine.text;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;

/** Words the refusals that several calls share. */
public final class Limits {
  private Limits() {}

  /** Throws unless a call has from 1 to {@code most} of something. */
  public static void checkCount(int count, int most, String what) {
    if (count == 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "the call has no " + what + "; give at least one");
    }
    if (count > most) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the call has %d %ss, and the limit is %d; make several calls"
              .formatted(count, what, most));
    }
  }
}
