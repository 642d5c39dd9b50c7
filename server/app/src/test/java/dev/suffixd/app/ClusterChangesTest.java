package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.ClusterNode;
import dev.suffixd.client.ClusterShard;
import dev.suffixd.client.ConnectOptions;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.SeaweedFs;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that come and go. */
@Tag("slow")
class ClusterChangesTest {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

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

  private List<Integer> shares() {
    return nodes.client(0).describeCluster().nodes().stream().map(ClusterNode::shards).toList();
  }

  @Test
  void aNodeThatJoinsTakesItsShareWhileReadsGoOn() throws IOException {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    nodes.start(1, 2);
    await()
        .atMost(PATIENCE)
        .until(() -> {
          assertThat(nodes.client(0).count("docs", "marker")).isEqualTo(6);
          return shares().equals(List.of(2, 2, 2))
              && LocalNodes.shards(nodes.data(0).resolve("node/replicas")).size() == 2;
        });
    List<ClusterShard> before = nodes.client(0).describeCluster().shards();
    for (int i = 0; i < 4; i++) {
      ClusterTest.fill(nodes.client(0), "other" + i, 1);
    }
    assertThat(nodes.client(0).describeCluster().shards()).containsAll(before);
  }

  @Test
  void aWholeClusterStartsAgainFromACheckpointWithNewFolders() throws IOException {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 2);
    for (int i = 0; i < 210; i++) {
      nodes.client(0).upkeep("docs").setTag("tag" + i);
    }
    await()
        .atMost(PATIENCE)
        .until(() -> nodes.deepStore.resolve("log").toFile().list().length > 212);
    nodes.stop(0);
    nodes.start(1);
    assertThat(nodes.client(1).listVersions("docs").getLast().tags()).hasSize(210);
    await()
        .atMost(PATIENCE)
        .ignoreException(SuffixdException.ClusterUnavailable.class)
        .until(() -> nodes.client(1).count("docs@tag7", "marker") == 6);
  }

  @Test
  void cleanUpSparesYoungUploadsAndOthersFiles() throws IOException {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    Path shards = nodes.deepStore.resolve("shards");
    Path old =
        Files.writeString(
            shards.resolve(UUID.randomUUID() + "_" + UUID.randomUUID() + ".shard"), "x");
    Path foreign = Files.writeString(shards.resolve("notes.txt"), "x");
    try (Stream<Path> files = Files.walk(nodes.deepStore)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(1))));
      }
    }
    Path young =
        Files.writeString(
            shards.resolve(UUID.randomUUID() + "_" + UUID.randomUUID() + ".shard"), "x");
    await().atMost(PATIENCE).until(() -> !Files.exists(old));
    assertThat(List.of(young, foreign)).allMatch(Files::exists);
    nodes.start(1);
    assertThat(nodes.client(1).upkeep("docs").verify().files()).isEqualTo(6);
  }

  @Test
  void aDeepStoreServesOneClusterUnlessItIsAdopted() {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    nodes.stop(0);
    String zookeeper = nodes.zookeeper.address();
    String deep = nodes.deepStore.toString();
    assertThatThrownBy(() ->
            nodes.start(1, TestOptions.clustering(zookeeper, folder.resolve("other").toString())))
        .hasMessageContaining("is not this cluster's");
    assertThatThrownBy(
            () -> nodes.start(1, new Clustering(zookeeper, deep, "second", null, null, false)))
        .hasMessageContaining("--adopt-deep-store");
    nodes.start(0, new Clustering(zookeeper, deep, "second", null, null, true));
    assertThat(nodes.client(0).count("docs", "marker")).isEqualTo(6);
  }

  @Test
  void aClusterRunsOnS3() throws IOException {
    System.setProperty("aws.accessKeyId", SeaweedFs.KEY);
    System.setProperty("aws.secretAccessKey", SeaweedFs.SECRET);
    try (SeaweedFs s3 = new SeaweedFs(Files.createDirectory(folder.resolve("s3")))) {
      Clustering cluster =
          TestOptions.clustering(
              nodes.zookeeper.address(), SeaweedFs.url("of/suffixd", s3.port()).toString());
      nodes.start(0, cluster);
      nodes.start(1, cluster);
      ClusterTest.fill(nodes.client(1), "docs", 1);
      nodes.client(1).write("docs", write -> write.delete("d1"));
      nodes.client(1).upkeep("docs").purge(List.of("d2"));
      nodes.client(0).upkeep("docs").verify();
      s3.close();

      assertThat(nodes.clients()).allMatch(client -> client.count("docs", "marker") == 4);
      assertThatThrownBy(() -> nodes.client(0).write("docs").add("new", "marker").commit())
          .isInstanceOf(SuffixdException.ClusterUnavailable.class)
          .hasMessageContaining("deep store");
    } finally {
      System.clearProperty("aws.accessKeyId");
      System.clearProperty("aws.secretAccessKey");
    }
  }

  @Test
  void aChangeIsCheckedByTheNodeThatPassesItOn() throws IOException {
    TokenFile tokens = new TokenFile(folder.resolve("tokens"));
    String token = tokens.create("team", "admin", List.of("team-*"));
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    ServerOptions options =
        TestOptions.local(
            TestOptions.tokens(tokens.path()),
            TestOptions.clustering(nodes.zookeeper.address(), nodes.deepStore.toString()));
    try (Server other = Server.start(Settings.of(nodes.data(1)), options);
        SuffixdClient client =
            SuffixdClient.connect(other.address(), ConnectOptions.DEFAULT.withToken(token))) {
      client.createIndex("team-a");
      client.write("team-a", write -> write.add("a", "text"));
      assertThrows(
          SuffixdException.PermissionDenied.class,
          () -> client.write("docs", write -> write.add("a", "text")));
      assertThrows(SuffixdException.PermissionDenied.class, () -> client.deleteIndex("docs"));
    }
    assertThat(nodes.client(0).count("team-a", "text")).isOne();
    assertThat(nodes.client(0).count("docs", "text")).isZero();
  }

  @Test
  void aFailedUploadChangesNothing() throws IOException {
    nodes.start(0);
    ClusterTest.fill(nodes.client(0), "docs", 1);
    for (String part : List.of("shards", "log")) {
      Path aside = Files.move(nodes.deepStore.resolve(part), folder.resolve("aside"));
      Path inTheWay = Files.createFile(nodes.deepStore.resolve(part));
      assertThatThrownBy(() -> nodes.client(0).write("docs").add("new", "marker").commit())
          .isInstanceOf(SuffixdException.ClusterUnavailable.class)
          .hasMessageContaining("deep store");
      assertThat(nodes.client(0).count("docs", "marker")).isEqualTo(6);
      Files.delete(inTheWay);
      Files.move(aside, inTheWay);
    }
    assertThat(nodes.client(0).write("docs").add("new", "marker").commit().version()).isEqualTo(2);
  }

  @Test
  void thePortForNodesTakesOnlyTheClustersCertificate() throws IOException {
    String peers;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      peers = "127.0.0.1:" + free.getLocalPort();
    }
    nodes.start(
        0,
        new Clustering(
            nodes.zookeeper.address(),
            nodes.deepStore.toString(),
            Clustering.NAME,
            peers,
            null,
            false));
    for (NettyChannelBuilder builder :
        List.of(
            NettyChannelBuilder.forTarget(peers).usePlaintext(),
            NettyChannelBuilder.forTarget(peers)
                .sslContext(
                    GrpcSslContexts.forClient()
                        .trustManager(InsecureTrustManagerFactory.INSTANCE)
                        .build()))) {
      ManagedChannel channel = builder.build();
      assertThrows(
          SuffixdException.Unreachable.class,
          () -> SuffixdClient.using(channel).createIndex("theirs"));
      channel.shutdownNow();
    }
    assertThat(nodes.client(0).listIndexes()).isEmpty();
  }
}
