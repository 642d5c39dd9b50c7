package dev.suffixd.engine.pattern;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.documents.DocumentTable;

/**
 * Stops a search that reads the same text again and again, which would take time by the square of
 * its length. The allowance is refilled as the search moves on, so only a dense stretch can use it
 * up. For one thread.
 */
public final class WorkLimit {
  private static final long ALLOWANCE = 1 << 28;
  private static final int PER_SYMBOL = 64;

  /** Finding one long match may read it a few times. */
  private static final int PER_LONGEST = 4;

  private long spent;
  private long longest;
  private int position;

  /** Counts symbols that were read at a position, and tells whether the search may go on. */
  public boolean allows(int at, long symbols) {
    spent = Math.max(0, spent - (long) PER_SYMBOL * Math.max(0, at - position)) + symbols;
    position = at;
    longest = Math.max(longest, symbols);
    return spent <= ALLOWANCE + PER_LONGEST * longest;
  }

  /** A search has done too much work. The caller knows where, and makes the error. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String remedy;

    /** Takes what the pattern has done, and how to change it. */
    public Exceeded(String problem, String remedy) {
      super(problem);
      this.remedy = remedy;
    }

    /** Returns the error for a position of a shard. */
    public DatabaseException at(DocumentTable table, int position) {
      return new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "in '%s', %s, which is past the limit on work; %s, or exclude that document"
              .formatted(table.name(table.at(position)), getMessage(), remedy));
    }
  }
}
