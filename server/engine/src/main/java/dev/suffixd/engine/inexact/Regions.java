package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a shard's text that an expression has to see: every line, or those with a seed.
 *
 * <p>If matches have a longest length, only that much of a line on each side of its seeds counts,
 * since a genome is one line. Parts that overlap are joined, and each reaches a little further than
 * a match can. So no match touches a false edge, and the matches in the parts are those of the
 * line.
 */
final class Regions {
  /**
   * The positions {@code [start, end)}.
   *
   * @param cut whether it starts inside its line
   * @param beforeFeed whether a line feed follows
   */
  record Region(int document, int start, int end, boolean cut, boolean beforeFeed) {}

  private final DocumentTable table;
  private final DocumentSet documents;
  private final @Nullable SortedKeys seeds;
  private final long reach;
  private DocumentSpan document = DocumentSpan.NONE;

  /** All regions of the seeds before this position have been handled. */
  private int position;

  /** Takes the positions of the seeds in scope, or null for every line. */
  Regions(DocumentTable table, DocumentSet documents, @Nullable SortedKeys seeds, long longest) {
    this.table = table;
    this.documents = documents;
    this.seeds = seeds;
    this.reach = seeds == null ? Integer.MAX_VALUE : longest + 2 * Utf8.LONGEST;
  }

  /** Leaves out the lines before that of a position. */
  void skipTo(int wanted) {
    if (wanted > position) {
      position =
          Math.max(
              position,
              Math.max(
                  table.start(table.at(wanted)),
                  table.lineFeed(table.lineFeedsBefore(wanted) - 1L) + 1));
    }
  }

  /** Returns the next region, or null. */
  @Nullable Region next() {
    long seed = seeds == null ? firstInScope() : seeds.ceiling(position);
    if (seed == SortedKeys.NONE) {
      return null;
    }
    enter((int) seed);
    int feeds = table.lineFeedsBefore((int) seed);
    int lineEnd = Math.min(document.end(), table.lineFeed(feeds));
    int lineStart = Math.max(document.start(), table.lineFeed(feeds - 1L) + 1);
    int start = (int) Math.max(seed - reach, lineStart);
    while (seeds != null && seed + reach < lineEnd) {
      long next = seeds.ceiling(seed + 1);
      if (next > lineEnd || next - reach >= seed + reach) {
        break;
      }
      seed = next;
    }
    int end = (int) Math.min(lineEnd, seed + reach);
    position = (end == lineEnd ? lineEnd : (int) seed) + 1;
    return new Region(
        document.ordinal(), start, end, start > lineStart, end == lineEnd && end < document.end());
  }

  private long firstInScope() {
    if (document.holds(position)) {
      return position;
    }
    for (int next = documents.next(table.at(position));
        next >= 0;
        next = documents.next(next + 1)) {
      int first = Math.max(position, table.start(next));
      if (first < table.end(next)) {
        return first;
      }
    }
    return SortedKeys.NONE;
  }

  private void enter(int seed) {
    if (!document.holds(seed)) {
      document = DocumentSpan.of(table, table.at(seed));
    }
  }
}
