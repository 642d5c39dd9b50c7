package dev.suffixd.engine.exact;

import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.sample.Lottery;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Bisection;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.RowRange;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** A sample of a shard's occurrences, in document order. A key is a position and a needle. */
public final class SampledHits implements HitFinder {
  private static final int BATCH = 1 << 12;

  /** Rows are drawn at random if that takes no more draws than this for each hit in scope. */
  private static final int MOST_DRAWS = 4;

  private record Hit(long key, int length, int mismatches) {}

  private final NavigableMap<Long, Hit> hits = new TreeMap<>();

  /**
   * Draws the sample. The method depends on the shard and the scope alone, and not on what is
   * cached, so a seed always gives the same sample.
   *
   * @param population the occurrences in scope
   * @param all gives them, if they have to be listed
   */
  public SampledHits(
      StepContext context,
      Scope scope,
      Needles needles,
      Sample sample,
      long population,
      Supplier<HitFinder> all) {
    boolean hasRows = needles.options().isExact() && context.live().shard().has(Ability.ROWS);
    long[] ranges = hasRows ? needles.ranges(context) : new long[0];
    long[] ends = LongStream.of(ranges).map(RowRange::size).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    double draws = hasRows ? (double) sample.size() * ends[ends.length - 1] / population : 0;
    if (hasRows && 2 * sample.size() <= population && draws <= (double) MOST_DRAWS * population) {
      drawRows(context, scope, ranges, ends, sample);
    } else {
      drawFromAll(all.get(), sample);
    }
  }

  /** Draws rows until enough distinct ones are in scope. */
  private void drawRows(
      StepContext context, Scope scope, long[] ranges, long[] ends, Sample sample) {
    SplittableRandom random = new SplittableRandom(sample.seed());
    DocumentTable table = context.documents();
    for (int count = (int) Math.min(BATCH, sample.size());
        hits.size() < sample.size();
        count = Math.min(BATCH, 2 * count)) {
      int[] needles = new int[count];
      int[] rows = new int[count];
      for (int i = 0; i < count; i++) {
        long drawn = random.nextLong(ends[ends.length - 1]);
        needles[i] = firstAbove(ends, drawn);
        rows[i] = RowRange.end(ranges[needles[i]]) - (int) (ends[needles[i]] - drawn);
      }
      context.suffixArray().positions(rows, count);
      context.monitor().worked(count);
      for (int i = 0; i < count && hits.size() < sample.size(); i++) {
        if (scope.documents().contains(table.at(rows[i]))) {
          add(new Hit(Hits.key(rows[i], needles[i]), 0, 0));
        }
      }
    }
  }

  private static int firstAbove(long[] rising, long value) {
    return Bisection.first(0, rising.length - 1, i -> rising[i] > value);
  }

  private void drawFromAll(HitFinder finder, Sample sample) {
    Lottery<Hit> lottery = new Lottery<>(sample);
    try {
      for (long key = 0; key != Place.END; ) {
        Hits batch = finder.next(key, ALL, BATCH, Long.MAX_VALUE);
        for (int i = 0; i < batch.size; i++) {
          Hit hit =
              new Hit(
                  Hits.key(batch.positions[i], batch.needles[i]),
                  batch.length(i),
                  batch.mismatches(i));
          lottery.enter(hit.key(), () -> hit);
        }
        key = batch.next;
      }
    } finally {
      finder.release();
    }
    lottery.winners().forEach(this::add);
  }

  private void add(Hit hit) {
    hits.put(hit.key(), hit);
  }

  @Override
  public Hits next(long key, long until, int most, long wanted) {
    Hits batch = Hits.measured(Math.min(most, BATCH));
    for (Hit hit : hits.tailMap(key, true).values()) {
      if (!batch.addMeasured(hit.key(), hit.length(), hit.mismatches())) {
        break;
      }
    }
    return batch;
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    return Slices.NONE;
  }

  @Override
  public HitFinder copy(StepContext context) {
    return this;
  }

  @Override
  public void release() {}
}
