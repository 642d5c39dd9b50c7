package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.Cause;
import dev.suffixd.client.ClusterInfo;
import dev.suffixd.client.ClusterNode;
import dev.suffixd.client.Document;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.VersionInfo;
import dev.suffixd.client.WriteOptions;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Processes of a cluster are killed and paused. */
@Tag("slow")
class ClusterFaultsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final int DOCUMENTS = 10;
  private static final int LENGTH = 1_000_000;

  @TempDir Path folder;
  private ClusterProcesses cluster;

  @BeforeEach
  void start() throws IOException {
    cluster = new ClusterProcesses(folder);
  }

  @AfterEach
  void stop() {
    cluster.close();
  }

  private SuffixdClient client(ServeProcess first) {
    return SuffixdClient.connect(cluster.addresses(first)).withResumeTimeout(PATIENCE);
  }

  private ClusterInfo describe() {
    try (SuffixdClient client = client(cluster.nodes.getFirst())) {
      return client.describeCluster();
    }
  }

  /** Waits until all nodes are live and each shard has its replicas, and returns the writer. */
  private ServeProcess settled() {
    ClusterInfo info =
        await()
            .atMost(PATIENCE)
            .ignoreExceptions()
            .until(
                this::describe,
                now ->
                    now.nodes().stream().filter(ClusterNode::live).count() == 3
                        && now.nodes().stream().anyMatch(ClusterNode::writer)
                        && now.shards().stream()
                            .allMatch(shard -> shard.nodes().size() == shard.replicas()));
    String address =
        info.nodes().stream().filter(ClusterNode::writer).findFirst().orElseThrow().address();
    return cluster.nodes.stream()
        .filter(node -> node.address().equals(address))
        .findFirst()
        .orElseThrow();
  }

  private ServeProcess after(ServeProcess node) {
    return cluster.nodes.get((cluster.nodes.indexOf(node) + 1) % 3);
  }

  private void fill(int replicas, int length) {
    IndexSettings settings =
        IndexSettings.DEFAULT
            .withLayout(Layout.FAST)
            .withTree(TreeKind.NONE)
            .withReplicas(replicas);
    try (SuffixdClient client = client(cluster.nodes.getFirst())) {
      client.write(
          "docs",
          WriteOptions.DEFAULT.withCreate(settings).withShardSize(length + 1),
          write ->
              IntStream.range(0, DOCUMENTS)
                  .forEach(i -> write.add(Integer.toString(i), "a".repeat(length))));
    }
  }

  @Test
  void aStreamDeliversEachOccurrenceOnceWhicheverNodeIsKilled() throws IOException {
    fill(2, LENGTH);
    for (ServeProcess victim : cluster.nodes) {
      settled();
      BitSet seen = new BitSet();
      long hits = 0;
      ServeProcess entry = cluster.nodes.getFirst();
      // While its own node lives, the call itself must go on, and not by the SDK's resuming.
      try (SuffixdClient client =
              victim.equals(entry)
                  ? client(entry)
                  : SuffixdClient.connect(entry.address()).withResumeTimeout(Duration.ZERO);
          Stream<OccurrenceBatch> batches = client.locate("docs", "a").batches()) {
        for (OccurrenceBatch batch : (Iterable<OccurrenceBatch>) batches::iterator) {
          Document[] documents = batch.documents();
          int[] starts = batch.starts();
          for (int i = 0; i < starts.length; i++) {
            seen.set(Integer.parseInt(documents[i].name()) * LENGTH + starts[i]);
            if (++hits == 2_500_000) {
              victim.close();
            }
          }
        }
      }
      assertThat(List.of(hits, (long) seen.cardinality())).containsOnly((long) DOCUMENTS * LENGTH);
      victim.start();
    }
  }

  /** A pause stands for heavy load: the node misses a ping, and does not lose its session. */
  @Test
  void withOneNodeDownAReadOutlastsAPauseOfTheOtherReplica() throws Exception {
    fill(2, 100);
    ServeProcess entry = settled();
    ServeProcess busy = after(entry);
    try (SuffixdClient client =
        SuffixdClient.connect(entry.address()).withResumeTimeout(Duration.ZERO)) {
      // A connection that has been silent for 10 s is pinged at its next call.
      Thread.sleep(Duration.ofSeconds(11));
      after(busy).close();
      busy.signal("STOP");
      Future<Long> count = CompletableFuture.supplyAsync(() -> client.count("docs", "a"));
      Thread.sleep(Duration.ofSeconds(6));
      busy.signal("CONT");
      assertThat(count.get()).isEqualTo(DOCUMENTS * 100);
    }
  }

  @Test
  void withNoReplicaLeftACallFailsUntilAnotherNodeHasTheShards() throws IOException {
    fill(1, 100);
    ServeProcess writer = settled();
    try (SuffixdClient client = client(writer)) {
      after(writer).close();
      SuffixdException refusal =
          assertThrows(SuffixdException.ClusterUnavailable.class, () -> client.count("docs", "a"));
      assertThat(refusal.code()).isEqualTo(Status.Code.UNAVAILABLE);
      assertThat(
              await()
                  .atMost(PATIENCE)
                  .ignoreException(SuffixdException.ClusterUnavailable.class)
                  .until(() -> client.count("docs", "a"), _ -> true))
          .isEqualTo(DOCUMENTS * 100);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  void aWriterThatFailsAmidCommitsLosesNoneAndRepeatsNone(String signal) throws Exception {
    fill(2, 10);
    Map<String, Long> acknowledged = new ConcurrentHashMap<>();
    AtomicInteger names = new AtomicInteger();
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 2; round++) {
      ServeProcess writer = settled();
      AtomicBoolean ended = new AtomicBoolean();
      try (ExecutorService threads = Executors.newCachedThreadPool()) {
        List<Future<?>> writes = new ArrayList<>();
        for (ServeProcess entry : List.of(writer, after(writer))) {
          writes.add(threads.submit(() -> writeUntil(ended, entry, names, acknowledged)));
        }
        try {
          awaitMore(acknowledged, writes);
          Thread.sleep(random.nextInt(500));
          writer.signal(signal);
          awaitMore(acknowledged, writes);
          if (signal.equals("STOP")) {
            writer.signal("CONT");
            awaitMore(acknowledged, writes);
          }
        } finally {
          ended.set(true);
        }
        for (Future<?> each : writes) {
          each.get();
        }
      }
      if (signal.equals("KILL")) {
        writer.start();
      }
    }
    settled();
    for (ServeProcess node : cluster.nodes) {
      try (SuffixdClient client = SuffixdClient.connect(node.address())) {
        assertThat(client.count("docs", "<")).isEqualTo(names.get());
        assertThat(
                client.listVersions("docs").stream()
                    .filter(version -> version.cause() == Cause.WRITE && version.version() > 1)
                    .map(VersionInfo::version))
            .containsExactlyInAnyOrderElementsOf(acknowledged.values());
        acknowledged.forEach(
            (name, version) -> assertThat(client.count("docs@" + version, name)).isOne());
      }
    }
  }

  private static void awaitMore(Map<String, Long> acknowledged, List<Future<?>> writes) {
    int wanted = acknowledged.size() + 4;
    await()
        .atMost(PATIENCE)
        .until(() -> acknowledged.size() >= wanted || writes.stream().anyMatch(Future::isDone));
  }

  /** A write that was applied twice would fail, since it adds its name. */
  private void writeUntil(
      AtomicBoolean ended,
      ServeProcess entry,
      AtomicInteger names,
      Map<String, Long> acknowledged) {
    try (SuffixdClient client = client(entry)) {
      while (!ended.get()) {
        String name = "<" + names.incrementAndGet() + ">";
        acknowledged.put(name, client.write("docs", write -> write.add(name, name)).version());
      }
    }
  }

  @Test
  void withoutZooKeeperReadsGoOnAndWritesSayWhyTheyFail() throws Exception {
    fill(2, 100);
    settled();
    cluster.zookeeper.close();
    List<SuffixdClient> clients =
        cluster.nodes.stream().map(node -> SuffixdClient.connect(node.address())).toList();
    // Long enough for every session to end.
    for (int second = 0; second < 45; second++) {
      clients.forEach(client -> assertThat(client.count("docs", "a")).isEqualTo(DOCUMENTS * 100));
      Thread.sleep(1000);
    }
    for (SuffixdClient client : clients) {
      assertThatThrownBy(() -> client.write("docs").add("new", "a").commit())
          .isInstanceOf(SuffixdException.ClusterUnavailable.class)
          .hasMessageContaining("ZooKeeper");
      assertThat(client.describeCluster().trouble()).contains("ZooKeeper");
    }
    cluster.zookeeper.restart();
    clients.getFirst().withResumeTimeout(PATIENCE).write("docs", write -> write.add("new", "a"));
    settled();
    for (SuffixdClient client : clients) {
      assertThat(client.count("docs", "a")).isEqualTo(DOCUMENTS * 100 + 1);
      client.close();
    }
  }
}
