package dev.suffixd.engine.analysis.shared;

import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.engine.analysis.repeats.Suffixes;
import dev.suffixd.shard.esa.BottomUp;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * Tells whether a node has every group, and whether it has too many rows of one, in amortized
 * constant time. Nodes' ends never decrease, so both are windows that slide over the rows.
 */
final class GroupWindow {
  private final Suffixes suffixes;
  private final Groups groups;
  private final int most;
  private final long[] counts;
  private final long[] lastRows;

  /** The latest rows that have a group, as far back as no group has too many. */
  private final MemorySegment ring;

  private final long capacity;
  private long head;
  private long tail;
  private long end;
  private int unseen;

  /** The first row that is the last of its group so far. */
  private long oldest;

  /** The last row that left the ring. */
  private long dropped = -1;

  GroupWindow(Suffixes suffixes, Groups groups, int most, Arena arena) {
    this.suffixes = suffixes;
    this.groups = groups;
    this.most = most;
    this.counts = new long[groups.count()];
    this.lastRows = new long[groups.count()];
    Arrays.fill(lastRows, -1);
    this.unseen = groups.count();
    this.capacity = capacity(suffixes.array().rows(), groups, most);
    this.ring = arena.allocate(ValueLayout.JAVA_LONG, capacity);
  }

  /** Returns the most rows that the window holds. */
  static long capacity(long rows, Groups groups, int most) {
    return Math.min(rows, (long) groups.count() * most) + 1;
  }

  /** Returns a row's group, or {@link Groups#NONE}. */
  int group(long row) {
    suffixes.step();
    return groups.ofDocument(suffixes.array().document(suffixes.array().position(row)));
  }

  /** Moves to a node, and tells whether it has a row of every group. */
  boolean hasEveryGroup(BottomUp node) {
    for (; end < node.end(); end++) {
      int group = group(end);
      if (group != Groups.NONE) {
        add(end, group);
      }
    }
    if (unseen > 0) {
      return false;
    }
    for (int group = group(oldest); group == Groups.NONE || lastRows[group] != oldest; ) {
      group = group(++oldest);
    }
    return oldest >= node.start();
  }

  private void add(long row, int group) {
    unseen -= lastRows[group] < 0 ? 1 : 0;
    lastRows[group] = row;
    ring.setAtIndex(ValueLayout.JAVA_LONG, head++ % capacity, row);
    counts[group]++;
    while (counts[group] > most) {
      dropped = ring.getAtIndex(ValueLayout.JAVA_LONG, tail++ % capacity);
      counts[group(dropped)]--;
    }
  }

  /** Tells whether the node that was moved to has too many rows of some group. */
  boolean isCrowded(BottomUp node) {
    return dropped >= node.start();
  }

  /** Returns the row that has {@code later} others after it in the window, or else -1. */
  long latest(long later) {
    return later < head - tail
        ? ring.getAtIndex(ValueLayout.JAVA_LONG, (head - 1 - later) % capacity)
        : -1;
  }
}
