package dev.suffixd.engine.match;

import dev.suffixd.shard.index.RowRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds the <em>edges</em> of a query: the windows of the minimum length at which a MEM begins or
 * ends.
 *
 * <p>Few windows are searched: where what a block of them shares occurs just as often as all of
 * them with a symbol more on each side, nothing begins or ends. Other blocks are halved. A block
 * with many edges gets a {@link LeftwardSweep} if the shard has a tree, so that a long window is
 * not read once for each of them.
 */
final class EdgeFinder {
  /** The windows of a block share at least this much, since less occurs by chance in a genome. */
  private static final int SHORTEST_CORE = 14;

  private static final int SYMBOLS_A_BATCH = 1 << 16;

  /** Searching for more parts of a block than this takes longer than sweeping it. */
  private static final int MOST_PARTS = 16;

  /** The windows that start in {@code [first, end)}. */
  private record Block(int first, int end) {
    boolean contains(Block part) {
      return first <= part.first && part.end <= end;
    }
  }

  /** The rows of a window, and of it with the symbol before and with the symbol after. */
  record Edge(int start, long rows, long withLeft, long withRight) {}

  private final QueryText query;
  private final int window;
  private int next;
  private int runEnd;

  EdgeFinder(QueryText query, int window) {
    this.query = query;
    this.window = window;
  }

  /** Returns the start of the first window that has not been examined. */
  int done() {
    return next;
  }

  private List<Block> nextBlocks() {
    int size = Math.max(1, Math.min(window / 2, window - SHORTEST_CORE));
    List<Block> blocks = new ArrayList<>();
    for (long symbols = 0; next < query.length() && symbols < SYMBOLS_A_BATCH; ) {
      if (runEnd - next < window) {
        next = query.runStart(runEnd);
        runEnd = query.runEnd(next);
      } else {
        int end = Math.min(next + size, runEnd - window + 1);
        blocks.add(new Block(next, end));
        next = end;
        symbols += window;
      }
    }
    return blocks;
  }

  /** Returns the edges of the next batch of windows, in order. */
  List<Edge> next(LiveRows live) {
    List<Block> start = nextBlocks();
    List<Edge> edges = new ArrayList<>();
    List<Block> singles = new ArrayList<>();
    for (List<Block> blocks = start; !blocks.isEmpty(); ) {
      long[] cores =
          find(live, blocks, block -> new Block(block.end() - 1, block.first() + window));
      List<Block> present = new ArrayList<>();
      int[] counts = new int[cores.length];
      for (int i = 0; i < cores.length; i++) {
        counts[present.size()] = live.candidates(cores[i]);
        if (counts[present.size()] > 0) {
          present.add(blocks.get(i));
        }
      }
      long[] hulls =
          find(live, present, block -> new Block(block.first() - 1, block.end() + window));
      blocks = new ArrayList<>();
      for (int i = 0; i < hulls.length; i++) {
        Block block = present.get(i);
        int middle = (block.first() + block.end()) >>> 1;
        if (live.candidates(hulls[i]) == counts[i]) {
          continue;
        }
        if (middle == block.first()) {
          singles.add(block);
        } else {
          blocks.add(new Block(block.first(), middle));
          blocks.add(new Block(middle, block.end()));
        }
      }
      for (Block swept : crowded(start, blocks, live)) {
        blocks.removeIf(swept::contains);
        singles.removeIf(swept::contains);
        sweep(swept, live, edges);
      }
    }
    long[] rows = find(live, singles, one -> new Block(one.first(), one.first() + window));
    long[] left = find(live, singles, one -> new Block(one.first() - 1, one.first() + window));
    long[] right = find(live, singles, one -> new Block(one.first(), one.end() + window));
    for (int i = 0; i < rows.length; i++) {
      edges.add(new Edge(singles.get(i).first(), rows[i], left[i], right[i]));
    }
    edges.sort(Comparator.comparingInt(Edge::start));
    return edges;
  }

  /** Returns the blocks that have too many open parts, if the shard can sweep them. */
  private static List<Block> crowded(List<Block> blocks, List<Block> parts, LiveRows live) {
    List<Block> crowded = new ArrayList<>(0);
    int part = 0;
    for (Block block : blocks) {
      int first = part;
      while (part < parts.size() && block.contains(parts.get(part))) {
        part++;
      }
      if (part - first > MOST_PARTS && LeftwardSweep.worksOn(live)) {
        crowded.add(block);
      }
    }
    return crowded;
  }

  private void sweep(Block block, LiveRows live, List<Edge> edges) {
    int end = block.end() + window;
    int first = block.first() - (query.isInRun(block.first() - 1, block.first() + 1) ? 1 : 0);
    LeftwardSweep sweep =
        new LeftwardSweep(query, live, query.isInRun(block.end() - 1, end) ? end : end - 1);
    long withRight = RowRange.EMPTY;
    for (int start = sweep.start(); start >= block.first(); start--) {
      long rows = sweep.length() == window ? sweep.rows() : RowRange.EMPTY;
      long withLeft = start > first ? prepend(sweep) : RowRange.EMPTY;
      int all = live.candidates(rows);
      if (start < block.end()
          && (live.candidates(withLeft) < all || live.candidates(withRight) < all)) {
        edges.add(new Edge(start, rows, withLeft, withRight));
      }
      withRight = withLeft;
    }
  }

  /**
   * Moves a sweep's start by a symbol, and keeps it to a window's length. Returns the rows of the
   * window there with the symbol after it.
   */
  private long prepend(LeftwardSweep sweep) {
    for (int start = sweep.start(); sweep.start() == start; ) {
      sweep.step(rows -> RowRange.size(rows) > 0);
    }
    if (sweep.length() <= window) {
      return RowRange.EMPTY;
    }
    long rows = sweep.rows();
    sweep.dropLast();
    return rows;
  }

  /** Returns the rows of an interval of the query for each block; none if it leaves its run. */
  private long[] find(LiveRows live, List<Block> blocks, UnaryOperator<Block> interval) {
    long[] rows = new long[blocks.size()];
    int[] asked = new int[rows.length];
    int[] ends = new int[rows.length];
    int[] lengths = new int[rows.length];
    int count = 0;
    long symbols = 0;
    for (int i = 0; i < rows.length; i++) {
      Block wanted = interval.apply(blocks.get(i));
      if (query.isInRun(wanted.first(), wanted.end())) {
        asked[count] = i;
        ends[count] = wanted.end();
        lengths[count++] = wanted.end() - wanted.first();
        symbols += wanted.end() - wanted.first();
      }
      if (count > 0 && (symbols >= 4L * SYMBOLS_A_BATCH || i == rows.length - 1)) {
        long[] found =
            live.context()
                .suffixArray()
                .find(query.patterns(ends, lengths, count), live.context().monitor());
        for (int j = 0; j < found.length; j++) {
          rows[asked[j]] = found[j];
        }
        live.context().monitor().worked(symbols);
        count = 0;
        symbols = 0;
      }
    }
    return rows;
  }
}
