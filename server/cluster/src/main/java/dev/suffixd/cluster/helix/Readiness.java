package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.store.NodeStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Waits until a starting node serves the shards that Helix has given it, and every shard has its
 * replicas. From then on, another node can stop without making a read fail.
 */
public final class Readiness {
  /** A node whose disk hangs must not keep all others from starting. */
  private static final Duration STALL = Duration.ofMinutes(2);

  private final String self;
  private final ClusterView view;
  private final Set<String> served;
  private long fewest = Long.MAX_VALUE;
  private long progressed = System.nanoTime();

  /** Takes a view of the shards that this node has. */
  public Readiness(String self, ClusterView view, Set<String> served) {
    this.self = self;
    this.view = view;
    this.served = served;
  }

  /**
   * Returns true when the node is ready, or false after a long time in which no further shard was
   * served.
   *
   * @param files gives the catalog's files, with their numbers of replicas
   */
  public boolean await(Supplier<Map<StoredFile, Integer>> files) {
    view.await(() -> {
      long waiting =
          files.get().entrySet().stream()
              .filter(file -> NodeStore.isShard(file.getKey().name()))
              .filter(shard -> !isSettled(shard.getKey().name(), shard.getValue()))
              .count();
      if (waiting < fewest && view.live().contains(self)) {
        fewest = waiting;
        progressed = System.nanoTime();
      }
      return fewest == 0 || System.nanoTime() - progressed > STALL.toNanos();
    });
    return fewest == 0;
  }

  /** A node that cannot fetch a shard has said so in its log, and is not waited for. */
  private boolean isSettled(String shard, int replicas) {
    List<String> serving = view.serving(shard);
    return serving.size() + view.failed(shard).size() >= Math.clamp(view.live().size(), 1, replicas)
        && !view.offline(shard).contains(self)
        && (served.contains(shard) || !serving.contains(self));
  }
}
