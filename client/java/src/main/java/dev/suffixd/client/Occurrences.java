package dev.suffixd.client;

import java.util.List;
import java.util.stream.Stream;

/** The occurrences of a query, one by one or in batches. */
public final class Occurrences extends ResumableResults<Occurrence> {
  private final List<Long> totals;

  Occurrences(Connection connection, String index, LocateProtocol protocol, Window window) {
    super(new CursorPages<>(connection, protocol, index, window), window.cursor());
    this.totals = protocol.totals();
  }

  /**
   * Tells whether there are totals: for patterns with options, only {@link
   * LocateOptions#withTotals}.
   */
  public boolean hasTotals() {
    return !totals.isEmpty();
  }

  /**
   * Returns each pattern's occurrences in the whole version, whatever the limit and cursor.
   *
   * @throws IllegalStateException unless there {@link #hasTotals are any}
   */
  public List<Long> totals() {
    if (!hasTotals()) {
      throw new IllegalStateException(
          "patterns with options have totals only with LocateOptions.withTotals");
    }
    return totals;
  }

  /** Returns the sum of the {@link #totals}. */
  public long total() {
    return totals().stream().mapToLong(Long::longValue).sum();
  }

  /**
   * Returns the occurrences as they arrive, with no object for each one. No batch is empty. Closing
   * the stream closes them.
   */
  public Stream<OccurrenceBatch> batches() {
    return pages((page, from) -> ((OccurrenceBatch) page).from(from));
  }
}
