package dev.suffixd.client;

import java.util.List;
import java.util.stream.Stream;

/** The occurrences of a query, one by one or in batches. */
public final class Occurrences extends ResumableResults<Occurrence> {
  private final Totals totals;

  /** Each pattern's occurrences. They may be asked for once the first page has come. */
  interface Totals {
    boolean hasTotals();

    List<Long> totals();
  }

  private Occurrences(Pages<Occurrence> pages, Totals totals, Cursor start) {
    super(pages, start);
    this.totals = totals;
  }

  static Occurrences open(Connection connection, String index, Query query, LocateOptions options) {
    Window window = options.window;
    boolean splits =
        !options.message.hasSample()
            && options.message.getOrder() != dev.suffixd.v1.Order.ORDER_NEWEST;
    List<Query> parts = splits ? query.split() : List.of(query);
    if (parts.size() > 1) {
      SplitLocate split = new SplitLocate(connection, index, parts, options);
      return new Occurrences(split, split, window.cursor());
    }
    LocateProtocol protocol = new LocateProtocol(query, options);
    return new Occurrences(
        new CursorPages<>(connection, protocol, index, window), protocol, window.cursor());
  }

  /**
   * Tells whether there are totals: for patterns with options, only {@link
   * LocateOptions#withTotals}.
   */
  public boolean hasTotals() {
    return totals.hasTotals();
  }

  /**
   * Returns each pattern's occurrences in the whole version, whatever the limit and cursor. If the
   * patterns need several calls, this method counts those whose call has not started.
   *
   * @throws IllegalStateException unless there {@link #hasTotals are any}
   */
  public List<Long> totals() {
    if (!hasTotals()) {
      throw new IllegalStateException(
          "patterns with options have totals only with LocateOptions.withTotals");
    }
    return totals.totals();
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
