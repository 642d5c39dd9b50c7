package dev.suffixd.engine.search;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.step.ProgressRelay;
import dev.suffixd.engine.step.ReadAhead;
import dev.suffixd.engine.step.StepRunner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the pages of a version's occurrences from a place on, and may compute the next ones
 * meanwhile. Each shard is one job at first. Its first step may cut it into slices.
 */
final class LocatePages implements AutoCloseable {
  /** Pages start small, so that the first comes soon, and double. */
  private static final int FIRST_PAGE = 1 << 9;

  /** With many patterns the first is larger: it takes about as long as their search did. */
  private static final int FIRST_HITS_PER_PATTERN = 4;

  private static final int LARGEST_PAGE = 1 << 15;

  private final IntFunction<Locate> locates;
  private final StepRunner steps;
  private final boolean helped;
  private final Thread caller = Thread.currentThread();
  private final ReadAhead<LocateStep.Result> results;
  private final List<Lane> lanes = new ArrayList<>();
  private final SentDocuments sent;
  private volatile long wanted;

  /**
   * Starts at a place.
   *
   * @param hasHits is false for the shards that can be skipped
   * @param helped whether to use idle cores
   */
  LocatePages(
      IntFunction<Locate> locates,
      StepRunner steps,
      Place start,
      IntPredicate hasHits,
      SentDocuments sent,
      boolean helped) {
    this.locates = locates;
    this.steps = steps;
    this.sent = sent;
    this.helped = helped;
    int most =
        Math.clamp(
            (long) FIRST_HITS_PER_PATTERN * locates.apply(start.shard()).needles().patternCount(),
            FIRST_PAGE,
            LARGEST_PAGE);
    Iterator<Slice> shards =
        IntStream.range(start.shard(), steps.shards())
            .filter(hasHits)
            .mapToObj(shard ->
                shard == start.shard()
                    ? new Slice(shard, start.key(), HitFinder.ALL, helped, most)
                    : new Slice(shard, 0, HitFinder.ALL, helped, helped ? LARGEST_PAGE : most))
            .iterator();
    this.results = new ReadAhead<>(steps.resources(), steps.monitor(), shards, helped);
  }

  /** Tells whether it uses idle cores. Only then can a page have more hits than are wanted. */
  boolean isHelped() {
    return helped;
  }

  /** Returns the next page. There must be a shard with hits that has not ended. */
  LocateStep.Result next(long wanted) {
    this.wanted = wanted;
    return Objects.requireNonNull(results.next());
  }

  /** A runner, and so a cache, for one slice at a time. */
  private final class Lane {
    final StepRunner runner = steps.fork(_ -> results.checkOpen(), this::report);
    @Nullable Slice user;
    int shard;

    private void report(long done, long total) {
      Objects.requireNonNull(user).progress.report(done, total);
    }
  }

  /** Prefers a lane whose cache holds the search of the slice's shard. */
  private synchronized Lane take(Slice slice) {
    Lane lane =
        lanes.stream()
            .filter(each -> each.user == null)
            .min(Comparator.comparing(each -> each.shard != slice.shard))
            .orElseGet(() -> {
              lanes.add(new Lane());
              return lanes.getLast();
            });
    lane.user = slice;
    lane.shard = slice.shard;
    return lane;
  }

  private synchronized void giveBack(Lane lane) {
    lane.user = null;
  }

  private final class Slice implements ReadAhead.Job<LocateStep.Result> {
    private final int shard;
    private final BitSet named = new BitSet();
    private long key;
    private long until;
    private boolean uncut;
    private int most;
    private long[] cuts = Slices.NONE;
    private @Nullable Lane lane;
    private final ProgressRelay progress = new ProgressRelay(steps.progress(), caller);

    Slice(int shard, long key, long until, boolean uncut, int most) {
      this.shard = shard;
      this.key = key;
      this.until = until;
      this.uncut = uncut;
      this.most = most;
    }

    @Override
    public LocateStep.Result next() {
      lane = lane == null && helped ? take(this) : lane;
      sent.addTo(named, shard);
      long left = wanted;
      LocateStep.Result result =
          (lane == null ? steps : lane.runner)
              .run(
                  shard,
                  new LocateStep(
                      locates.apply(shard),
                      key,
                      until,
                      uncut,
                      (int) Math.min(most, left),
                      left,
                      named));
      int found = result.columns().size();
      most = Math.min(LARGEST_PAGE, result.full() ? found + found / 4 + 1 : 2 * most);
      result.named().forEach(named::set);
      key = result.next();
      cuts = result.cuts();
      until = cuts.length > 0 ? cuts[0] : until;
      uncut = false;
      if (lane != null && isDone()) {
        giveBack(lane);
      }
      return result;
    }

    @Override
    public boolean isDone() {
      return key == Place.END || key == until;
    }

    @Override
    public List<Slice> splitOff() {
      // The last slice gets a bound too, which tells its finder to keep to the plan.
      return IntStream.range(0, cuts.length)
          .mapToObj(i ->
              new Slice(
                  shard,
                  cuts[i],
                  i + 1 < cuts.length ? cuts[i + 1] : HitFinder.LAST,
                  false,
                  LARGEST_PAGE))
          .toList();
    }

    @Override
    public void reportProgress() {
      progress.pass();
    }
  }

  @Override
  public void close() {
    results.close();
    lanes.forEach(lane -> lane.runner.close());
  }
}
