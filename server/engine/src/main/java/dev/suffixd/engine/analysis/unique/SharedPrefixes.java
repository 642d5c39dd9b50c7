package dev.suffixd.engine.analysis.unique;

import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest prefix that each row shares with a rival: any other row, or with groups any row
 * of another group. One symbol more makes a unique string. Linear time, and no memory.
 *
 * <p>Between two rivals, the rows before the least LCP value share most with the rival above, and
 * the others with the one below. So each part is read from its rival on, with a running minimum.
 */
final class SharedPrefixes {
  /** Takes rows. Those with the same unique string come one after another, up or down. */
  interface Visitor {
    void visit(long row, int group, int shared);
  }

  private final EnhancedSuffixArray array;
  private final @Nullable Groups groups;
  private final BatchedMonitor progress;

  SharedPrefixes(EnhancedSuffixArray array, @Nullable Groups groups, BatchedMonitor progress) {
    this.array = array;
    this.groups = groups;
    this.progress = progress;
  }

  /** Returns a document's group. Without groups, all are in group 0. */
  int groupOfDocument(long document) {
    return groups == null ? 0 : groups.ofDocument(document);
  }

  /** Returns a row's group. */
  int groupOfRow(long row) {
    return groups == null ? 0 : groups.ofDocument(array.document(array.position(row)));
  }

  /** Visits each row that is in a group. */
  void scan(Visitor visitor) {
    if (groups == null) {
      for (long row = 0; row < array.rows(); row++) {
        visitor.visit(row, 0, Math.max(lcp(row), lcp(row + 1)));
        progress.add(1);
      }
      return;
    }
    int current = Groups.NONE;
    long first = 0;
    long afterLast = 0;
    for (long row = 0; row < array.rows(); row++) {
      int group = groupOfRow(row);
      if (group != Groups.NONE) {
        if (group != current && current != Groups.NONE) {
          between(first, row, current, visitor);
          first = afterLast;
        }
        current = group;
        afterLast = row + 1;
      }
      progress.add(1);
    }
    if (current != Groups.NONE) {
      between(first, array.rows(), current, visitor);
    }
  }

  /** Visits a group's rows in {@code [first, end)}, which has a rival or nothing on each side. */
  private void between(long first, long end, int group, Visitor visitor) {
    long lowest = first;
    for (long row = first + 1; row <= end; row++) {
      lowest = lcp(row) < lcp(lowest) ? row : lowest;
      progress.alive();
    }
    int shared = Integer.MAX_VALUE;
    for (long row = first; row < lowest; row++) {
      shared = Math.min(shared, lcp(row));
      visit(row, group, shared, visitor);
    }
    shared = Integer.MAX_VALUE;
    for (long row = end - 1; row >= lowest; row--) {
      shared = Math.min(shared, lcp(row + 1));
      visit(row, group, shared, visitor);
    }
  }

  private void visit(long row, int group, int shared, Visitor visitor) {
    if (groupOfRow(row) == group) {
      visitor.visit(row, group, shared);
    }
    progress.alive();
  }

  /** Returns a row's LCP value, and 0 after the last. */
  int lcp(long row) {
    return row == array.rows() ? 0 : array.lcp(row);
  }
}
