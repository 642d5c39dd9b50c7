package dev.suffixd.engine.search;

import dev.suffixd.shard.documents.DocumentTable;

/** Looks up a shard's line feeds, and remembers the two around the latest position. */
final class LineFeeds {
  private final DocumentTable table;
  private int count;
  private int previous = Integer.MAX_VALUE;
  private int next = -1;

  LineFeeds(DocumentTable table) {
    this.table = table;
  }

  /** Does what {@link DocumentTable#lineFeedsBefore} does. */
  int before(int position) {
    if (position <= previous || position > next) {
      int found = table.lineFeedsBefore(position);
      previous = next >= 0 && found == count + 1 ? next : table.lineFeed(found - 1L);
      next = table.lineFeed(found);
      count = found;
    }
    return count;
  }

  /** Does what {@link DocumentTable#lineFeed} does. Call {@link #before} first. */
  int get(long index) {
    return index == count ? next : index == count - 1L ? previous : table.lineFeed(index);
  }
}
