package dev.suffixd.engine.pattern;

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
}
