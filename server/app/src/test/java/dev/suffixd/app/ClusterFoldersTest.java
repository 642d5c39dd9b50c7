package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.client.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ClusterFoldersTest {
  private static final Folder A = new Folder("/a", "a/", "csv", "{\"o\":1}", "{\"m\":2}");
  private static final Folder B = new Folder("/b", "", "", "", "");
  private static final Folder C = new Folder("/c", "c/", "", "", "");

  @Test
  void recordsSurviveAChangeOfWriterAndAnAdoption(@TempDir Path folder) throws IOException {
    try (LocalNodes nodes = new LocalNodes(folder)) {
      nodes.start(0);
      nodes.client(0).createIndex("docs");
      nodes.client(0).write("docs", write -> write.remember(A).remember(B));
      nodes.start(1);
      nodes.stop(0);
      await()
          .atMost(Duration.ofMinutes(3))
          .ignoreExceptions()
          .until(() ->
              nodes.client(1).describeCluster().nodes().stream()
                  .anyMatch(node -> node.live() && node.writer()));
      nodes.client(1).write("docs", write -> write.forget(B.path()).remember(C));
      assertThat(nodes.client(1).folders("docs")).containsExactly(A, C);
      nodes.stop(1);

      nodes.start(
          2,
          new Clustering(
              nodes.zookeeper.address(), nodes.deepStore.toString(), "second", null, null, true));

      assertThat(nodes.client(2).folders("docs")).containsExactly(A, C);
    }
  }
}
