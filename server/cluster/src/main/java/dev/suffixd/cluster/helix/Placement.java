package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.zookeeper.HelixClients;
import dev.suffixd.cluster.zookeeper.Ownership;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.helix.BaseDataAccessor;
import org.apache.helix.HelixAdmin;
import org.apache.helix.HelixException;
import org.apache.helix.PropertyPathBuilder;
import org.apache.helix.controller.rebalancer.DelayedAutoRebalancer;
import org.apache.helix.controller.rebalancer.strategy.AutoRebalanceStrategy;
import org.apache.helix.manager.zk.ZKHelixAdmin;
import org.apache.helix.manager.zk.ZKUtil;
import org.apache.helix.manager.zk.ZkBaseDataAccessor;
import org.apache.helix.model.IdealState;
import org.apache.helix.model.InstanceConfig;
import org.apache.helix.model.OnlineOfflineSMD;
import org.apache.helix.zookeeper.api.client.HelixZkClient;
import org.apache.helix.zookeeper.datamodel.ZNRecord;
import org.apache.helix.zookeeper.zkclient.exception.ZkBadVersionException;
import org.apache.helix.zookeeper.zkclient.exception.ZkException;
import org.apache.helix.zookeeper.zkclient.exception.ZkNodeExistsException;
import org.apache.zookeeper.data.Stat;

/**
 * Tells Helix which shards are to be served. Each is a partition of the resource for its number of
 * replicas, so that shards are spread evenly even if they belong to many small indexes.
 */
public final class Placement implements AutoCloseable {
  private static final String RESOURCE = "replicas-";

  /** A resource's records must fit in ZooKeeper's 1 MB, at up to 36 compressed bytes a shard. */
  private static final int MOST_SHARDS = 25_000;

  private static final long RETRY_MILLIS = 5_000;
  private static final Duration SETUP = Duration.ofSeconds(20);
  private static final Duration FORGET_NODES_AFTER = Duration.ofDays(1);

  private final Ownership ownership;
  private final String cluster;
  private final HelixZkClient client;
  private final HelixAdmin admin;
  private final BaseDataAccessor<ZNRecord> records;

  /** Connects. */
  public Placement(HelixClients clients, Ownership ownership) {
    this.ownership = ownership;
    this.cluster = ownership.cluster();
    this.client = guarded(() -> clients.connect(RETRY_MILLIS));
    this.admin = new ZKHelixAdmin(client);
    this.records = new ZkBaseDataAccessor<>(client);
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (HelixException | ZkException e) {
      throw new DatabaseException(
          Reason.CLUSTER_UNAVAILABLE,
          "Helix cannot use ZooKeeper (%s); check that it runs".formatted(e.getMessage()),
          Map.of(),
          e);
    }
  }

  /**
   * Sets the cluster up if it is new, and registers a node. Other nodes may be doing the same.
   * Refuses the node if it shares no protocol with a live one.
   */
  public void admit(NodeInfo node) {
    for (long start = System.nanoTime();
        ;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200))) {
      long waited = System.nanoTime() - start;
      try {
        // If a set-up stays unfinished, the node that began it was killed.
        guarded(() -> setUp(node, waited > SETUP.toNanos() / 2));
        break;
      } catch (DatabaseException e) {
        if (e.reason() != Reason.CLUSTER_UNAVAILABLE || waited > SETUP.toNanos()) {
          throw e;
        }
      }
    }
    for (ZNRecord live :
        guarded(
            () -> records.getChildren(PropertyPathBuilder.liveInstance(cluster), null, 0, 0, 0))) {
      NodeInfo other = live == null ? node : NodeInfo.of(live);
      Optional<DatabaseException> refusal =
          node.release().refusal("the node at " + other.address(), other.release());
      if (refusal.isPresent() && !other.name().equals(node.name())) {
        throw refusal.get();
      }
    }
  }

  private boolean setUp(NodeInfo node, boolean anew) {
    ownership.checkTree();
    if (!ZKUtil.isClusterSetup(cluster, client)) {
      admin.addCluster(cluster, anew);
    }
    admin.addStateModelDef(cluster, ShardModel.NAME, OnlineOfflineSMD.build());
    if (!admin.getInstancesInCluster(cluster).contains(node.name())) {
      admin.addInstance(cluster, new InstanceConfig(node.name()));
    }
    return true;
  }

  /** Asks Helix to serve each shard on {@code replicas} nodes. */
  public void add(Collection<String> shards, int replicas) {
    update(
        replicas,
        placed -> {
          if (placed.addAll(shards) && placed.size() > MOST_SHARDS) {
            throw new DatabaseException(
                Reason.LIMIT_EXCEEDED,
                "a cluster takes at most %d shards with %d replicas, those of old versions included; prune, or use a larger --shard-size"
                    .formatted(MOST_SHARDS, replicas));
          }
        });
  }

  /** Asks Helix to stop serving shards. */
  public void remove(Collection<String> shards) {
    replicaCounts()
        .forEach(replicas -> update(replicas, placed -> placed.removeAll(Set.copyOf(shards))));
  }

  /** Returns the numbers of replicas that any shard has or had. */
  public Set<Integer> replicaCounts() {
    return guarded(() -> admin.getResourcesInCluster(cluster)).stream()
        .filter(name -> name.startsWith(RESOURCE))
        .map(name -> Integer.valueOf(name.substring(RESOURCE.length())))
        .collect(Collectors.toSet());
  }

  /**
   * Changes the set of shards that have a number of replicas. {@code change} runs again after a
   * concurrent update.
   */
  public synchronized void update(int replicas, Consumer<Set<String>> change) {
    String path = PropertyPathBuilder.idealState(cluster, RESOURCE + replicas);
    guarded(() -> {
      while (true) {
        Stat stat = new Stat();
        ZNRecord stored = records.get(path, stat, 0);
        Set<String> before = stored == null ? Set.of() : stored.getListFields().keySet();
        Set<String> after = new TreeSet<>(before);
        change.accept(after);
        if (after.equals(before)
            || store(path, idealState(replicas, after), stored == null ? -1 : stat.getVersion())) {
          return true;
        }
      }
    });
  }

  private boolean store(String path, ZNRecord state, int version) {
    try {
      if (version < 0) {
        client.createPersistent(path, state);
      } else {
        client.writeData(path, state, version);
      }
      return true;
    } catch (ZkBadVersionException | ZkNodeExistsException e) {
      return false;
    }
  }

  /** This rebalancer moves few shards, and adds a new replica before it drops the old one. */
  private static ZNRecord idealState(int replicas, Set<String> shards) {
    IdealState state = new IdealState(RESOURCE + replicas);
    state.setRebalanceMode(IdealState.RebalanceMode.FULL_AUTO);
    state.setRebalancerClassName(DelayedAutoRebalancer.class.getName());
    state.setRebalanceStrategy(AutoRebalanceStrategy.class.getName());
    state.setStateModelDefRef(ShardModel.NAME);
    state.setReplicas(String.valueOf(replicas));
    state.setNumPartitions(shards.size());
    shards.forEach(shard -> state.setPreferenceList(shard, List.of()));
    return state.getRecord();
  }

  /** Makes nodes retry their failed fetches, and unregisters nodes that are long gone. */
  public void tidy(ClusterView view) {
    for (int replicas : replicaCounts()) {
      IdealState state = guarded(() -> admin.getResourceIdealState(cluster, RESOURCE + replicas));
      for (String shard : state.getPartitionSet()) {
        for (String node : view.failed(shard)) {
          guarded(() -> {
            admin.resetPartition(cluster, node, RESOURCE + replicas, List.of(shard));
            return true;
          });
        }
      }
    }
    guarded(() -> {
      admin.purgeOfflineInstances(cluster, FORGET_NODES_AFTER.toMillis());
      return true;
    });
  }

  @Override
  public void close() {
    client.close();
  }
}
