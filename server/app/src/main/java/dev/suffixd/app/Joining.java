package dev.suffixd.app;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.cluster.ClusterOptions;
import dev.suffixd.cluster.RunningNode;
import dev.suffixd.engine.Database;
import dev.suffixd.rpc.Services;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** The one class that uses the cluster's, so that a single server never loads those. */
final class Joining {
  /** Where a node keeps its copies, apart from any indexes of the folder's own. */
  private static final String FOLDER = "node";

  private final RunningNode node;
  private final String peerListen;

  Joining(Settings settings, CatalogOptions catalog, Clustering cluster, InetSocketAddress grpc) {
    // That port takes only the cluster's own certificate, so it may be on any address.
    InetSocketAddress listen =
        cluster.peerListen() == null
            ? new InetSocketAddress(grpc.getAddress(), 0)
            : ListenAddress.parse(cluster.peerListen());
    this.peerListen = ListenAddress.text(listen);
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
    return new Services(node.database(), node, settings.limits().onCalls(), settings.notes());
  }

  void join(Services services, int port) {
    try {
      node.join(services, port);
    } catch (IOException e) {
      throw ListenAddress.refusal("--peer-listen", peerListen, e);
    } catch (DatabaseException e) {
      throw new StartException(String.valueOf(e.getMessage()), e);
    }
  }

  void close() {
    node.close();
  }
}
