package dev.suffixd.engine.inexact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The keys at which some needles may occur, since they have a seed there. The seeds are located and
 * sorted, or if they are few and common, found by a scan.
 */
final class Candidates {
  private static final int BATCH = 1 << 12;

  private final StepContext context;
  private final Scope scope;
  private final SortedKeys located;
  private boolean settled;
  private @Nullable Scanned scanned;

  /**
   * Chooses between the two ways.
   *
   * @param free how many keys may be held without the query memory
   * @param seeding adds the seeds to a batch. It runs again if the keys do not fit in memory.
   * @param first the key that will be asked for first
   */
  Candidates(StepContext context, Scope scope, int free, Consumer<SeedBatch> seeding, long first) {
    this.context = context;
    this.scope = scope;
    this.located =
        new SortedKeys(
            context.memory().sorting(),
            free,
            context.monitor(),
            keys -> {
              SeedBatch batch = new SeedBatch(context, full -> find(full, keys));
              seeding.accept(batch);
              batch.flush();
            });
    try {
      located.ceiling(first);
    } catch (RuntimeException | Error e) {
      located.release();
      throw e;
    }
    settled = true;
  }

  private void find(SeedBatch batch, LongConsumer keys) {
    Matched seeds = Matched.find(context, scope, batch.seeds());
    if (!settled && batch.suitsScan()) {
      Scan scan = new Scan(context, scope.documents(), seeds);
      if (context.planner().scans(seeds.sortNanos(), scan.nanos(Long.MAX_VALUE))) {
        scanned = new Scanned(scan, batch.owners());
        return;
      }
    }
    seeds.forEach((seed, position) ->
        keys.accept(Hits.key(position - batch.offset(seed), batch.owner(seed))));
  }

  /** Returns the scan for the seeds, or null if they were located. */
  @Nullable Scan scan() {
    return scanned == null ? null : scanned.scan;
  }

  /**
   * Returns the least key from one on. If there is none before {@code until}, returns a lower bound
   * that is at least that, or {@link SortedKeys#NONE}.
   */
  long ceiling(long key, long until) {
    return scanned == null ? located.ceiling(key) : scanned.ceiling(key, until);
  }

  void release() {
    located.release();
  }

  /** Holds one batch of a scan: all seeds in the positions {@code [from, to)}, and perhaps more. */
  private static final class Scanned {
    final Scan scan;
    private final int[] owners;
    private @Nullable Hits hits;
    private long from;
    private int index;

    Scanned(Scan scan, int[] owners) {
      this.scan = scan;
      this.owners = owners;
    }

    long ceiling(long key, long until) {
      Hits held = hits != null && key >= from ? hits : load(Hits.key(Hits.first(key), 0));
      from = key;
      while (true) {
        for (; index < held.size; index++) {
          long found = Hits.key(held.positions[index], owners[held.needles[index]]);
          if (found >= key) {
            return found;
          }
        }
        if (held.next == Place.END) {
          return SortedKeys.NONE;
        }
        long bound = Math.max(key, Hits.key(Hits.first(held.next), 0));
        if (bound >= until) {
          return bound;
        }
        held = load(Math.max(held.next, Hits.key(Hits.first(key), 0)));
      }
    }

    private Hits load(long seedKey) {
      index = 0;
      hits = scan.next(seedKey, HitFinder.ALL, BATCH, Long.MAX_VALUE);
      return hits;
    }
  }
}
