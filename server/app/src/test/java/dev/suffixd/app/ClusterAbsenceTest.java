package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.PurgeOption;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that are down, cut off or still starting. */
@Tag("slow")
class ClusterAbsenceTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir Path folder;
  private LocalNodes nodes;

  @BeforeEach
  void start() throws IOException {
    nodes = new LocalNodes(folder);
  }

  @AfterEach
  void stop() {
    nodes.close();
  }

  private static void awaitRefusal(SuffixdClient client, String index) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(() ->
            assertThrows(
                SuffixdException.ClusterUnavailable.class, () -> client.count(index, "marker")));
  }

  @Test
  void aNodeThatIsCutOffRefusesTheNewestVersionAndServesPinnedOnes() throws IOException {
    try (Relay zookeeper = new Relay(nodes.zookeeper.address())) {
      nodes.start(0);
      nodes.start(1, TestOptions.clustering(zookeeper.address(), nodes.deepStore.toString()));
      ClusterTest.fill(nodes.client(0), "docs", 2);
      nodes.client(0).upkeep("docs").setTag("stable");
      SuffixdClient cutOff = nodes.client(1).withResumeTimeout(Duration.ZERO);
      Occurrences page =
          cutOff.locate("docs", Query.of("marker"), LocateOptions.DEFAULT.withLimit(2));
      assertThat(page.toList()).hasSize(2);
      zookeeper.cut();
      // Nothing has been committed since, so its newest version is the cluster's.
      assertThat(cutOff.count("docs", "marker")).isEqualTo(6);

      nodes.client(0).write("docs", write -> write.add("new", "marker"));
      awaitRefusal(cutOff, "docs");
      awaitRefusal(cutOff, "docs@stable");
      awaitRefusal(cutOff, "docs@2");
      assertThat(cutOff.count("docs@1", "marker")).isEqualTo(6);
      LocateOptions rest = LocateOptions.DEFAULT.withCursor(page.cursor());
      assertThat(cutOff.locate("docs", Query.of("marker"), rest).toList()).hasSize(4);
      assertThat(cutOff.describeCluster().trouble()).contains("ZooKeeper");

      zookeeper.mend();
      await()
          .atMost(PATIENCE)
          .ignoreException(SuffixdException.ClusterUnavailable.class)
          .until(() -> cutOff.count("docs", "marker") == 7);
      nodes.stop(1);
    }
  }

  @Test
  void withNeitherZooKeeperNorTheDeepStoreANodeSoonRefusesTheNewestVersion() throws IOException {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    nodes.zookeeper.close();
    Files.move(nodes.deepStore, folder.resolve("unmounted"));

    awaitRefusal(nodes.client(0), "docs");
    assertThat(nodes.client(0).count("docs@1", "marker")).isEqualTo(6);
  }

  @Test
  void aNodeIsReadyOnlyWhenAnotherMayGo() throws Exception {
    Path mkfifo = Programs.require("mkfifo");
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 2);
    // A pipe in a shard's place makes its fetch as slow as the test likes.
    Path shard = LocalNodes.shards(nodes.deepStore).getFirst();
    byte[] bytes = Files.readAllBytes(shard);
    Files.delete(shard);
    assertThat(new ProcessBuilder(mkfifo.toString(), shard.toString()).start().waitFor()).isZero();

    CompletableFuture<Void> ready = CompletableFuture.runAsync(() -> nodes.start(1));
    try (var pipe = Files.newOutputStream(shard)) {
      await().during(Duration.ofSeconds(3)).until(() -> !ready.isDone());
      pipe.write(bytes);
    } finally {
      ready.join();
    }
    nodes.stop(0);
    assertThat(nodes.client(1).count("docs", "marker")).isEqualTo(6);
  }

  @Test
  void aPurgeNamesANodeThatIsDownWhichDeletesItsCopiesBeforeItServes() throws IOException {
    nodes.start(0, 1);
    ClusterTest.fill(nodes.client(0), "docs", 2);
    ClusterTest.fill(nodes.client(0), "dropped", 2);
    String absent = Files.readString(nodes.data(1).resolve("node/name")).strip();
    nodes.stop(1);

    assertThat(nodes.client(0).upkeep("docs").purge(List.of("d0")).holders())
        .containsExactly(absent);
    nodes.client(0).deleteIndex("dropped");
    // Until a dropped index's files have left the deep store, a node may be told to fetch them.
    await().atMost(PATIENCE).until(() -> LocalNodes.shards(nodes.deepStore).size() <= 6);
    nodes.stop(0);
    nodes.start(0);
    assertThat(purgeAgain()).containsExactly(absent);
    assertThat(LocalNodes.shards(nodes.data(1).resolve("node/replicas"))).hasSize(12);

    nodes.start(1);
    assertThat(LocalNodes.shards(nodes.data(1))).hasSize(5);
    assertThat(purgeAgain()).isEmpty();

    nodes.stop(1);
    assertThat(purgeAgain()).containsExactly(absent);
    Files.delete(nodes.deepStore.resolve("nodes").resolve(absent));
    await().atMost(PATIENCE).until(() -> purgeAgain().isEmpty());
  }

  private List<String> purgeAgain() {
    return nodes.client(0).upkeep("docs").purge(List.of("d0"), PurgeOption.MISSING_OK).holders();
  }
}
