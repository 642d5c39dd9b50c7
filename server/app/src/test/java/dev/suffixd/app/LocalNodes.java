package dev.suffixd.app;

import dev.suffixd.client.SuffixdClient;
import dev.suffixd.testing.ZooKeeperProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A ZooKeeper process, and nodes in this one. */
final class LocalNodes implements AutoCloseable {
  final Path deepStore;
  final List<String> notes = new CopyOnWriteArrayList<>();
  final ZooKeeperProcess zookeeper;
  private final Path folder;
  private final SortedMap<Integer, Server> servers = new TreeMap<>();
  private final Map<Integer, SuffixdClient> clients = new HashMap<>();

  LocalNodes(Path folder) throws IOException {
    this.folder = folder;
    this.deepStore = folder.resolve("deep");
    this.zookeeper = new ZooKeeperProcess(folder.resolve("zookeeper"));
  }

  void start(int... nodes) {
    for (int node : nodes) {
      start(node, TestOptions.clustering(zookeeper.address(), deepStore.toString()));
    }
  }

  void start(int node, Clustering cluster) {
    Settings settings = Settings.of(data(node)).withNotes(notes::add).withBuildThreads(1);
    servers.put(node, Server.start(settings, TestOptions.local(Security.NONE, cluster)));
    clients.put(node, SuffixdClient.connect(servers.get(node).address()));
  }

  Path data(int node) {
    return folder.resolve("node" + node);
  }

  SuffixdClient client(int node) {
    return clients.get(node);
  }

  Collection<SuffixdClient> clients() {
    return clients.values();
  }

  /** Returns the number of the writer, or of a node that is not. */
  int find(boolean writer) {
    String address =
        client(servers.firstKey()).describeCluster().nodes().stream()
            .filter(node -> node.live() && node.writer() == writer)
            .findFirst()
            .orElseThrow()
            .address();
    return servers.keySet().stream()
        .filter(node -> servers.get(node).address().equals(address))
        .findFirst()
        .orElseThrow();
  }

  void stop(int node) {
    clients.remove(node).close();
    servers.remove(node).close();
  }

  /** Returns the shards below a folder. */
  static List<Path> shards(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".shard")).toList();
    }
  }

  @Override
  public void close() {
    try (zookeeper) {
      List.copyOf(servers.keySet()).forEach(this::stop);
    }
  }
}
