package dev.suffixd.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.client.Retention;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(300)
class NodeRetentionTest {
  @TempDir Path folder;

  @Test
  void theRetentionOfANodeThatIsNotTheWriterHoldsForTheCluster() throws IOException {
    try (LocalNodes nodes = new LocalNodes(folder)) {
      nodes.start(0);
      nodes.client(0).createIndex("docs");
      Clustering cluster =
          TestOptions.clustering(nodes.zookeeper.address(), nodes.deepStore.toString());

      Server.start(
              Settings.of(nodes.data(1)).withKeep(50L, null),
              TestOptions.local(Security.NONE, cluster))
          .close();

      assertEquals(
          new Retention(50, Duration.ofHours(1)), nodes.client(0).upkeep("docs").retention());
    }
  }
}
