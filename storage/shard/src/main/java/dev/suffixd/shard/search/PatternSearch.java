package dev.suffixd.shard.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.succinct.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the rows of many patterns in step, with a shard's {@link SuffixTree}. */
@Internal
public abstract sealed class PatternSearch<L extends PatternSearch.Lane>
    permits TopDownSearch, LcpSearch {
  private static final int LANES = 512;

  /** The search for one pattern. */
  abstract static class Lane extends Comparison {
    final int from;
    final int length;

    /** The row to compare with, how many symbols are known to be equal, and how many to compare. */
    int row;

    int known;
    int most;
    long answer = RowRange.EMPTY;

    Lane(Patterns patterns, int pattern) {
      super(patterns.starts()[pattern] / patterns.width());
      this.from = patterns.starts()[pattern] / patterns.width();
      this.length = patterns.length(pattern);
    }
  }

  final SuffixTree tree;
  final Patterns patterns;
  final int rows;
  private final Shard shard;
  private final Monitor monitor;

  PatternSearch(Shard shard, Patterns patterns, Monitor monitor) {
    this.shard = shard;
    this.tree = shard.tree().watchedBy(monitor);
    this.patterns = patterns;
    this.rows = shard.suffixArray().length();
    this.monitor = monitor;
  }

  /** Returns each pattern's {@link RowRange}, found by a method that goes with the shard's tree. */
  public static long[] find(Shard shard, SearchMethod method, Patterns patterns, Monitor monitor) {
    return switch (method) {
      case LAYOUT -> shard.suffixArray().find(patterns, monitor);
      case TREE -> new TopDownSearch(shard, patterns, monitor).run();
      case LCP -> new LcpSearch(shard, patterns, monitor).run();
    };
  }

  final long[] run() {
    long[] ranges = new long[patterns.size()];
    // A shard of one row has no symbols, and its root is a leaf.
    for (int first = 0; first < ranges.length && rows > 1; first += LANES) {
      List<L> lanes =
          IntStream.range(first, Math.min(ranges.length, first + LANES))
              .mapToObj(this::start)
              .toList();
      for (List<L> open = lanes; !open.isEmpty(); open = step(open)) {
        monitor.worked(open.size());
      }
      for (int i = 0; i < lanes.size(); i++) {
        ranges[first + i] = lanes.get(i).answer;
      }
    }
    return ranges;
  }

  abstract L start(int pattern);

  /** Takes each search a step further, and returns those that go on. */
  abstract List<L> step(List<L> lanes);

  final long symbol(Lane lane, int depth) {
    return shard.format().alphabet().symbol(patterns.symbols(), lane.from + depth);
  }

  /** Compares each pattern with the suffix of its lane's row. */
  final void compare(List<L> lanes) {
    int[] positions = new int[lanes.size()];
    Arrays.setAll(positions, i -> lanes.get(i).row);
    shard.suffixArray().positions(positions, positions.length);
    DocumentTable documents = shard.documents();
    for (int i = 0; i < positions.length; i++) {
      Lane lane = lanes.get(i);
      lane.aim(documents, positions[i], lane.known, lane.most);
    }
    Comparison.run(lanes, patterns.symbols(), patterns.width(), shard.text(), monitor);
  }
}
