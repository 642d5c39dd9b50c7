package dev.suffixd.shard.codec.documents;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.DocumentListing;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.EliasFano;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Lists the documents of a range of rows, in O(1) steps for each document (Muthukrishnan; Fischer
 * 3.3.4).
 *
 * <p>Each row is chained to the row before it that lies in the same document. A range's smallest
 * link leaves the range, so its row is the first of a document; the rows on either side are then
 * searched alike, until a smallest link belongs to a document that is listed. The links themselves
 * are not stored (Sadakane). Listing d documents locates at most 2d + 1 rows, each after an O(log
 * n) search.
 *
 * <p>Space: 2.52 bits a row. Format: the {@link BalancedParentheses} of the links' Super-Cartesian
 * tree.
 */
public final class StoredListing implements DocumentListing {
  public static final String SECTION = "listing";

  /** The stack of open links, and the parentheses. */
  public static final int MEMORY_PER_ROW = 5;

  private static final int REPORT = 1 << 18;

  private final BalancedParentheses links;
  private final SuffixArray array;
  private final DocumentTable documents;

  public StoredListing(MemorySegment section, SuffixArray array, DocumentTable documents) {
    this.links = BalancedParentheses.open(section);
    this.array = array;
    this.documents = documents;
  }

  /** Takes the position where each document starts. */
  public static void write(
      SortedSuffixes suffixes, EliasFano starts, SectionWriter out, Monitor monitor)
      throws IOException {
    int rows = suffixes.length();
    try (Workspace workspace = new Workspace()) {
      BalancedParentheses.Builder parentheses = BalancedParentheses.builder(2L * rows, workspace);
      Ints latest = Ints.allocate(suffixes.documents(), workspace);
      Ints open = Ints.allocate(rows, workspace);
      for (int row = 0, depth = 0; row < rows; row++) {
        int document = (int) starts.rank(suffixes.positions().get(row) + 1L) - 1;
        int link = latest.get(document);
        latest.set(document, row + 1);
        while (depth > 0 && open.get(depth - 1) > link) {
          depth--;
        }
        parentheses.set(2L * row - depth);
        open.set(depth++, link);
        if (row % REPORT == 0) {
          monitor.worked(0);
        }
      }
      out.add(SECTION, parentheses.build().segment());
    }
  }

  @Override
  public boolean forEach(long range, IntPredicate visitor, Monitor monitor) {
    BitSet found = new BitSet();
    Deque<Long> pending = new ArrayDeque<>(List.of(range));
    while (!pending.isEmpty()) {
      long rows = pending.pop();
      // The left side must go first. Only then does an already listed document prove that the range
      // has no new one.
      while (RowRange.size(rows) > 0) {
        int row = smallestLink(rows);
        int document = documents.at(array.position(row));
        monitor.worked(1);
        if (found.get(document)) {
          break;
        }
        if (!visitor.test(document)) {
          return false;
        }
        found.set(document);
        pending.push(RowRange.of(row + 1, RowRange.end(rows)));
        rows = RowRange.of(RowRange.start(rows), row);
      }
    }
    return true;
  }

  /**
   * Returns the row with the smallest link: the last row's outermost ancestor that opens in the
   * range.
   */
  private int smallestLink(long rows) {
    int first = RowRange.start(rows);
    if (RowRange.size(rows) == 1) {
      return first;
    }
    long last = links.select(RowRange.end(rows) - 1L);
    long outermost = links.backward(last, links.minExcess(links.select(first), last));
    return first + Objects.checkIndex((int) links.rank(outermost) - first, RowRange.size(rows));
  }
}
