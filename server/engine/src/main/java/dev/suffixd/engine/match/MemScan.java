package dev.suffixd.engine.match;

import dev.suffixd.shard.index.RowRange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/**
 * Finds the MEMs of a query in one shard, by their end and then their position.
 *
 * <p>A <em>window</em> is a stretch of the minimum length. A MEM begins at each occurrence of a
 * window that does not go on to the left, and ends at each that does not go on to the right. The
 * two are paired by their diagonal, so no MEM's text is ever compared.
 *
 * <p>Few windows are searched: where what a block of them shares occurs just as often as all of
 * them with a symbol more on each side, nothing begins or ends. Other blocks are halved.
 *
 * <p>Time: a few steps a symbol, a few searches for each window that is left, and for each MEM
 * O(log n) positions at worst. Space: the MEMs that overlap one window.
 */
final class MemScan implements Scan {
  /** The windows of a block share at least this much, since less occurs by chance in a genome. */
  private static final int SHORTEST_CORE = 14;

  private static final int SYMBOLS_A_BATCH = 1 << 16;

  /** The windows that start in {@code [first, end)}. */
  private record Block(int first, int end) {}

  /** The rows of a window, and of it with the symbol before and with the symbol after. */
  private record Edge(int start, long rows, long withLeft, long withRight) {}

  private final int shard;
  private final QueryText query;
  private final int window;
  private final MemoryReservation reservation;
  private final Queue<Edge> edges = new ArrayDeque<>();

  /** For each unfinished MEM: its position less its start in the query, and that start. */
  private final Map<Integer, Integer> open = new HashMap<>();

  private int next;
  private int runEnd;

  MemScan(int shard, QueryText query, int minLength, MemoryReservation reservation) {
    this.shard = shard;
    this.query = query;
    this.window = minLength;
    this.reservation = reservation;
  }

  @Override
  public int done() {
    return edges.isEmpty() ? next : edges.element().start();
  }

  @Override
  public void advance(LiveRows live, List<MatchedInterval> page) {
    if (edges.isEmpty()) {
      findEdges(live, nextBlocks());
    }
    while (!edges.isEmpty() && page.size() < PAGE) {
      Edge edge = edges.remove();
      int all = live.candidates(edge.rows());
      live.charge(
          1
              + Math.max(
                  all - live.candidates(edge.withLeft()), all - live.candidates(edge.withRight())));
      begin(live, edge);
      end(live, edge, page);
    }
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

  private void findEdges(LiveRows live, List<Block> start) {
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
    }
    singles.sort(Comparator.comparingInt(Block::first));
    long[] rows = find(live, singles, one -> new Block(one.first(), one.first() + window));
    long[] left = find(live, singles, one -> new Block(one.first() - 1, one.first() + window));
    long[] right = find(live, singles, one -> new Block(one.first(), one.end() + window));
    for (int i = 0; i < rows.length; i++) {
      edges.add(new Edge(singles.get(i).first(), rows[i], left[i], right[i]));
    }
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

  /**
   * Opens the MEMs that begin with a window. The rows that go on to the left are in the same order
   * as those of the longer string, so each of the others is where the two lists stop agreeing.
   */
  private void begin(LiveRows live, Edge edge) {
    int longer = live.candidates(edge.withLeft());
    int beginning = live.candidates(edge.rows()) - longer;
    IntConsumer opener =
        position -> {
          reservation.add(MatchedInterval.BYTES);
          open.put(position - edge.start(), edge.start());
        };
    for (int found = 0, agreed = 0; found < beginning; found++) {
      agreed = agreeing(live, edge, found, agreed, longer);
      if (agreed == longer) {
        live.forEach(edge.rows(), longer + found, opener);
        return;
      }
      int position = live.position(edge.rows(), agreed + found);
      if (live.holds(position)) {
        opener.accept(position);
      }
      live.context().monitor().worked(1);
    }
  }

  /**
   * Returns how many rows of the longer string agree with the window's after {@code shift} others.
   */
  private static int agreeing(LiveRows live, Edge edge, int shift, int known, int most) {
    int low = known;
    int high = most;
    // The last row is tried first: in a run of one symbol all agree.
    for (int probe = most; low < high; probe = (low + high + 1) >>> 1) {
      if (live.position(edge.withLeft(), probe - 1) + 1
          == live.position(edge.rows(), probe - 1 + shift)) {
        low = probe;
      } else {
        high = probe - 1;
      }
    }
    return low;
  }

  private void end(LiveRows live, Edge edge, List<MatchedInterval> page) {
    int first = page.size();
    IntConsumer closer =
        position -> {
          int diagonal = position - edge.start();
          Integer start = open.remove(diagonal);
          if (start == null) {
            throw live.context()
                .live()
                .shard()
                .damaged("has positions that contradict its searches");
          }
          reservation.add(-MatchedInterval.BYTES);
          page.add(
              new MatchedInterval(
                  shard,
                  start,
                  edge.start() + window,
                  RowRange.EMPTY,
                  1,
                  new int[] {diagonal + start}));
        };
    if (RowRange.size(edge.withRight()) <= 0) {
      live.forEach(edge.rows(), 0, closer);
    } else {
      live.forEach(
          RowRange.of(RowRange.start(edge.rows()), RowRange.start(edge.withRight())), 0, closer);
      live.forEach(
          RowRange.of(RowRange.end(edge.withRight()), RowRange.end(edge.rows())), 0, closer);
    }
    page.subList(first, page.size())
        .sort(
            Comparator.comparingInt(MatchedInterval::position)
                .thenComparingInt(MatchedInterval::start));
  }
}
