package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.SuffixdException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZKUtil;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster deletes only what is its own, and only its nodes change that. */
class ClusterRecordsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  @TempDir Path folder;
  private LocalNodes nodes;

  /** Another program that uses the same ZooKeeper. */
  private ZooKeeper other;

  @BeforeEach
  void start() throws IOException {
    nodes = new LocalNodes(folder);
    other = new ZooKeeper(nodes.zookeeper.address(), 30_000, _ -> {});
  }

  @AfterEach
  void stop() throws InterruptedException {
    other.close();
    nodes.close();
  }

  private Clustering cluster(String name, boolean adopt) {
    return new Clustering(
        nodes.zookeeper.address(), nodes.deepStore.toString(), name, null, null, adopt);
  }

  private static List<Path> all(Path below) throws IOException {
    try (Stream<Path> files = Files.walk(below)) {
      return files.sorted().toList();
    }
  }

  private void create(String path) throws KeeperException, InterruptedException {
    other.create(
        path, "theirs".getBytes(UTF_8), ZooDefs.Ids.OPEN_ACL_UNSAFE, CreateMode.PERSISTENT);
  }

  private void add(String name) {
    nodes.client(0).write("docs", write -> write.add(name, name));
  }

  @Test
  @Tag("slow")
  void aZooKeeperFromAnOlderBackupIsRefusedUntilTheDeepStoreIsAdopted() throws IOException {
    Path data = folder.resolve("zookeeper");
    Path backup = folder.resolve("backup");
    nodes.start(0);
    nodes.client(0).createIndex("docs");
    add("first");
    nodes.stop(0);
    nodes.zookeeper.close();
    for (Path file : all(data)) {
      Files.copy(file, backup.resolve(data.relativize(file)));
    }
    nodes.zookeeper.restart();
    nodes.start(0);
    add("second");
    nodes.stop(0);
    nodes.zookeeper.close();
    Files.move(data, folder.resolve("lost"));
    Files.move(backup, data);
    nodes.zookeeper.restart();
    List<Path> files = all(nodes.deepStore);
    for (Path file : files) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(2))));
    }

    assertThatThrownBy(() -> nodes.start(0)).hasMessageContaining("--adopt-deep-store");
    assertThat(all(nodes.deepStore)).isEqualTo(files);

    nodes.start(0, cluster(Clustering.NAME, true));
    add("third");
    nodes.start(1);
    for (String name : List.of("first", "second", "third")) {
      assertThat(nodes.client(1).count("docs", name)).isOne();
    }
  }

  @Test
  void anotherProgramsRecordsAreNeverTouched() throws Exception {
    for (String path :
        List.of("/search", "/search/collections", "/search/collections/c1", "/queue-head")) {
      create(path);
    }
    List<String> before = ZKUtil.listSubTreeBFS(other, "/");

    assertThatThrownBy(() -> nodes.start(0, cluster("search", true)))
        .hasMessageContainingAll("/search", "did not make", "--cluster-name");
    assertThatThrownBy(() -> nodes.start(0, cluster("queue", true)))
        .hasMessageContainingAll("/queue-head", "did not make");
    assertThat(ZKUtil.listSubTreeBFS(other, "/")).isEqualTo(before);
    assertThat(nodes.deepStore).doesNotExist();
  }

  @Test
  void aSingleServersFolderIsNotTakenForADeepStore() throws IOException {
    Path shard =
        Files.createDirectories(nodes.deepStore.resolve("shards"))
            .resolve(UUID.randomUUID() + "_" + UUID.randomUUID() + ".shard");
    Files.writeString(shard, "x");

    assertThatThrownBy(() -> nodes.start(0, cluster(Clustering.NAME, true)))
        .hasMessageContaining("no cluster's log");
    assertThat(shard).exists();
  }

  @Test
  void onlyNodesChangeTheRecordsAndOnlyTheirUserReadsTheFiles() throws Exception {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    nodes.client(0).write("docs", write -> write.add("new", "text").add("old", "text"));
    nodes.client(0).write("docs", write -> write.delete("old"));

    assertClosed(other);
    for (Path below : List.of(nodes.deepStore, nodes.data(0).resolve("node"))) {
      for (Path file : all(below)) {
        String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
        if (Files.isDirectory(file)) {
          assertThat(mode).as(file.toString()).isEqualTo("rwx------");
        } else if (file.toString().matches(".*\\.(shard|deleted)")) {
          assertThat(mode).as(file.toString()).isEqualTo("r--------");
        } else if (file.startsWith(nodes.deepStore) || file.endsWith("name")) {
          assertThat(mode).as(file.toString()).endsWith("-------");
        }
      }
    }
  }

  /** Tries every kind of change on every record of a running cluster. */
  static void assertClosed(ZooKeeper other) throws Exception {
    assertThrows(
        KeeperException.NoAuthException.class, () -> other.setData("/suffixd-head", null, -1));
    List<String> paths =
        await()
            .ignoreException(KeeperException.NoNodeException.class)
            .until(() -> ZKUtil.listSubTreeBFS(other, "/"), _ -> true)
            .stream()
            .filter(path -> path.startsWith("/suffixd"))
            .toList();
    assertThat(paths)
        .contains("/suffixd/CONTROLLER/LEADER", "/suffixd/EXTERNALVIEW/replicas-1")
        .anyMatch(path -> path.contains("/CURRENTSTATES/"));
    for (String path : paths) {
      assertThatThrownBy(() -> other.setData(path, null, -1), path)
          .isInstanceOfAny(
              KeeperException.NoAuthException.class, KeeperException.NoNodeException.class);
      assertThrows(KeeperException.class, () -> other.delete(path, -1), path);
      assertThrows(
          KeeperException.class, () -> other.setACL(path, ZooDefs.Ids.OPEN_ACL_UNSAFE, -1), path);
      assertThrows(
          KeeperException.class,
          () -> other.create(path + "/x", null, ZooDefs.Ids.OPEN_ACL_UNSAFE, CreateMode.PERSISTENT),
          path);
    }
  }

  @Test
  @Tag("slow")
  void aClusterWhoseDeepStoreWasAdoptedStopsChangingIt() {
    nodes.start(0);
    nodes.client(0).createIndex("docs");
    add("first");
    nodes.start(1, cluster("second", true));

    assertThrows(
        SuffixdException.ClusterUnavailable.class,
        () -> nodes.client(0).write("docs").add("lost", "lost").commit());
    await()
        .atMost(PATIENCE)
        .untilAsserted(() ->
            assertThatThrownBy(() -> nodes.client(0).count("docs", "first"))
                .hasMessageContaining("another cluster"));
    assertThat(nodes.client(1).count("docs", "first")).isOne();
    nodes.stop(0);
    assertThatThrownBy(() -> nodes.start(0)).hasMessageContaining("another cluster");
  }
}
