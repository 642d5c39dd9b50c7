package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.client.Folder;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.testing.Released;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every release has stored still opens, whole. */
class StoredDataTest {
  private static final String FILE = "stored.zip";

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    return Released.all(FILE);
  }

  private static Server serve(Path data) {
    return Server.start(Settings.of(data), ServerOptions.on("127.0.0.1:0"));
  }

  @BeforeAll
  static void storeThisRelease(@TempDir Path made) throws IOException {
    if (Released.next(FILE).isEmpty()) {
      return;
    }
    Path stored = Files.createDirectories(made.resolve("stored/archives")).getParent();
    try (Server server = serve(stored.resolve("data"));
        SuffixdClient client = SuffixdClient.using(server.channel())) {
      History.write(client);
      for (Sample sample : Sample.all()) {
        sample.write(client);
        try (OutputStream out =
            Files.newOutputStream(stored.resolve("archives/" + sample.name()))) {
          client.upkeep(sample.name()).exportArchive(out);
        }
      }
    }
    try (LocalNodes nodes = new LocalNodes(made)) {
      nodes.start(0);
      Sample.all().getFirst().write(nodes.client(0));
    }
    Files.move(made.resolve("deep"), stored.resolve("deep"));
    // RocksDB's own log names the machine. The reserve and a cluster's keys are made anew.
    Released.pack(
        stored,
        name -> !name.matches("data/(catalog/LOG.*|reserve)|deep/keys/.*"),
        Released.next(FILE).orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aDataFolderAndItsArchivesGiveTheirAnswers(Path release) throws IOException {
    Released.unpack(release, folder);
    try (Server server = serve(folder.resolve("data"));
        SuffixdClient client = SuffixdClient.using(server.channel())) {
      assertThat(client.listIndexes()).hasSize(Sample.all().size() + 1);
      History.check(client);
      for (Sample sample : Sample.all()) {
        sample.checkHistory(client);
        for (boolean trusted : List.of(false, true)) {
          try (InputStream in = Files.newInputStream(folder.resolve("archives/" + sample.name()))) {
            client.upkeep("imported").importArchive(in, trusted);
          }
          sample.check(client, "imported");
          client.deleteIndex("imported");
        }
        sample.checkWriteAndMerge(client);
        assertThat(client.write(sample.name(), write -> write.delete("d0")).removed()).isOne();
        Folder added = new Folder("/added", "", "", "", "");
        client.write(sample.name(), write -> write.remember(added));
        assertThat(client.folders(sample.name())).contains(added);
      }
    }
  }

  @Test
  void aMergeRewritesALoneShardOfAnOldCodecOnce() throws IOException {
    Released.unpack(releases().getFirst(), folder);
    String index = Sample.all().getFirst().name();
    try (Server server = serve(folder.resolve("data"));
        SuffixdClient client = SuffixdClient.using(server.channel())) {
      long restored = client.upkeep(index + "@whole").restore().version();
      assertThat(client.getIndex(index).shards()).hasSize(1);
      assertThat(client.upkeep(index).merge().version()).isEqualTo(restored + 1);
      assertThat(client.upkeep(index).merge().version()).isEqualTo(restored + 1);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aDeepStoreGivesItsAnswers(Path release) throws IOException {
    Released.unpack(release, folder);
    Sample sample = Sample.all().getFirst();
    try (LocalNodes nodes = new LocalNodes(folder)) {
      nodes.start(
          0,
          new Clustering(
              nodes.zookeeper.address(),
              nodes.deepStore.toString(),
              Clustering.NAME,
              null,
              null,
              true));

      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreException(SuffixdException.ClusterUnavailable.class)
          .untilAsserted(() -> sample.checkHistory(nodes.client(0)));
      sample.checkWriteAndMerge(nodes.client(0));
    }
  }
}
