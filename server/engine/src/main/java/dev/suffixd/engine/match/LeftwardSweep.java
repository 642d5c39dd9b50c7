package dev.suffixd.engine.match;

import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import java.util.function.LongPredicate;

/**
 * An interval of a query that occurs in a shard, and moves leftward as in Ohlebusch, Gog and
 * Kügel's matching statistics. It takes the symbol before it, or becomes its parent node where that
 * symbol does not fit. So it passes m symbols in at most 2m steps.
 */
final class LeftwardSweep {
  private final QueryText query;
  private final LinkedSuffixArray index;
  private final SuffixTree tree;
  private final Monitor monitor;
  private int start;
  private int end;
  private long rows;

  /** Starts as the empty interval at a position. */
  LeftwardSweep(QueryText query, LiveRows live, int position) {
    Shard shard = live.context().live().shard();
    this.query = query;
    this.index = shard.links();
    this.monitor = live.context().monitor();
    this.tree = shard.tree().watchedBy(monitor);
    this.start = position;
    this.end = position;
    this.rows = RowRange.of(0, index.length());
  }

  static boolean worksOn(LiveRows live) {
    return live.context().live().shard().has(Ability.STORED_TREE);
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  int length() {
    return end - start;
  }

  long rows() {
    return rows;
  }

  /** Moves the start or the end. An empty interval passes a symbol that does not occur. */
  void step(LongPredicate occurs) {
    monitor.worked(1);
    long longer = index.prepend(rows, query.symbol(start - 1));
    if (occurs.test(longer)) {
      rows = longer;
      start--;
    } else if (start == end) {
      end = --start;
    } else {
      rows = tree.parent(rows);
      end = start + tree.depth(rows);
    }
  }

  void dropLast() {
    end--;
    long parent = tree.parent(rows);
    rows = tree.depth(parent) == length() ? parent : rows;
  }
}
