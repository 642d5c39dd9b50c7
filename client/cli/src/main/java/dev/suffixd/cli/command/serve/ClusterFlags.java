package dev.suffixd.cli.command.serve;

import dev.suffixd.app.Clustering;
import dev.suffixd.cli.command.shell.CommandException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What makes a server a node of a cluster. */
final class ClusterFlags {
  @Option(
      names = "--zookeeper",
      order = 12,
      paramLabel = "HOST:PORT,…",
      description = "Be a node of the cluster in this ZooKeeper. Needs --deep-store.")
  @Nullable String zookeeper;

  @Option(
      names = "--deep-store",
      order = 13,
      paramLabel = "URL",
      description = "The cluster's files: a folder that all nodes share, or s3://BUCKET/PREFIX.")
  @Nullable String deepStore;

  @Option(
      names = "--cluster-name",
      order = 14,
      paramLabel = "NAME",
      description = "Tells clusters in one ZooKeeper apart. Default: " + Clustering.NAME + ".")
  @Nullable String name;

  @Option(
      names = "--peer-listen",
      order = 15,
      paramLabel = "HOST:PORT",
      description = "Where to serve other nodes. Default: a free port on the host of --listen.")
  @Nullable String peerListen;

  @Option(
      names = "--advertise",
      order = 16,
      paramLabel = "HOST",
      description = "The host by which other nodes reach this one. Default: where it listens.")
  @Nullable String advertise;

  @Option(
      names = "--adopt-deep-store",
      order = 17,
      description =
          "Go on from the deep store's last commit, after ZooKeeper was lost or restored from a"
              + " backup.")
  boolean adopt;

  /** Returns null for a single server. */
  @Nullable Clustering clustering() {
    if (zookeeper != null && deepStore != null) {
      return new Clustering(
          zookeeper,
          deepStore,
          name == null ? Clustering.NAME : name,
          peerListen,
          advertise,
          adopt);
    }
    if (adopt
        || Stream.of(zookeeper, deepStore, name, peerListen, advertise)
            .anyMatch(Objects::nonNull)) {
      throw new CommandException(
          "a node of a cluster needs both --zookeeper and --deep-store; give those too");
    }
    return null;
  }
}
