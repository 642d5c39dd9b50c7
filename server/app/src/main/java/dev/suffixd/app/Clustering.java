package dev.suffixd.app;

import org.jspecify.annotations.Nullable;

/**
 * Makes a server a node of a cluster.
 *
 * @param zookeeper ZooKeeper's servers, as {@code HOST:PORT} separated by commas
 * @param deepStore a folder that all nodes share, or {@code s3://BUCKET/PREFIX}
 * @param name distinguishes the cluster from others in the same ZooKeeper
 * @param peerListen where to serve other nodes; null for a free port on the host of gRPC's address
 * @param advertise the host by which others reach this node; null for the one that it listens on
 * @param adopt whether to take over a deep store whose ZooKeeper data is lost
 */
public record Clustering(
    String zookeeper,
    String deepStore,
    String name,
    @Nullable String peerListen,
    @Nullable String advertise,
    boolean adopt) {
  /** The default name. */
  public static final String NAME = "suffixd";

  /**
   * Checks the name.
   *
   * @throws StartException if the name is invalid
   */
  public Clustering {
    if (!name.matches("[A-Za-z0-9][\\w-]{0,99}")) {
      throw new StartException(
          "--cluster-name '" + name + "' is no name; use letters, digits, _ and -", null);
    }
  }
}
