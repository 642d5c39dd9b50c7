package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.ClusterShard;
import dev.suffixd.client.Document;
import dev.suffixd.client.Folder;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Order;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import dev.suffixd.client.Range;
import dev.suffixd.client.Repeat;
import dev.suffixd.client.RepeatKind;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.WalkOptions;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.client.WriteResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three nodes that all keep running. Each test has an index of its own. */
class ClusterTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir static Path folder;
  private static LocalNodes nodes;

  @BeforeAll
  static void start() throws IOException {
    nodes = new LocalNodes(folder);
    nodes.start(0, 1, 2);
  }

  @AfterAll
  static void stop() {
    nodes.close();
  }

  /** Writes six shards. */
  static void fill(SuffixdClient client, String index, int replicas) {
    SplittableRandom random = new SplittableRandom(1);
    WriteOptions options =
        WriteOptions.DEFAULT
            .withCreate(IndexSettings.DEFAULT.withReplicas(replicas))
            .withShardSize(500);
    try (Write write = client.write(index, options)) {
      for (int i = 0; i < 6; i++) {
        write.add(
            "d" + i,
            "marker "
                + random
                    .ints(400, 0, 2)
                    .mapToObj(List.of("a", "b")::get)
                    .collect(Collectors.joining()));
      }
      write.commit();
    }
  }

  private static List<Object> answers(SuffixdClient client, String index) {
    return List.of(
        client.count(index, "aab"),
        client
            .locate(
                index,
                Query.of("ba+bb").withOptions(PatternOptions.EXACT.withRegex()),
                LocateOptions.DEFAULT.withOrder(Order.DOCUMENT))
            .stream()
            .map(hit -> hit.document().name() + ":" + hit.start())
            .toList(),
        client.documents(index).stream().map(Document::name).toList(),
        client.read(index, Range.of("d4")).toString(),
        client.nextSymbols(index, "ab").symbols(),
        client
            .match(
                index,
                "marker abaabbbaaab",
                MatchOptions.DEFAULT.withKind(MatchKind.MEM).withMinLength(8))
            .stream()
            .map(Match::queryEnd)
            .toList(),
        client.tree(index).walk(NodeRef.ROOT, WalkOptions.DEFAULT).stream()
            .limit(200)
            .map(node -> node.depth() + "/" + node.count())
            .toList(),
        client.analyzer(index).repeats(RepeatKind.MAXIMAL, 15, 2).stream()
            .map(Repeat::length)
            .toList());
  }

  @Test
  void everyNodeAnswersAsASingleServerAndArchivesMoveBothWays() throws IOException {
    fill(nodes.client(nodes.find(false)), "same", 1);
    nodes.client(1).write("same", write -> write.delete("d1"));
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    nodes.client(2).upkeep("same").exportArchive(archive);
    try (Server single =
            Server.start(Settings.of(folder.resolve("single")), ServerOptions.on("127.0.0.1:0"));
        SuffixdClient alone = SuffixdClient.using(single.channel())) {
      assertThat(alone.describeCluster().nodes()).isEmpty();
      alone.upkeep("same").importArchive(new ByteArrayInputStream(archive.toByteArray()));
      archive.reset();
      alone.upkeep("same").exportArchive(archive);
      nodes
          .client(nodes.find(false))
          .upkeep("back")
          .importArchive(new ByteArrayInputStream(archive.toByteArray()), false, 3);
      List<Object> expected = answers(alone, "same");
      for (SuffixdClient client : nodes.clients()) {
        assertThat(answers(client, "same")).isEqualTo(expected);
        assertThat(answers(client, "back")).isEqualTo(expected);
      }
    }
    assertThat(shardsOf("same"))
        .hasSize(5)
        .allMatch(shard -> shard.nodes().size() >= 1 && shard.replicas() == 1);
    assertThat(shardsOf("back")).hasSize(5).allMatch(shard -> shard.nodes().size() == 3);
  }

  private static List<ClusterShard> shardsOf(String index) {
    return nodes.client(nodes.find(true)).describeCluster().shards().stream()
        .filter(shard -> shard.index().equals(index))
        .toList();
  }

  /** Returns the shards of an index below a folder. */
  private static List<Path> files(Path below, List<ClusterShard> shards) throws IOException {
    return LocalNodes.shards(below).stream()
        .filter(file -> shards.stream().anyMatch(shard -> file.toString().contains(shard.id())))
        .toList();
  }

  @Test
  void aWriteIsReadAtOnceThroughEveryNodeAndARetryIsNotAppliedAgain() {
    nodes.client(0).createIndex("fresh");
    for (int i = 0; i < 6; i++) {
      String name = "n" + i;
      WriteOptions options = WriteOptions.DEFAULT.withRequestId(name);
      WriteResult first =
          nodes.client(i % 3).write("fresh", options, write -> write.add(name, "x"));
      for (SuffixdClient client : nodes.clients()) {
        assertThat(client.count("fresh", "x")).isEqualTo(i + 1);
      }
      assertThat(nodes.client((i + 1) % 3).write("fresh", options, write -> write.add(name, "x")))
          .isEqualTo(first);
    }
    assertThrows(
        SuffixdException.DocumentExists.class,
        () -> nodes.client(nodes.find(false)).write("fresh", write -> write.add("n0", "y")));
    assertThatThrownBy(() -> fill(nodes.client(0), "fresh", 3))
        .hasMessageContaining("3 replicas in place of 2");
  }

  @Test
  void aFoldersRecordIsReadAtOnceThroughEveryNode() {
    nodes.client(0).createIndex("remembering");
    for (int i = 0; i < 3; i++) {
      Folder added = new Folder("/" + i, "", "", "", "");
      String earlier = "/" + (i - 1);
      nodes.client(i).write("remembering", write -> write.forget(earlier).remember(added));
      for (SuffixdClient client : nodes.clients()) {
        assertThat(client.folders("remembering")).containsExactly(added);
      }
    }
  }

  @Test
  void everyNodeBuildsAndTheWriterFetchesOnlyOutlines() throws IOException {
    fill(nodes.client(0), "built", 1);
    // Before the delete drops two shards, which may be all that one node has built.
    assertThat(borrowed(shardsOf("built")).stream().map(Path::getParent).distinct()).hasSize(3);

    nodes.client(0).write("built", write -> write.delete("d0").delete("d5"));
    List<ClusterShard> shards = shardsOf("built");
    assertThat(borrowed(shards)).hasSameSizeAs(shards);
  }

  private static List<Path> borrowed(List<ClusterShard> shards) throws IOException {
    return files(folder, shards).stream()
        .filter(file -> file.toString().contains("/borrowed/"))
        .toList();
  }

  @Test
  void aPurgeLeavesNoCopyOnAnyNode() throws IOException {
    fill(nodes.client(0), "purged", 2);
    List<ClusterShard> first = shardsOf("purged").subList(0, 1);
    assertThat(files(folder, first)).hasSizeGreaterThanOrEqualTo(3);
    // As a writer leaves it that is killed in a merge.
    Path shard = files(nodes.deepStore, first).getFirst();
    Path stray =
        Files.copy(
            shard,
            Path.of(shard.toString().replace(first.getFirst().id(), UUID.randomUUID().toString())));
    nodes.client(nodes.find(false)).upkeep("purged").purge(List.of("d0"));
    assertThat(files(folder, first)).isEmpty();
    assertThat(stray).doesNotExist();
    assertThat(nodes.client(2).count("purged", "marker")).isEqualTo(5);
  }

  @Test
  @Tag("slow")
  void aStreamKeepsItsFilesThroughADropAndThenTheyGo() throws IOException {
    SuffixdClient reader = nodes.client(nodes.find(false));
    reader.write(
        "leased",
        WriteOptions.DEFAULT
            .withCreate(
                IndexSettings.DEFAULT
                    .withLayout(Layout.FAST)
                    .withTree(TreeKind.NONE)
                    .withReplicas(1))
            .withShardSize(1_500_000),
        write -> IntStream.range(0, 3).forEach(i -> write.add("d" + i, "a".repeat(1_000_000))));
    List<ClusterShard> shards = shardsOf("leased");
    try (Stream<OccurrenceBatch> batches = reader.locate("leased", "a").batches()) {
      Iterator<OccurrenceBatch> pages = batches.iterator();
      long hits = pages.next().size();
      reader.deleteIndex("leased");
      await()
          .during(Duration.ofSeconds(3))
          .atMost(PATIENCE)
          .until(() -> files(nodes.deepStore, shards).size() == 3);
      while (pages.hasNext()) {
        hits += pages.next().size();
      }
      assertThat(hits).isEqualTo(3_000_000);
    }
    await().atMost(PATIENCE).ignoreExceptions().until(() -> files(folder, shards).isEmpty());
  }

  @Test
  void aCancelledCallStopsItsStepOnAnotherNode() throws IOException {
    WriteOptions options =
        WriteOptions.DEFAULT.withCreate(
            IndexSettings.DEFAULT.withTree(TreeKind.NONE).withReplicas(1));
    nodes
        .client(0)
        .write("endless", options, write -> write.add("d", ("a".repeat(1500) + "\n").repeat(2000)));
    SuffixdClient client =
        nodes.client(
            files(nodes.data(0).resolve("node/replicas"), shardsOf("endless")).isEmpty() ? 0 : 1);
    // It would take minutes.
    Query query =
        Query.of(
                IntStream.range(700, 900)
                    .mapToObj(i -> Symbols.of("\\w.{0," + i + "}\\W|\\w"))
                    .toList())
            .withOptions(PatternOptions.EXACT.withRegex());
    try (ExecutorService threads = Executors.newSingleThreadExecutor()) {
      Future<?> call = threads.submit(() -> client.count("endless", query));
      await().during(Duration.ofSeconds(1)).atMost(PATIENCE).until(ClusterTest::aStepIsHosted);
      call.cancel(true);
    }
    await().until(() -> !aStepIsHosted());
  }

  private static boolean aStepIsHosted() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().endsWith(".HostedSteps"));
  }

  private static void zero(Path file) throws IOException {
    assertThat(file.toFile().setWritable(true)).isTrue();
    Files.write(file, new byte[(int) Files.size(file)], StandardOpenOption.WRITE);
  }

  @Test
  void aDamagedCopyOfADocumentTableFailsNoWrite() throws IOException {
    fill(nodes.client(0), "tables", 1);
    nodes.client(0).write("tables", write -> write.add("first", "marker"));
    List<Path> outlines =
        files(nodes.data(nodes.find(true)).resolve("node/outlines"), shardsOf("tables"));
    assertThat(outlines).hasSizeGreaterThanOrEqualTo(6);
    for (Path outline : outlines) {
      zero(outline);
    }

    assertThat(nodes.client(0).write("tables", write -> write.delete("d3")).removed()).isOne();
    assertThat(nodes.client(0).count("tables", "marker")).isEqualTo(6);
  }

  @Test
  void aDamagedReplicaIsPassedOverAndReplaced() throws IOException {
    fill(nodes.client(0), "damaged", 3);
    Path replica = files(nodes.data(1).resolve("node/replicas"), shardsOf("damaged")).getFirst();
    byte[] whole = Files.readAllBytes(replica);
    zero(replica);
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    nodes.client(1).upkeep("damaged").exportArchive(archive);
    assertThat(archive.toByteArray()).containsSequence(whole);
    assertThat(nodes.client(1).count("damaged", "marker")).isEqualTo(6);
    await()
        .atMost(PATIENCE)
        .ignoreExceptions()
        .until(() -> Arrays.equals(Files.readAllBytes(replica), whole));

    zero(nodes.deepStore.resolve("shards").resolve(replica.getFileName()));
    assertThrows(
        SuffixdException.DamagedFile.class, () -> nodes.client(1).upkeep("damaged").verify());
  }
}
