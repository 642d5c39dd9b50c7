package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Waits until nodes serve new shards. */
public record Serving(ClusterView view, Collection<StoredFile> shards, int replicas) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** After this time one replica is enough, since the others may be queued behind a rebalancing. */
  private static final Duration FOR_ALL = Duration.ofSeconds(20);

  /** A fetch is allowed one second for this many bytes. */
  private static final long SLOWEST = 1 << 20;

  /**
   * Returns when each shard is on all its nodes, or on some of them while the others have failed or
   * are slow.
   */
  public void await(Monitor monitor, Runnable check) {
    long seconds =
        PATIENCE.toSeconds() + shards.stream().mapToLong(StoredFile::bytes).sum() / SLOWEST;
    long start = System.nanoTime();
    Queue<StoredFile> waiting = new ArrayDeque<>(shards);
    view.await(() -> {
      monitor.worked(0);
      check.run();
      boolean hurried = System.nanoTime() - start > FOR_ALL.toNanos();
      waiting.removeIf(shard -> isServed(shard, hurried ? 1 : replicas));
      if (!waiting.isEmpty()
          && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) > seconds) {
        throw refusal("in " + seconds + " s");
      }
      return waiting.isEmpty();
    });
  }

  private boolean isServed(StoredFile shard, int enough) {
    int serving = view.serving(shard.name()).size();
    boolean settled =
        serving + view.failed(shard.name()).size() >= Math.clamp(view.live().size(), 1, replicas);
    if (settled && serving == 0) {
      throw refusal("at all");
    }
    return settled || serving >= enough;
  }

  private static DatabaseException refusal(String when) {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "the nodes could not fetch a new shard "
            + when
            + ", so nothing was changed; check their logs and disks");
  }
}
