package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.DatabaseException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.helix.NotificationContext;
import org.apache.helix.api.listeners.ExternalViewChangeListener;
import org.apache.helix.api.listeners.LiveInstanceChangeListener;
import org.apache.helix.model.ExternalView;
import org.apache.helix.model.LiveInstance;

/**
 * The nodes and their shards, as Helix last reported them. The view does not change while ZooKeeper
 * is unreachable. Safe to share between threads.
 */
public final class ClusterView implements LiveInstanceChangeListener, ExternalViewChangeListener {
  /** How long a node that has left is still sent steps, since it may only have lost ZooKeeper. */
  private static final Duration REMEMBERED = Duration.ofMinutes(10);

  private final Map<String, Long> left = new HashMap<>();
  private volatile SortedMap<String, NodeInfo> known = new TreeMap<>();
  private volatile Set<String> live = Set.of();
  private long changes;

  /** For each shard, its state on each node. */
  private volatile Map<String, Map<String, String>> states = Map.of();

  @Override
  public synchronized void onLiveInstanceChange(
      List<LiveInstance> instances, NotificationContext context) {
    if (context.getType() == NotificationContext.Type.FINALIZE) {
      return;
    }
    SortedMap<String, NodeInfo> infos = new TreeMap<>(known);
    Set<String> now = new HashSet<>();
    for (LiveInstance instance : instances) {
      infos.put(instance.getId(), NodeInfo.of(instance.getRecord()));
      now.add(instance.getId());
    }
    live.forEach(name -> left.put(name, System.nanoTime()));
    left.keySet().removeAll(now);
    left.values().removeIf(since -> System.nanoTime() - since > REMEMBERED.toNanos());
    infos.keySet().removeIf(name -> !now.contains(name) && !left.containsKey(name));
    known = infos;
    live = Set.copyOf(now);
    changes++;
    notifyAll();
  }

  @Override
  public synchronized void onExternalViewChange(
      List<ExternalView> views, NotificationContext context) {
    if (context.getType() != NotificationContext.Type.FINALIZE) {
      Map<String, Map<String, String>> all = new HashMap<>();
      views.forEach(view -> all.putAll(view.getRecord().getMapFields()));
      states = all;
      changes++;
      notifyAll();
    }
  }

  /** Returns the live nodes and those that have lately left, by name. */
  public SortedMap<String, NodeInfo> nodes() {
    return known;
  }

  /** Returns the names of the live nodes. */
  public Set<String> live() {
    return live;
  }

  /** Returns the live nodes that serve a shard. */
  public List<String> serving(String shard) {
    return in(shard, ShardModel.ONLINE);
  }

  /** Returns those that have failed to fetch it. */
  List<String> failed(String shard) {
    return in(shard, ShardModel.ERROR);
  }

  /** Returns those that are yet to serve it, or to drop it. */
  List<String> offline(String shard) {
    return in(shard, ShardModel.OFFLINE);
  }

  private List<String> in(String shard, String state) {
    return states.getOrDefault(shard, Map.of()).entrySet().stream()
        .filter(node -> node.getValue().equals(state) && live.contains(node.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private synchronized long changes() {
    return changes;
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized void awaitChange(long seen) throws InterruptedException {
    if (changes == seen) {
      wait(100);
    }
  }

  /** Waits until a condition holds, and tests it again at each change and ten times a second. */
  public void await(BooleanSupplier condition) {
    try {
      for (long seen = changes(); !condition.getAsBoolean(); seen = changes()) {
        awaitChange(seen);
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }
}
