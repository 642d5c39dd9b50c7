package dev.suffixd.engine.exact;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.LiveRowMask;
import java.nio.IntBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of some needles in one shard, and their occurrences in index order. A key is a needle
 * and a row, so it means the same whether or not the scope has a mask.
 */
final class MatchedRows implements Matched {
  private static final int BATCH = 1 << 14;

  private final StepContext context;
  private final DocumentSet documents;
  private final long[] ranges;
  private final long rows;
  private final @Nullable LiveRowMask mask;
  private final Supplier<Optional<TextScan>> textScan;
  private @Nullable RangeStabber stabber;

  MatchedRows(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.documents = scope.documents();
    this.ranges = needles.ranges(context);
    this.rows = rowsIn(ranges);
    this.textScan = new Lazy<>(() -> TextScan.of(context, needles));
    this.mask = scope.mask(context.live().shard(), rows, context.monitor());
  }

  private static long rowsIn(long[] ranges) {
    long rows = 0;
    for (long range : ranges) {
      rows += RowRange.size(range);
    }
    return rows;
  }

  @Override
  public boolean areAllInScope() {
    return mask != null || documents.isAll();
  }

  @Override
  public int count(int needle) {
    return mask == null ? RowRange.size(ranges[needle]) : mask.count(ranges[needle]);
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
  public void forEach(Visitor visitor) {
    forEach(visitor, Math.clamp(count(), 1, BATCH));
  }

  @Override
  public Hits next(long key, int most, long wanted) {
    Hits hits = new Hits((int) Math.min(most, rows));
    int from = Hits.second(key);
    for (int needle = Hits.first(key);
        needle < ranges.length && addRows(hits, needle, from);
        needle++) {
      from = 0;
    }
    if (hits.size > 0) {
      context.suffixArray().positions(hits.positions, hits.size);
    }
    context.monitor().worked(hits.size);
    if (!areAllInScope()) {
      hits.keep(position -> documents.contains(context.documents().at(position)));
    }
    return hits;
  }

  /**
   * Adds a needle's rows in place of their positions, and tells whether all of them fit in the
   * batch.
   */
  private boolean addRows(Hits hits, int needle, int from) {
    int start = Math.max(from, RowRange.start(ranges[needle]));
    int end = RowRange.end(ranges[needle]);
    if (mask == null || start >= end) {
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
  public boolean scansEvenly() {
    return context.suffixArray().hasRows();
  }

  @Override
  public int scanSpeed() {
    return textScan.get().map(TextScan::speed).orElse(1);
  }

  @Override
  public Hits scan(Ranges window, long key, int most) {
    return textScan
        .get()
        .map(text -> text.scan(window, key, most))
        .orElseGet(() -> scanRows(window, key, most));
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
