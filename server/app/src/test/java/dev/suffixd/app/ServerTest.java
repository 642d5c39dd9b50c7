package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Cursor;
import dev.suffixd.client.Document;
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Progress;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.Range;
import dev.suffixd.client.Reason;
import dev.suffixd.client.ShardInfo;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.VersionInfo;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.client.WriteResult;
import dev.suffixd.testing.Programs;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ServerTest {
  private static final String ANY_PORT = "127.0.0.1:0";

  @TempDir Path folder;

  private Server start() {
    return Server.start(Settings.of(folder), TestOptions.local(Security.NONE, null));
  }

  private static WriteResult add(SuffixdClient client, String name, String text) {
    try (Write write =
        client.write("docs", WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT))) {
      return write.replace(name, text).commit();
    }
  }

  @Test
  void theSdkMakesDescribesSearchesAndDropsAnIndex() {
    try (Server server = start();
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      client.createIndex("docs", IndexSettings.of(Alphabet.DNA));
      String large = "acgt".repeat(1_500_000) + "ggg";
      List<Progress> progress = new ArrayList<>();
      try (Write write = client.write("docs")) {
        write
            .add("large", large)
            .put(Put.named("small").withMetadata("{\"k\": 1}"), "TTCCCT")
            .commit(progress::add);
      }
      // Replacing the large one would start a merge, which races with what follows.
      add(client, "small", "A");

      assertThat(progress)
          .isNotEmpty()
          .allMatch(each -> each.total() == 6_000_009 && each.done() <= each.total());
      assertThat(client.listVersions("docs"))
          .extracting(VersionInfo::symbols)
          .containsExactly(0L, 6_000_009L, 6_000_004L);
      assertThat(client.listIndexes()).extracting(IndexInfo::name).containsExactly("docs");
      assertThat(client.getIndex("docs").shards())
          .extracting(ShardInfo::deletedDocuments)
          .containsExactly(1L, 0L);
      assertThat(client.getIndex("docs").structures())
          .containsKeys("bwt", "samples", "documents", "deletions");
      assertThat(List.of(client.count("docs@1", "GGG"), client.count("docs", "GGG")))
          .containsExactly(2L, 1L);
      assertThat(client.locate("docs@1", "GGG").toList())
          .extracting(hit -> hit.document().name() + hit.start() + hit.strand())
          .containsExactlyInAnyOrder("large6000000FORWARD", "small2REVERSE");
      assertThat(client.documents("docs@1").toList())
          .extracting(Document::metadata)
          .containsExactly("", "{\"k\": 1}");
      assertThat(client.locate("docs", "GGG").toList())
          .extracting(hit -> hit.document().name() + hit.start() + hit.strand())
          .containsExactly("large6000000FORWARD");
      assertThat(client.documents("docs").toList())
          .extracting(Document::metadata)
          .containsExactly("", "");
      assertEquals(
          large.toUpperCase(Locale.ROOT), client.read("docs@1", Range.of("large")).toString());

      client.deleteIndex("docs");
      assertEquals(
          Reason.INDEX_NOT_FOUND,
          assertThrows(SuffixdException.class, () -> client.count("docs", "A")).reason());
    }
  }

  @Test
  void aCursorKeepsItsVersionAcrossARestartAndAWrite() {
    List<Occurrence> all;
    Cursor cursor;
    try (Server server = start();
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      add(client, "a", "xy".repeat(5000));
      all = client.locate("docs", "x").toList();
      try (Occurrences found = client.locate("docs", "x")) {
        found.stream().limit(1234).forEach(_ -> {});
        cursor = found.cursor();
      }
      add(client, "a", "x");
    }
    try (Server server = start();
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      assertEquals(
          all.subList(1234, 5000),
          client.locate("docs", Query.of("x"), LocateOptions.DEFAULT.withCursor(cursor)).toList());
    }
  }

  @Test
  void aStreamGoesOnAfterAnOrderlyRestart() {
    Server first = start();
    try (first;
        SuffixdClient client = SuffixdClient.connect(first.address())) {
      add(client, "a", "x".repeat(5_000_000));
      try (Occurrences found = client.locate("docs", "x")) {
        first.close();
        try (Server _ = Server.start(Settings.of(folder), ServerOptions.on(first.address()))) {
          assertEquals(
              5_000_000L * 4_999_999 / 2, found.stream().mapToLong(Occurrence::start).sum());
        }
      }
    }
  }

  @Test
  void itIsHealthy() {
    try (Server server = start()) {
      ManagedChannel channel =
          NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
      for (String service : List.of("", "suffixd.v1.Index", "suffixd.v1.Search")) {
        assertEquals(
            ServingStatus.SERVING,
            HealthGrpc.newBlockingStub(channel)
                .check(HealthCheckRequest.newBuilder().setService(service).build())
                .getStatus());
      }
      channel.shutdownNow();
    }
  }

  @Test
  void grpcurlNeedsNoProtoFiles() throws Exception {
    String grpcurl = Programs.require("grpcurl").toString();
    try (Server server = start()) {
      add(SuffixdClient.using(server.channel()), "notes.txt", "one needle");
      String request = "{\"index\": \"docs\", \"patterns\": [{\"text\": \"needle\"}]}";

      Process process =
          new ProcessBuilder(
                  grpcurl,
                  "-plaintext",
                  "-d",
                  request,
                  server.address(),
                  "suffixd.v1.Search/Locate")
              .redirectErrorStream(true)
              .start();

      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).replaceAll("\\s", ""))
          .contains("\"name\":\"notes.txt\"", "\"starts\":[4]");
      assertEquals(0, process.waitFor());
    }
  }

  @Test
  void whatCannotBeServedIsRefusedWithItsRemedy() {
    Settings other = Settings.of(folder.resolve("other"));
    assertThatThrownBy(() -> Server.start(other, ServerOptions.on("7979")))
        .hasMessageContaining("HOST:PORT");
    assertThatThrownBy(() -> Server.start(other, ServerOptions.on("0.0.0.0:0")))
        .hasMessageContaining("--insecure");
    try (Server server = start()) {
      assertThatThrownBy(this::start)
          .isInstanceOf(StartException.class)
          .hasMessageContaining(server.address());
      assertThatThrownBy(() -> Server.start(other, ServerOptions.on(server.address())))
          .hasMessageContaining("--listen");
    }
    Server.start(other, ServerOptions.on(ANY_PORT)).close();
  }

  @Test
  void commandsFindTheFoldersServerButNotOneThatWasKilled() throws IOException {
    try (ServerProcess server = new ServerProcess(folder, ANY_PORT, "256m");
        FolderConnection connection = FolderConnection.forWriting(Settings.of(folder));
        SuffixdClient direct = SuffixdClient.connect(server.address)) {
      add(SuffixdClient.using(connection.channel()), "a", "text");
      assertEquals(1, direct.count("docs", "ex"));
    }
    assertThat(folder.resolve("server.address")).exists();
    try (FolderConnection connection = FolderConnection.forReading(Settings.of(folder))) {
      assertEquals(1, SuffixdClient.using(connection.channel()).count("docs", "ex"));
    }
  }

  @Test
  void aSecondWriterSaysThatItWaitsAndThenWrites() {
    List<String> notes = new CopyOnWriteArrayList<>();
    CompletableFuture<WriteResult> second;
    try (FolderConnection first = FolderConnection.forWriting(Settings.of(folder))) {
      second =
          CompletableFuture.supplyAsync(() -> {
            try (FolderConnection connection =
                FolderConnection.forWriting(Settings.of(folder).withNotes(notes::add))) {
              return add(SuffixdClient.using(connection.channel()), "b", "text");
            }
          });
      await().until(() -> !notes.isEmpty());
      add(SuffixdClient.using(first.channel()), "a", "text");
    }
    assertEquals(2, second.join().version());
    assertThat(notes).singleElement().asString().startsWith("Waiting");
  }
}
