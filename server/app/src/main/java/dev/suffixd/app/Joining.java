package dev.suffixd.app;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.cluster.ClusterOptions;
import dev.suffixd.cluster.RunningNode;
import dev.suffixd.engine.Database;
import dev.suffixd.rpc.Services;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.SetRetentionRequest;
import io.grpc.Channel;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/**
 * Joins a cluster. No other class here uses the cluster module, so a single server never loads it.
 */
final class Joining {
  /**
   * The subfolder for a node's copies, which keeps them separate from the data folder's own
   * indexes.
   */
  private static final String FOLDER = "node";

  private final RunningNode node;
  private final String peerListen;
  private final RetentionChange retention;

  Joining(Settings settings, CatalogOptions catalog, Clustering cluster, InetSocketAddress grpc) {
    // The peer port accepts only the cluster's own certificate, so any address is safe.
    InetSocketAddress listen =
        cluster.peerListen() == null
            ? new InetSocketAddress(grpc.getAddress(), 0)
            : ListenAddress.parse(cluster.peerListen());
    this.peerListen = ListenAddress.text(listen);
    this.retention = catalog.retentionChange();
    this.node =
        RunningNode.open(
            settings.data().resolve(FOLDER),
            new ClusterOptions(
                cluster.zookeeper(),
                cluster.deepStore(),
                cluster.name(),
                listen,
                cluster.advertise() != null ? cluster.advertise() : host(listen),
                cluster.adopt()),
            catalog,
            (opened, replicas) ->
                Database.onNode(
                    opened, replicas, settings.queryMemory(), settings.limits().onQueries()));
  }

  private static String host(InetSocketAddress listen) {
    try {
      return (listen.getAddress().isAnyLocalAddress()
              ? InetAddress.getLocalHost()
              : listen.getAddress())
          .getHostAddress();
    } catch (UnknownHostException e) {
      throw new StartException("this machine's name has no address; give --advertise HOST", e);
    }
  }

  Database database() {
    return node.database();
  }

  Services services(Settings settings) {
    return new Services(
        node.database(), node, settings.limits().onCalls(), settings.notes(), settings.notes());
  }

  /**
   * Joins the cluster. If a retention was given, stores it through {@code own}, this node's
   * channel.
   */
  void join(Services services, Channel own, int port) {
    // This node may become the writer while it joins, and must not prune by the old values.
    database().catalog().holdPruning(true);
    try {
      node.join(services, port);
      storeRetention(own);
      database().catalog().holdPruning(false);
    } catch (IOException e) {
      throw ListenAddress.refusal("--peer-listen", peerListen, e);
    } catch (DatabaseException e) {
      throw new StartException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The call is forwarded to the writer, like a client's call. */
  private void storeRetention(Channel own) {
    if (retention.equals(RetentionChange.NONE)) {
      return;
    }
    SetRetentionRequest.Builder request = SetRetentionRequest.newBuilder();
    Optional.ofNullable(retention.writes()).ifPresent(request::setKeepWrites);
    Optional.ofNullable(retention.time())
        .ifPresent(time ->
            request.getKeepForBuilder().setSeconds(time.getSeconds()).setNanos(time.getNano()));
    try {
      var _ = IndexGrpc.newBlockingStub(own).setRetention(request.build());
    } catch (StatusRuntimeException e) {
      throw new StartException(
          "cannot store --keep-writes and --keep-for in the cluster (%s); start this node again"
              .formatted(e.getStatus().getDescription()),
          e);
    }
  }

  void close() {
    node.close();
  }
}
