package dev.suffixd.cluster;

import java.net.InetSocketAddress;

/**
 * How a server joins a cluster.
 *
 * @param zookeeper ZooKeeper's servers, as {@code HOST:PORT} between commas
 * @param deepStore a folder that all nodes share, or {@code s3://BUCKET/PREFIX}
 * @param name distinguishes the cluster from others in that ZooKeeper
 * @param peerListen where other nodes are served
 * @param host the host by which other nodes reach this one
 * @param adopt whether to continue from a deep store whose ZooKeeper is lost, or restored from a
 *     backup
 */
public record ClusterOptions(
    String zookeeper,
    String deepStore,
    String name,
    InetSocketAddress peerListen,
    String host,
    boolean adopt) {}
