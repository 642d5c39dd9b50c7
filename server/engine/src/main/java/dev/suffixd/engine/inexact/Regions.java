package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.Matches;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a shard's text that an expression has to see: every document, or the lines with a
 * seed. With the multi-line option, a whole document counts as one line.
 *
 * <p>If matches have a longest length, only that much of a line on each side of its seeds counts,
 * since a genome is one line. Parts that overlap are joined, and each reaches a little further than
 * a match can. So no match touches a false edge, and the matches in the parts are those of the
 * line.
 */
final class Regions {
  /** The positions {@code [start, end)}, with the line feed if they end a line. */
  record Region(int document, int start, int end, Matches.Start kind) {}

  private final DocumentTable table;
  private final DocumentSet documents;
  private final @Nullable Candidates seeds;
  private final boolean multiline;
  private final long reach;
  private DocumentSpan document = DocumentSpan.NONE;

  /** All regions of the seeds before this position have been handled. */
  private int position;

  private boolean ended;

  /** Takes the seeds in scope, or null for all the text. */
  Regions(
      DocumentTable table,
      DocumentSet documents,
      @Nullable Candidates seeds,
      Expression expression) {
    this.table = table;
    this.documents = documents;
    this.seeds = seeds;
    this.multiline = expression.source().multiline();
    this.reach = expression.longest() + 2 * Utf8.LONGEST;
  }

  /** Returns the first start of a line from a position on, or the end of the shard. */
  static int nextLine(DocumentTable table, int position, boolean multiline) {
    int nextDocument = table.start(table.at(position) + 1);
    long feed = multiline ? nextDocument : table.lineFeed(table.lineFeedsBefore(position));
    // After a document's final line feed, no line starts.
    return feed + 2 < nextDocument ? (int) feed + 1 : nextDocument;
  }

  /** Leaves out the lines before that of a position. */
  void skipTo(int wanted) {
    if (wanted > position) {
      int lineStart = multiline ? 0 : table.lineFeed(table.lineFeedsBefore(wanted) - 1L) + 1;
      position = Math.max(position, Math.max(table.start(table.at(wanted)), lineStart));
    }
  }

  /** Tells whether no region is left, whatever the bound. */
  boolean haveEnded() {
    return ended;
  }

  /** Returns the next region before the start of a line, or null. */
  @Nullable Region next(int until) {
    long first =
        seeds == null ? firstInScope() : seeds.ceiling(Hits.key(position, 0), Hits.key(until, 0));
    ended = first == SortedKeys.NONE;
    int start = Hits.first(first);
    if (start >= until) {
      return null;
    }
    if (!document.holds(start)) {
      document = DocumentSpan.of(table, table.at(start));
    }
    if (seeds != null) {
      return around(start, seeds);
    }
    position = Math.min(document.end(), until);
    return region(start, position, start);
  }

  private Region around(int first, Candidates others) {
    int lineStart = document.start();
    int lineEnd = document.end();
    if (!multiline) {
      int feeds = table.lineFeedsBefore(first);
      lineStart = Math.max(lineStart, table.lineFeed(feeds - 1L) + 1);
      lineEnd = Math.min(lineEnd - 1, table.lineFeed(feeds)) + 1;
    }
    int last = first;
    while (last + reach < lineEnd) {
      long bound = Hits.key((int) Math.min(lineEnd, last + 2 * reach), 0);
      long next = others.ceiling(Hits.key(last + 1, 0), bound);
      if (next >= bound) {
        break;
      }
      last = Hits.first(next);
    }
    int end = (int) Math.min(lineEnd, last + reach);
    position = end == lineEnd ? lineEnd : last + 1;
    return region((int) Math.max(first - reach, lineStart), end, lineStart);
  }

  private Region region(int start, int end, int lineStart) {
    Matches.Start kind =
        start == document.start()
            ? Matches.Start.DOCUMENT
            : start == lineStart ? Matches.Start.LINE : Matches.Start.CUT;
    return new Region(document.ordinal(), start, end, kind);
  }

  private long firstInScope() {
    if (document.holds(position)) {
      return Hits.key(position, 0);
    }
    for (int next = documents.next(table.at(position));
        next >= 0;
        next = documents.next(next + 1)) {
      int first = Math.max(position, table.start(next));
      if (first < table.end(next)) {
        return Hits.key(first, 0);
      }
    }
    return SortedKeys.NONE;
  }
}
