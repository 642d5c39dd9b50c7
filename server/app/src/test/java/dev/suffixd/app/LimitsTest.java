package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Write;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.NavigateRequest;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.Symbols;
import dev.suffixd.v1.TreeGrpc;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The default limits on a server process with a small heap, and then each as a setting. */
class LimitsTest extends ServedFixture {
  private static final String SMALL_HEAP = "64m";

  private static String nested(int levels) {
    return "{\"a\":".repeat(levels) + "1" + "}".repeat(levels);
  }

  private static void write(SuffixdClient client, Put put) {
    try (Write write = client.write("docs")) {
      write.put(put, "text").commit();
    }
  }

  private static CountRequest count(int patterns, int length) {
    Symbols pattern = Symbols.newBuilder().setText("x".repeat(length)).build();
    return CountRequest.newBuilder()
        .setIndex("docs")
        .addAllPatterns(Collections.nCopies(patterns, pattern))
        .build();
  }

  private static String json(int patterns, int length) {
    return "{\"index\":\"docs\",\"patterns\":["
        + String.join(
            ",", Collections.nCopies(patterns, "{\"text\":\"" + "x".repeat(length) + "\"}"))
        + "]}";
  }

  /** What lies just within each limit is taken, and what lies just past it refused by name. */
  private static void checkSizes(String address, Web web, Limits limits) {
    ManagedChannel channel = NettyChannelBuilder.forTarget(address).usePlaintext().build();
    try (SuffixdClient client = SuffixdClient.using(channel)) {
      client.createIndex("docs");
      String name = "n".repeat((int) limits.nameBytes());
      String metadata = "{\"a\":\"" + "m".repeat((int) limits.metadataBytes() - 8) + "\"}";
      write(client, Put.named(name).withMetadata(metadata));
      write(client, Put.named("deep").withMetadata(nested(limits.metadataDepth())));
      Map.of(
              Put.named(name + "n"), "--max-name",
              Put.named("a").withMetadata(metadata + " "), "--max-metadata",
              Put.named("a").withMetadata(nested(limits.metadataDepth() + 1)),
                  "--max-metadata-depth")
          .forEach((put, setting) ->
              assertThatThrownBy(() -> write(client, put))
                  .isInstanceOf(SuffixdException.LimitExceeded.class)
                  .hasMessageEndingWith(setting));

      SearchGrpc.SearchBlockingStub search = SearchGrpc.newBlockingStub(channel);
      int length = (int) limits.patternSymbols();
      int tooLarge = (int) (limits.messageBytes() / length) + 1;
      assertEquals(limits.patterns(), search.count(count(limits.patterns(), 1)).getCountsCount());
      assertEquals(0, search.count(count(1, length)).getCounts(0));
      assertThatThrownBy(() -> search.count(count(limits.patterns() + 1, 1)))
          .hasMessageEndingWith("--max-patterns");
      assertThatThrownBy(() -> search.count(count(1, length + 1)))
          .hasMessageEndingWith("--max-pattern-length");
      assertThatThrownBy(() -> client.nextSymbols("docs", "x".repeat(length + 1)))
          .hasMessageEndingWith("--max-pattern-length");
      assertThatThrownBy(() -> client.tree("docs").find("x".repeat(length + 1)))
          .hasMessageEndingWith("--max-pattern-length");
      for (int patterns : List.of(tooLarge, 25 * tooLarge)) {
        assertThatThrownBy(() -> search.count(count(patterns, length)))
            .hasMessageFindingMatch("(" + limits.messageBytes() + "|4194304)");
        assertThat(web.post(Web.COUNT, json(patterns, length)).error("message"))
            .endsWith("--max-message");
      }
      assertThat(web.post(Web.COUNT, json(limits.patterns() + 1, 1)).error("message"))
          .endsWith("--max-patterns");
      assertThat(web.post(Web.COUNT, json(1, length + 1)).error("message"))
          .endsWith("--max-pattern-length");
      assertEquals(List.of(2L), client.count("docs", Query.of("text")).counts());
    } finally {
      channel.shutdownNow();
    }
  }

  @Test
  void theDefaultSizesAreRefusedUnderASmallHeap() throws IOException {
    try (ServerProcess small = new ServerProcess(folder, ANY_PORT, SMALL_HEAP);
        Web http = new Web(small.url)) {
      checkSizes(small.address, http, Limits.DEFAULT);
    }
  }

  @Test
  @Tag("slow")
  void aBodyOfMillionsOfTinyPartsIsRefusedUnderASmallHeap() throws Exception {
    try (ServerProcess small = new ServerProcess(folder, ANY_PORT, SMALL_HEAP);
        Web http = new Web(small.url)) {
      ManagedChannel channel = NettyChannelBuilder.forTarget(small.address).usePlaintext().build();
      SuffixdClient.using(channel).createIndex("docs");
      assertEquals(
          "LIMIT_EXCEEDED",
          http.post(
                  Web.COUNT,
                  "{\"index\":\"docs\",\"patterns\":[" + "{},".repeat(1_390_000) + "{}]}")
              .error("reason"));
      assertThatThrownBy(() ->
              SearchGrpc.newBlockingStub(channel)
                  .count(
                      CountRequest.newBuilder()
                          .setIndex("docs")
                          .addAllPatterns(
                              Collections.nCopies(2_000_000, Symbols.getDefaultInstance()))
                          .build()))
          .hasMessageEndingWith("--max-patterns");
      assertThatThrownBy(() ->
              TreeGrpc.newBlockingStub(channel)
                  .navigate(
                      NavigateRequest.newBuilder()
                          .setIndex("docs")
                          .addAllPaths(
                              Collections.nCopies(
                                  2_000_000, dev.suffixd.v1.Path.getDefaultInstance()))
                          .build()))
          .hasMessageEndingWith("--max-patterns");
      var wide =
          dev.suffixd.v1.Filter.newBuilder()
              .addAllWhere(
                  Collections.nCopies(2_000_000, dev.suffixd.v1.Condition.getDefaultInstance()))
              .build();
      assertThatThrownBy(() ->
              SearchGrpc.newBlockingStub(channel)
                  .count(count(1, 1).toBuilder().setFilter(wide).build()))
          .hasMessageContaining("524288 parts");
      assertThat(http.post("/suffixd.v1.Search/Match", "{}".repeat(2_000_000)).error("message"))
          .contains("524288 parts");
      var match = SearchGrpc.newBlockingV2Stub(channel).match();
      match.write(
          MatchRequest.newBuilder()
              .setBegin(MatchRequest.Begin.newBuilder().setIndex("docs"))
              .build());
      match.write(
          MatchRequest.newBuilder()
              .addAllPieces(
                  Collections.nCopies(2_000_000, dev.suffixd.v1.QueryPiece.getDefaultInstance()))
              .build());
      assertThatThrownBy(
              () -> {
                while (match.read() != null) {}
              })
          .hasMessageContaining("524288 parts");
      assertEquals(200, http.get("/readyz").status());
      channel.shutdownNow();
    }
  }

  @Test
  void eachSizeCanBeLowered() {
    limits = Limits.DEFAULT.withDocuments(10, 100, 3).withRequests(2048, 500, 20);
    start();
    checkSizes(server.address(), web, limits);
  }

  @Test
  void eachSizeCanBeRaised() {
    limits =
        Limits.DEFAULT.withDocuments(9000, 2 << 20, 200).withRequests(5 << 20, 1 << 20, 150_000);
    start();
    checkSizes(server.address(), web, limits);
  }

  @Test
  void theCallPastTheDefaultLimitIsRefusedUnderASmallHeap() throws IOException {
    try (ServerProcess small = new ServerProcess(folder, ANY_PORT, SMALL_HEAP);
        Web http = new Web(small.url);
        SuffixdClient client = SuffixdClient.connect(small.address)) {
      put(client, "docs", "a", "text");
      ManagedChannel channel = NettyChannelBuilder.forTarget(small.address).usePlaintext().build();
      for (int i = 0; i < Limits.DEFAULT.calls(); i++) {
        channel
            .newCall(IndexGrpc.getWriteMethod(), CallOptions.DEFAULT)
            .start(new ClientCall.Listener<>() {}, new Metadata());
      }
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> http.metric("suffixd_calls_running") == Limits.DEFAULT.calls());
      assertThatThrownBy(() -> client.count("docs", "t"))
          .isInstanceOf(SuffixdException.TooManyCalls.class)
          .hasMessageContaining("1024");
      assertEquals(429, http.post(Web.COUNT, Web.search("docs", "t")).status());
      channel.shutdownNow();
      await().ignoreExceptions().until(() -> client.count("docs", "t") == 2);
    }
  }

  @Test
  @Tag("slow")
  void aStalledStreamIsEndedUnderASmallHeap() throws IOException {
    try (ServerProcess small =
            new ServerProcess(folder, ANY_PORT, SMALL_HEAP, Duration.ofSeconds(2));
        Web http = new Web(small.url);
        SuffixdClient client = SuffixdClient.connect(small.address)) {
      put(client, "docs", "a", "x".repeat(5_000_000));
      try (var _ = client.locate("docs", "x");
          Socket _ = http.start(Web.LOCATE, Web.search("docs", "x"));
          Socket silent = http.open("POST " + Web.COUNT + " HTTP/1.1\r\n")) {
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptionsInstanceOf(AssertionError.class)
            .until(() ->
                http.metric("suffixd_calls_total{code=\"DEADLINE_EXCEEDED\",method=\"Locate\"}")
                    == 2);
        assertEquals(-1, silent.getInputStream().read());
      }
    }
  }

  private static CompletableFuture<Status> startSilentCall(ManagedChannel channel) {
    CompletableFuture<Status> ended = new CompletableFuture<>();
    channel
        .newCall(
            SearchGrpc.getCountMethod().toBuilder()
                .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                .build(),
            CallOptions.DEFAULT)
        .start(
            new ClientCall.Listener<>() {
              @Override
              public void onClose(Status status, Metadata trailers) {
                ended.complete(status);
              }
            },
            new Metadata());
    return ended;
  }

  @Test
  void aCallThatSendsNoRequestHoldsItsPlaceOnlyUntilItHasStalled() {
    limits = Limits.DEFAULT.withCalls(1, Duration.ofSeconds(2), 1);
    start();
    ManagedChannel channel = NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
    SuffixdClient client = SuffixdClient.using(channel);
    // The server may admit two calls of one connection in either order.
    List<CompletableFuture<Status>> silent = new ArrayList<>();
    await()
        .untilAsserted(() -> {
          silent.add(startSilentCall(channel));
          assertThrows(SuffixdException.TooManyCalls.class, client::listIndexes);
        });
    await().ignoreExceptions().until(() -> client.listIndexes().isEmpty());
    assertThat(silent).anyMatch(ended -> ended.join().getDescription().contains("--stall-timeout"));
    channel.shutdownNow();
  }

  @Test
  @Tag("slow")
  void aDocumentOrQueryPastTheMemoryIsRefusedUnderASmallHeap() throws Exception {
    Symbols megabyte = Symbols.newBuilder().setText("x".repeat(1 << 20)).build();
    try (ServerProcess small = new ServerProcess(folder, ANY_PORT, SMALL_HEAP)) {
      ManagedChannel channel = NettyChannelBuilder.forTarget(small.address).usePlaintext().build();
      SuffixdClient client = SuffixdClient.using(channel);
      put(client, "docs", "a", "text");
      InputStream endless =
          new InputStream() {
            @Override
            public int read() {
              return 'x';
            }
          };
      assertThatThrownBy(() -> client.write("docs").put(Put.named("b"), endless))
          .hasMessageContaining("--build-memory");

      var match = SearchGrpc.newBlockingV2Stub(channel).match();
      match.write(
          MatchRequest.newBuilder()
              .setBegin(MatchRequest.Begin.newBuilder().setIndex("docs"))
              .build());
      MatchRequest piece =
          MatchRequest.newBuilder()
              .addPieces(dev.suffixd.v1.QueryPiece.newBuilder().setContent(megabyte).setMore(true))
              .build();
      assertThatThrownBy(
              () -> {
                for (int left = 256; left > 0 && match.write(piece); left--) {}
                match.write(
                    MatchRequest.newBuilder()
                        .addPieces(dev.suffixd.v1.QueryPiece.newBuilder().setContent(megabyte))
                        .build());
                match.halfClose();
                while (match.read() != null) {}
              })
          .hasMessageContaining("needs 514 MiB of memory");
      assertEquals(2, client.count("docs", "t"));
      channel.shutdownNow();
    }
  }

  @Test
  void whatWasStoredUnderHigherLimitsCanBeRestoredAndRemoved() throws IOException {
    String name = "n".repeat(9000);
    limits = Limits.DEFAULT.withDocuments(9000, 100, 3);
    start();
    put(inside, "docs", name, "text");
    stop();
    limits = Limits.DEFAULT;
    start();
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    inside.upkeep("docs").exportArchive(archive);
    inside.upkeep("copy").importArchive(new ByteArrayInputStream(archive.toByteArray()));
    assertEquals(2, inside.count("copy", "t"));
    try (Write write = inside.write("copy")) {
      write.delete(name).commit();
    }
    assertEquals(0, inside.count("copy", "t"));
  }

  @Test
  void idleConnectionsGiveWayToAProbe() throws IOException {
    limits = Limits.DEFAULT.withCalls(1, Duration.ofMinutes(1), 1);
    start();
    List<Socket> idle = new ArrayList<>();
    try {
      for (int i = 0; i < 300; i++) {
        idle.add(web.open(""));
      }
      assertEquals(200, web.get("/livez").status());
      assertEquals(-1, idle.getFirst().getInputStream().read());
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  @Test
  void healthWatchesAreBoundedAndDoNotHoldUpADrain() {
    limits = Limits.DEFAULT.withCalls(1, Duration.ofMinutes(1), 1);
    drain = Duration.ofHours(1);
    start();
    ManagedChannel channel = NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
    var health = HealthGrpc.newBlockingStub(channel);
    var all = HealthCheckRequest.getDefaultInstance();
    assertThatThrownBy(
            () -> health.watch(all.toBuilder().setService("x".repeat(300)).build()).next())
        .hasMessageContaining("so long a name");
    var watch = await().ignoreExceptions().until(() -> health.watch(all), Iterator::hasNext);
    assertEquals("SERVING", watch.next().getStatus().name());
    assertThatThrownBy(() -> health.watch(all).next()).hasMessageContaining("RESOURCE_EXHAUSTED");
    assertEquals("SERVING", health.check(all).getStatus().name());
    server.close();
    assertEquals("NOT_SERVING", watch.next().getStatus().name());
    assertThatThrownBy(watch::next).hasMessageContaining("UNAVAILABLE");
    channel.shutdownNow();
  }
}
