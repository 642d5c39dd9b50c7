package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.zookeeper.HelixClients;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.helix.HelixManager;
import org.apache.helix.InstanceType;
import org.apache.helix.SystemPropertyKeys;
import org.apache.helix.manager.zk.HelixManagerStateListener;
import org.apache.helix.manager.zk.OwnClientManager;
import org.apache.helix.participant.statemachine.StateModelFactory;
import org.apache.helix.zookeeper.util.ZNRecordUtil;
import org.jspecify.annotations.Nullable;

/**
 * This node in Helix: a participant that is given shards, and one of the controllers, whose elected
 * leader places the shards and is the cluster's writer.
 */
public final class HelixNode implements AutoCloseable {
  private final HelixClients clients;
  private final String cluster;
  private final NodeInfo info;
  private final Assignments assignments;
  private final ClusterView view;
  private final Runnable admit;
  private volatile @Nullable HelixManager participant;
  private volatile @Nullable HelixManager controller;

  /**
   * The managers that Helix has closed. Any other manager reconnects by itself, so no second one
   * may be created for it.
   */
  private final Set<HelixManager> givenUp = ConcurrentHashMap.newKeySet();

  /**
   * Does not connect until {@link #connect}. {@code admit} registers the node, also if its
   * registration was removed.
   */
  public HelixNode(
      HelixClients clients,
      String cluster,
      NodeInfo info,
      Assignments assignments,
      ClusterView view,
      Runnable admit) {
    this.admit = admit;
    System.getProperties()
        .putIfAbsent(
            SystemPropertyKeys.ZK_SESSION_TIMEOUT, String.valueOf(HelixClients.SESSION_MILLIS));
    this.clients = clients;
    this.cluster = cluster;
    this.info = info;
    this.assignments = assignments;
    this.view = view;
  }

  /**
   * Connects, and replaces each manager that Helix has closed. It may wait for an old session to
   * expire.
   */
  public void connect() {
    if (isMissing(participant)) {
      admit.run();
    }
    try {
      if (isMissing(participant)) {
        participant = participant();
      }
      if (isMissing(controller)) {
        HelixManager manager = manager(InstanceType.CONTROLLER);
        manager.connect();
        controller = manager;
      }
    } catch (Exception e) {
      throw new DatabaseException(
          Reason.CLUSTER_UNAVAILABLE,
          "cannot join the cluster at %s (%s); check ZooKeeper"
              .formatted(clients.servers(), e.getMessage()),
          Map.of(),
          e);
    }
  }

  private boolean isMissing(@Nullable HelixManager manager) {
    return manager == null || givenUp.contains(manager);
  }

  private HelixManager manager(InstanceType type) {
    return new OwnClientManager(
        cluster,
        info.name(),
        type,
        clients.servers(),
        new HelixManagerStateListener() {
          @Override
          public void onConnected(HelixManager manager) {}

          @Override
          public void onDisconnected(HelixManager manager, Throwable cause) {
            givenUp.add(manager);
          }
        },
        () -> clients.connect(ZNRecordUtil.getDefaultOperationRetryTimeout()));
  }

  private HelixManager participant() throws Exception {
    HelixManager manager = manager(InstanceType.PARTICIPANT);
    manager.setLiveInstanceInfoProvider(info::toRecord);
    manager
        .getStateMachineEngine()
        .registerStateModelFactory(
            ShardModel.NAME,
            new StateModelFactory<ShardModel>() {
              @Override
              public ShardModel createNewStateModel(String resource, String shard) {
                return new ShardModel(assignments, shard);
              }
            });
    manager.connect();
    try {
      manager.addLiveInstanceChangeListener(view);
      manager.addExternalViewChangeListener(view);
      return manager;
    } catch (Exception e) {
      manager.disconnect();
      throw e;
    }
  }

  /** Tells whether this node is the elected one. It blocks while ZooKeeper is unreachable. */
  public boolean isLeader() {
    HelixManager manager = controller;
    return manager != null && manager.isConnected() && manager.isLeader();
  }

  @Override
  public void close() {
    Stream.of(controller, participant).filter(Objects::nonNull).forEach(HelixManager::disconnect);
  }
}
