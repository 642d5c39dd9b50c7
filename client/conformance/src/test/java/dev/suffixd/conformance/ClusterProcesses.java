package dev.suffixd.conformance;

import dev.suffixd.testing.ZooKeeperProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A ZooKeeper and three nodes, each in a process of its own. */
final class ClusterProcesses implements AutoCloseable {
  final ZooKeeperProcess zookeeper;
  final List<ServeProcess> nodes = new ArrayList<>();

  ClusterProcesses(Path folder, String... options) throws IOException {
    zookeeper = new ZooKeeperProcess(folder.resolve("zookeeper"));
    String[] all =
        Stream.concat(
                Stream.of(options),
                Stream.of(
                    "--zookeeper=" + zookeeper.address(), "--deep-store=" + folder.resolve("deep")))
            .toArray(String[]::new);
    try {
      for (int node = 0; node < 3; node++) {
        nodes.add(new ServeProcess(folder.resolve("node" + node), all));
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Returns all addresses, from that of one node on. */
  String addresses(ServeProcess first) {
    List<ServeProcess> turned = new ArrayList<>(nodes);
    Collections.rotate(turned, -nodes.indexOf(first));
    return turned.stream().map(ServeProcess::address).collect(Collectors.joining(","));
  }

  @Override
  public void close() {
    nodes.forEach(ServeProcess::close);
    zookeeper.close();
  }
}
