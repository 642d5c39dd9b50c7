package dev.suffixd.engine.inexact;

import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.LineChars;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link Regions} as lines of one strand: short ones in batches, and a long one as it is
 * matched.
 */
final class RegionText {
  /** The larger an expression is, the fewer characters are matched between polls of the monitor. */
  private static final int INSTRUCTIONS_PER_STEP = 16;

  /** A region, and its text in the direction of the strand. */
  record Line(Regions.Region region, LineChars chars) {}

  private record Pending(Regions.Region region, int offset) {}

  private final StepContext context;
  private final Regions regions;
  private final boolean reverse;
  private final boolean dropsReturns;
  private final boolean ascii;
  private final int batch;
  private final Runnable poll;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private byte[] text = new byte[0];

  /** Reads about {@code batch} symbols at a time. */
  RegionText(
      StepContext context, Regions regions, boolean reverse, Expression expression, int batch) {
    this.context = context;
    this.regions = regions;
    this.reverse = reverse;
    this.dropsReturns = !expression.seesReturns();
    BatchedMonitor progress = new BatchedMonitor(context.monitor());
    int steps = 1 + expression.instructions() / INSTRUCTIONS_PER_STEP;
    this.poll = () -> progress.alive(steps);
    this.ascii = context.live().shard().format().alphabet() != Alphabet.BYTES;
    this.batch = batch;
  }

  /** Returns the next line that does not end before a position, or null. */
  @Nullable Line next(int position) {
    while (true) {
      if (pending.isEmpty()) {
        regions.skipTo(position);
        load();
      }
      Pending next = pending.poll();
      if (next == null || next.region().end() >= position) {
        return next == null ? null : open(next.region(), next.offset());
      }
    }
  }

  /** Neighbouring lines are one range, since a range has a cost of its own. */
  private void load() {
    Ranges ranges = new Ranges();
    Regions.Region first = null;
    int end = 0;
    while (ranges.symbols() + (first == null ? 0 : end - first.start()) + pending.size() < batch) {
      Regions.Region region = regions.next();
      if (region == null || region.end() - region.start() > batch) {
        if (region != null) {
          pending.add(new Pending(region, -1));
        }
        break;
      }
      if (first != null && (first.document() != region.document() || region.start() > end + 1)) {
        ranges.add(first.document(), first.start(), end);
        first = null;
      }
      first = first == null ? region : first;
      end = region.end();
      pending.add(new Pending(region, ranges.symbols() + region.start() - first.start()));
    }
    if (first != null) {
      ranges.add(first.document(), first.start(), end);
    }
    text = context.text().extract(ranges);
    context.monitor().worked(ranges.symbols());
  }

  /** Takes where the region is in the batch, or -1. */
  private Line open(Regions.Region region, int offset) {
    poll.run();
    byte[] held = text;
    LineChars.Reader stored =
        offset >= 0
            ? (from, to) -> Arrays.copyOfRange(held, offset + from, offset + to)
            : (from, to) -> read(region, from, to);
    int all = region.end() - region.start();
    int length =
        dropsReturns && region.beforeFeed() && all > 0 && stored.read(all - 1, all)[0] == '\r'
            ? all - 1
            : all;
    return new Line(
        region,
        new LineChars(
            reverse
                ? (from, to) -> Alphabet.reverseComplement(stored.read(all - to, all - from))
                : stored,
            length,
            ascii,
            batch,
            poll));
  }

  private byte[] read(Regions.Region region, int from, int to) {
    context.monitor().worked(to - from);
    context.reached().accept(reverse ? region.end() - to : region.start() + to);
    return context
        .text()
        .extract(new Ranges().add(region.document(), region.start() + from, region.start() + to));
  }
}
