package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cluster.zookeeper.Credential;
import dev.suffixd.cluster.zookeeper.Session;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.zookeeper.ZKUtil;
import org.apache.zookeeper.ZooDefs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ClusterMigrationTest {
  @Test
  void aClusterOfTheFirstReleaseStartsAndItsRecordsAreClosed(@TempDir Path folder)
      throws Exception {
    try (LocalNodes nodes = new LocalNodes(folder);
        Session stranger = new Session(nodes.zookeeper.address(), () -> {})) {
      nodes.start(0, 1);
      ClusterTest.fill(nodes.client(0), "docs", 1);
      nodes.stop(1);
      nodes.stop(0);
      leaveAsTheFirstReleaseDoes(nodes);

      nodes.start(0);
      assertThat(nodes.client(0).count("docs", "marker")).isEqualTo(6);
      nodes.client(0).write("docs", write -> write.add("new", "marker"));
      ClusterRecordsTest.assertClosed(stranger.client());
      // The node that has not started since may still hold copies.
      assertThat(files(nodes.deepStore.resolve("nodes"))).hasSize(2);
    }
  }

  /** It had open ACLs, a head with no child, and neither marks nor a list of nodes. */
  private static void leaveAsTheFirstReleaseDoes(LocalNodes nodes) throws Exception {
    try (Session node = new Session(nodes.zookeeper.address(), () -> {})) {
      node.logIn(
          new Credential(Files.readAllBytes(files(nodes.deepStore.resolve("keys")).getFirst())));
      node.client().delete("/suffixd-head/guard", -1);
      node.client().setACL("/suffixd-head", ZooDefs.Ids.OPEN_ACL_UNSAFE, -1);
      for (String path : ZKUtil.listSubTreeBFS(node.client(), "/suffixd")) {
        node.client().setACL(path, ZooDefs.Ids.OPEN_ACL_UNSAFE, -1);
      }
    }
    for (String added : List.of("commits", "nodes")) {
      for (Path file : files(nodes.deepStore.resolve(added))) {
        Files.delete(file);
      }
    }
  }

  private static List<Path> files(Path folder) throws Exception {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
