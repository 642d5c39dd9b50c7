package dev.suffixd.engine.exact;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Planner;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.LiveRowMask;
import java.nio.IntBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of some needles in one shard, and their occurrences in index order. A key is a needle
 * and a row, so it means the same under every plan, and whether or not the scope has a mask.
 */
final class MatchedRows implements Matched {
  /** What stepping a range costs beside its rows, above all since few are left to walk at once. */
  private static final double RANGE_NANOS = 200_000;

  // What areDense takes. Cursors depend on these.
  private static final int DENSE_ROWS = 1 << 12;
  private static final int DENSE_GAP = 1 << 11;
  private static final int DENSE_SEQUENCE_GAP = 1 << 9;

  private final StepContext context;
  private final Scope scope;
  private final long[] ranges;
  private final long rows;
  private final Costs costs;
  private final Supplier<Optional<TextScan>> textScan;
  private @Nullable LiveRowMask mask;

  /** How many more rows may be located before the scope is asked for its mask again. */
  private long paidRows;

  private @Nullable RangeStabber stabber;

  MatchedRows(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.scope = scope;
    this.ranges = needles.ranges(context);
    this.rows = rowsIn(ranges);
    this.costs = context.text().costs();
    this.textScan = new Lazy<>(() -> TextScan.of(context, needles));
    if (!scope.documents().isAll()) {
      // Without a mask, a count either locates the rows or scans the documents in or out of scope.
      long inScope = scope.documents().symbols();
      long scanned = Math.min(inScope, context.live().shard().size().symbols() - inScope);
      this.paidRows =
          textScan.get().isEmpty()
              ? rows
              : (long) Math.min((double) rows, 1 + scanned * scanNanos() / costs.locate());
      this.mask = scope.mask(context.live().shard(), paidRows, context.monitor());
    }
  }

  private MatchedRows(StepContext context, MatchedRows original) {
    this.context = context;
    this.scope = original.scope;
    this.ranges = original.ranges;
    this.rows = original.rows;
    this.costs = original.costs;
    this.textScan = original.textScan;
    this.mask = original.mask;
  }

  private static long rowsIn(long[] ranges) {
    long rows = 0;
    for (long range : ranges) {
      rows += RowRange.size(range);
    }
    return rows;
  }

  @Override
  public MatchedRows copy(StepContext other) {
    return new MatchedRows(other, this);
  }

  @Override
  public boolean areAllInScope() {
    return mask != null || scope.documents().isAll();
  }

  @Override
  public int count(int needle) {
    return live(ranges[needle]);
  }

  private int live(long range) {
    return mask == null ? RowRange.size(range) : mask.count(range);
  }

  @Override
  public long count() {
    long count = 0;
    for (int needle = 0; needle < ranges.length; needle++) {
      count += count(needle);
    }
    return count;
  }

  @Override
  public double locateNanos() {
    double nanos = 0;
    for (long range : ranges) {
      nanos += Math.min(walkNanos(range), rangeNanos(range));
    }
    return nanos;
  }

  private double walkNanos(long range) {
    return live(range) * costs.locate();
  }

  private double rangeNanos(long range) {
    return RANGE_NANOS + RowRange.size(range) * costs.locateInRange();
  }

  @Override
  public void forEach(Visitor visitor) {
    Slices.forEach(context, this, visitor);
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    int slice = context.planner().rowsPerSlice();
    if (rows <= slice) {
      return Slices.NONE;
    }
    LongStream.Builder cuts = LongStream.builder();
    long room = slice;
    for (int needle = Hits.first(key); needle < ranges.length; needle++) {
      long range = between(needle, key, ALL);
      long row = RowRange.start(range);
      for (; RowRange.end(range) - row > room; room = slice) {
        row += room;
        cuts.add(Hits.key(needle, (int) row));
      }
      room -= RowRange.end(range) - row;
    }
    return cuts.build().toArray();
  }

  /** Returns those of a needle's rows whose keys lie in {@code [key, until)}. */
  private long between(int needle, long key, long until) {
    int start = RowRange.start(ranges[needle]);
    int end = RowRange.end(ranges[needle]);
    start = needle == Hits.first(key) ? Math.max(start, Hits.second(key)) : start;
    end = needle == Hits.first(until) ? Math.min(end, Hits.second(until)) : end;
    return RowRange.of(start, Math.max(start, end));
  }

  /** A batch is either a part of one wide range, or rows that are walked together. */
  @Override
  public Hits next(long key, long until, int most, long wanted) {
    Hits hits = new Hits(most);
    int last = Math.min(ranges.length - 1, Hits.first(until));
    for (int needle = Hits.first(key); needle <= last; needle++) {
      long range = between(needle, key, until);
      int start = RowRange.start(range);
      long head = RowRange.of(start, start + Math.min(most, RowRange.size(range)));
      boolean whole =
          RowRange.size(head) > 0
              && context.planner().choose(walkNanos(head), rangeNanos(head), Planner.IMPOSSIBLE)
                  == Planner.Plan.RANGES;
      if (whole && hits.size == 0) {
        return stepRange(hits, needle, head);
      } else if (whole) {
        hits.next = Hits.key(needle, start);
        break;
      } else if (!addRows(hits, needle, range)) {
        break;
      }
    }
    if (hits.size > 0) {
      context.suffixArray().positions(hits.positions, hits.size);
    }
    return finish(hits, areAllInScope());
  }

  private Hits stepRange(Hits hits, int needle, long range) {
    hits.addRows(needle, RowRange.start(range), RowRange.end(range));
    hits.positions = context.suffixArray().positions(RowRange.start(range), hits.size);
    hits.next = Hits.key(needle, RowRange.end(range));
    return finish(hits, scope.documents().isAll());
  }

  private Hits finish(Hits hits, boolean inScope) {
    context.monitor().worked(hits.size);
    if (!inScope) {
      paidRows -= hits.size;
      if (mask == null && paidRows < 0) {
        mask = scope.mask(context.live().shard(), -paidRows, context.monitor());
        paidRows = 0;
      }
      DocumentTable table = context.documents();
      hits.keep(position -> scope.documents().contains(table.at(position)));
    }
    return hits;
  }

  /** Adds live rows in place of their positions, and tells whether all of them fit in the batch. */
  private boolean addRows(Hits hits, int needle, long range) {
    int start = RowRange.start(range);
    int end = RowRange.end(range);
    if (mask == null || start == end) {
      return hits.addRows(needle, start, end);
    }
    for (int i = mask.rank(start), last = mask.rank(end); i < last; i++) {
      int row = mask.select(i);
      if (!hits.add(Hits.key(needle, row), needle, row)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean areDense() {
    boolean bytes = context.live().shard().format().alphabet() == Alphabet.BYTES;
    int gap = bytes ? DENSE_GAP : DENSE_SEQUENCE_GAP;
    return rows >= DENSE_ROWS
        && rows * gap / ranges.length >= context.live().shard().size().symbols()
        && costs.symbol() * gap < costs.locate()
        && textScan.get().isPresent();
  }

  @Override
  public double scanNanos() {
    return Math.min(
        rowScanNanos(), textScan.get().map(text -> text.nanos(costs)).orElse(Planner.IMPOSSIBLE));
  }

  private double rowScanNanos() {
    return context.suffixArray().hasRows() ? costs.row() : Planner.IMPOSSIBLE;
  }

  @Override
  public Hits scan(Ranges window, long key, int most) {
    int expected =
        (int)
            Math.min(most, (double) rows * window.symbols() / context.live().shard().size().rows());
    return scanNanos() < rowScanNanos()
        ? textScan.get().orElseThrow().scan(context, window, key, most, expected)
        : scanRows(window, key, most);
  }

  private Hits scanRows(Ranges window, long key, int most) {
    RangeStabber holders = stabber == null ? new RangeStabber(ranges, context.monitor()) : stabber;
    stabber = holders;
    IntBuffer windowRows = IntBuffer.wrap(context.suffixArray().rows(window));
    return Hits.scan(window, key, most, _ -> holders.find(windowRows.get()), holders::found);
  }

  @Override
  public void release() {}
}
