package dev.suffixd.engine;

/** A stream of occurrences. */
public interface Occurrences extends Pages<OccurrenceColumns> {
  /**
   * Returns each pattern's occurrences in the whole version, whatever the window. It is empty if
   * they have options and {@link LocateOptions#totals} is not set.
   */
  long[] totals();
}
