package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.system.Niceness;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Merges and prunes in the background. Each index has two lanes, so that small merges keep up with
 * writes while a large one takes minutes. The lanes of all indexes share a few threads for each
 * kind of work.
 */
public final class Upkeep implements AutoCloseable {
  private static final long SMALL_MERGE = 4 << 20;
  private static final Duration ROUND = Duration.ofMinutes(1);

  private enum Work {
    SMALL_MERGES(4),
    ALL_MERGES(2),
    PRUNE(2);

    final int threads;

    Work(int threads) {
      this.threads = threads;
    }
  }

  private record Lane(String index, Work work) {}

  private final Indexes indexes;
  private final Merges merges;
  private final CatalogOptions options;
  private final Set<String> changed = ConcurrentHashMap.newKeySet();

  /** The lanes that are waiting or running, and whether each is to run again. */
  private final Map<Lane, Boolean> lanes = new HashMap<>();

  private final Map<Work, ExecutorService> pools = new EnumMap<>(Work.class);

  /**
   * Starts the pools' threads. If a write or another lane started them, they would inherit its
   * niceness and add their own.
   */
  private final ScheduledExecutorService starter =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("suffixd-rounds").daemon().factory());

  private volatile boolean closed;
  private volatile boolean pruningHeld;

  public Upkeep(Indexes indexes, Merges merges, CatalogOptions options) {
    this.indexes = indexes;
    this.merges = merges;
    this.options = options;
    for (Work work : Work.values()) {
      pools.put(work, pool(work.threads));
    }
    if (options.background() && options.writable()) {
      indexes.onChange(this::startMerges);
      var _ = starter.scheduleWithFixedDelay(this::round, 0, ROUND.toSeconds(), TimeUnit.SECONDS);
    } else {
      indexes.onChange(changed::add);
    }
  }

  private static ExecutorService pool(int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads, threads, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Upkeep::thread);
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static Thread thread(Runnable work) {
    return Thread.ofPlatform()
        .name("suffixd-upkeep")
        .daemon()
        .unstarted(() -> {
          // Merges run at a lower priority than queries, but high enough to keep up with writes.
          Niceness.raiseTo(Niceness.MOST / 2);
          work.run();
        });
  }

  /** Pauses or resumes background pruning. */
  public void holdPruning(boolean held) {
    pruningHeld = held;
  }

  /** Merges and prunes the indexes that have changed, on this thread. */
  public void catchUp() {
    for (String index : List.copyOf(changed)) {
      boolean merged = true;
      while (merged) {
        merged = run(new Lane(index, Work.ALL_MERGES));
      }
      run(new Lane(index, Work.PRUNE));
      changed.remove(index);
    }
  }

  /** Deletes an index, and ends its merges. Only {@code force} deletes tagged versions. */
  public void drop(String name, boolean force, Monitor monitor) {
    try (var _ = indexes.lock(name, monitor)) {
      Index index = indexes.get(name).index();
      Set<String> tags = indexes.log().tags(index).keySet();
      if (!tags.isEmpty() && !force) {
        throw History.tagsInTheWay("dropping '" + name + "'", tags);
      }
      indexes.drop(index);
      merges.stop(name);
      indexes.store().setAside(index).keySet().forEach(indexes.store()::deleteSetAside);
    }
  }

  private void round() {
    for (IndexVersion index : indexes.list()) {
      startMerges(index.index().name());
      start(new Lane(index.index().name(), Work.PRUNE));
    }
  }

  private void startMerges(String index) {
    start(new Lane(index, Work.SMALL_MERGES));
    start(new Lane(index, Work.ALL_MERGES));
  }

  private synchronized void start(Lane lane) {
    if (!closed && indexes.role().leads() && lanes.put(lane, true) == null) {
      starter.execute(
          () -> Objects.requireNonNull(pools.get(lane.work())).execute(() -> takeTurn(lane)));
    }
  }

  /** A lane with more to do goes to the back of the queue, so that no index keeps a thread. */
  private void takeTurn(Lane lane) {
    boolean more = false;
    try {
      more = begin(lane) && run(lane);
    } finally {
      end(lane, more);
    }
  }

  private synchronized boolean begin(Lane lane) {
    lanes.put(lane, false);
    return !closed;
  }

  private synchronized void end(Lane lane, boolean more) {
    if (Boolean.TRUE.equals(lanes.remove(lane)) || more) {
      start(lane);
    }
  }

  /** Prunes, or makes one merge. Tells whether another may be due. */
  private boolean run(Lane lane) {
    if (lane.work() == Work.PRUNE && pruningHeld) {
      return false;
    }
    Progress stoppable =
        (_, _) -> {
          if (closed) {
            throw DatabaseException.stopping();
          }
        };
    try {
      if (lane.work() == Work.PRUNE) {
        new History(indexes).prune(lane.index(), RetentionChange.NONE, stoppable.waiting());
      } else {
        long symbols = lane.work() == Work.SMALL_MERGES ? SMALL_MERGE : Long.MAX_VALUE;
        return merges.next(lane.index(), symbols, stoppable);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!(e instanceof DatabaseException known
          && (known.reason() == Reason.STOPPING || known.reason() == Reason.INDEX_NOT_FOUND))) {
        options
            .notes()
            .accept(
                "cannot %s '%s' for now: %s"
                    .formatted(
                        lane.work() == Work.PRUNE ? "prune" : "merge",
                        lane.index(),
                        DatabaseException.forLog(e)));
      }
    }
    return false;
  }

  /** Stops the work that is under way, and waits for that. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    starter.close();
    pools.values().forEach(ExecutorService::close);
  }
}
