package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.regex.Matches;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Reads {@link Regions} on one strand: short ones in batches, and a long one as it is matched. */
final class RegionText {
  /** A longer region gains nothing from being read with others. */
  private static final int SHORT = 1 << 12;

  /** So many regions are read at once, however far apart, so that their cache misses overlap. */
  private static final int FEW = 32;

  /** A region, and its text in the direction of the strand. */
  record Text(Regions.Region region, Matches.Reader reader) {}

  private record Pending(Regions.Region region, int offset) {}

  private final StepContext context;
  private final Regions regions;
  private final boolean reverse;
  private final int batch;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private byte[] text = new byte[0];

  /** Holds up to about {@code batch} symbols. */
  RegionText(StepContext context, Regions regions, boolean reverse, int batch) {
    this.context = context;
    this.regions = regions;
    this.reverse = reverse;
    this.batch = batch;
  }

  /** Tells whether {@link #next} would have to read more text. */
  boolean isDrained() {
    return pending.isEmpty();
  }

  /**
   * Returns the next region that ends at or after a position and starts before another, or null.
   */
  @Nullable Text next(int position, int until) {
    while (true) {
      if (pending.isEmpty()) {
        regions.skipTo(position);
        load(until);
      }
      Pending next = pending.poll();
      if (next == null || next.region().end() >= position) {
        return next == null ? null : open(next.region(), next.offset());
      }
    }
  }

  private void load(int until) {
    Ranges ranges = new Ranges();
    while (ranges.symbols() < batch
        && (ranges.size() < FEW
            || ranges.end(ranges.size() - 1) - ranges.start(0) < Scan.MAX_WINDOW)) {
      Regions.Region region = regions.next(until);
      if (region == null) {
        break;
      }
      if (region.end() - region.start() > Math.min(SHORT, batch)) {
        pending.add(new Pending(region, -1));
        break;
      }
      pending.add(new Pending(region, ranges.symbols()));
      ranges.add(region.document(), region.start(), region.end());
    }
    text = context.read(ranges);
    context.monitor().worked(ranges.symbols());
  }

  /** Takes where the region is in the batch, or -1. */
  private Text open(Regions.Region region, int offset) {
    byte[] held = text;
    Matches.Reader stored =
        offset >= 0
            ? (from, to) -> Arrays.copyOfRange(held, offset + from, offset + to)
            : (from, to) -> read(region, from, to);
    int all = region.end() - region.start();
    return new Text(
        region,
        reverse
            ? (from, to) -> Alphabet.reverseComplement(stored.read(all - to, all - from))
            : stored);
  }

  private byte[] read(Regions.Region region, int from, int to) {
    context.monitor().worked(to - from);
    context.reached().accept(reverse ? region.end() - to : region.start() + to);
    return context.read(
        new Ranges().add(region.document(), region.start() + from, region.start() + to));
  }
}
