package dev.suffixd.engine.analysis.mine;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.suffixd.engine.analysis.Groups;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Counts the documents below the nodes of a bottom-up traversal, with Hui's correction terms
 * (Fischer 6.3).
 *
 * <p>Each group has a stack of tallies, one for each finished subtree whose parent is still open. A
 * row adds one. Its correction takes one from the subtree with the same document's row before, so
 * the two cancel from their lowest common ancestor up. A document is thus in one tally at a time,
 * and empty tallies can go: the space is 26 bytes a document, whatever the depth or the groups.
 *
 * <p>A node takes amortized constant time for each group below it. A correction takes the logarithm
 * of how far down its stack it lands.
 */
final class Tallies {
  private static final int NO_GROUP = -1;

  /** For each document, its latest row. Row 0 is a terminator's, and stands for none. */
  private final MemorySegment latestOfDocument;

  private final MemorySegment firstRows;
  private final MemorySegment counts;

  /** For each group, where its stack starts, and where its next tally goes. */
  private final long[] bottoms;

  private final long[] tops;

  /** The groups as a list by their latest rows, so that a node visits only those that it has. */
  private final int[] older;

  private final int[] newer;
  private final long[] latestOfGroup;
  private int newest = NO_GROUP;
  private long floor = 1;

  Tallies(Groups groups, long documents, Arena arena) {
    int count = groups.count();
    this.bottoms = new long[count + 1];
    for (int group = 0; group < count; group++) {
      bottoms[group + 1] = bottoms[group] + capacity(groups.size(group));
    }
    this.tops = Arrays.copyOf(bottoms, count);
    this.older = new int[count];
    this.newer = new int[count];
    Arrays.fill(older, NO_GROUP);
    Arrays.fill(newer, NO_GROUP);
    this.latestOfGroup = new long[count];
    this.latestOfDocument = arena.allocate(JAVA_LONG, documents);
    this.firstRows = arena.allocate(JAVA_LONG, bottoms[count]);
    this.counts = arena.allocate(JAVA_INT, bottoms[count]);
  }

  /** Returns at most what it takes from the arena. */
  static long bytes(Groups groups, long documents) {
    return Long.BYTES * documents
        + (Long.BYTES + Integer.BYTES) * (capacity(documents) + groups.count());
  }

  /** The spare third pays for dropping the empty tallies. */
  private static long capacity(long documents) {
    return documents + documents / 2 + 1;
  }

  /** Records that no later node starts before a row. */
  void forgetBefore(long row) {
    floor = row;
  }

  /** Takes the next row, once every node that ends before it is counted. */
  void add(long row, long document, int group) {
    long before = latestOfDocument.getAtIndex(JAVA_LONG, document);
    latestOfDocument.setAtIndex(JAVA_LONG, document, row);
    if (before >= floor) {
      long tally = tallyOf(before, group);
      counts.setAtIndex(JAVA_INT, tally, count(tally) - 1);
    } else if (latestOfGroup[group] < floor) {
      tops[group] = bottoms[group];
    }
    if (tops[group] == bottoms[group + 1]) {
      dropEmpty(group);
    }
    push(group, row, 1);
    latestOfGroup[group] = row;
    if (group != newest) {
      makeNewest(group);
    }
  }

  /** Counts the node from {@code start} to the latest row, and joins its tallies. */
  void close(long start, Frequencies into) {
    into.clear();
    for (int group = newest; group != NO_GROUP && latestOfGroup[group] >= start; ) {
      long tally = tops[group];
      int sum = 0;
      while (tally > bottoms[group] && firstRow(tally - 1) >= start) {
        sum += count(--tally);
      }
      tops[group] = tally;
      push(group, start, sum);
      into.add(group, sum);
      group = older[group];
    }
  }

  /** Searches from the top in growing steps, so the depth of the tree does not matter. */
  private long tallyOf(long row, int group) {
    long high = tops[group];
    long low = high - 1;
    for (long step = 1; firstRow(low) > row; step *= 2) {
      high = low;
      low = Math.max(bottoms[group], low - step);
    }
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (firstRow(middle) <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void dropEmpty(int group) {
    long end = tops[group];
    tops[group] = bottoms[group];
    for (long tally = bottoms[group]; tally < end; tally++) {
      if (count(tally) > 0) {
        push(group, firstRow(tally), count(tally));
      }
    }
  }

  private void makeNewest(int group) {
    if (newer[group] != NO_GROUP) {
      older[newer[group]] = older[group];
    }
    if (older[group] != NO_GROUP) {
      newer[older[group]] = newer[group];
    }
    if (newest != NO_GROUP) {
      newer[newest] = group;
    }
    older[group] = newest;
    newer[group] = NO_GROUP;
    newest = group;
  }

  private void push(int group, long firstRow, int count) {
    long tally = tops[group]++;
    firstRows.setAtIndex(JAVA_LONG, tally, firstRow);
    counts.setAtIndex(JAVA_INT, tally, count);
  }

  private long firstRow(long tally) {
    return firstRows.getAtIndex(JAVA_LONG, tally);
  }

  private int count(long tally) {
    return counts.getAtIndex(JAVA_INT, tally);
  }
}
