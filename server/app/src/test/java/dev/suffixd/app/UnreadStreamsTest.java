package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.v1.ExportRequest;
import dev.suffixd.v1.IndexGrpc;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(300)
class UnreadStreamsTest {
  private static final int HEAP_MIB = 64;
  private static final long LENGTH = 5_000_000;

  @TempDir Path folder;

  private static double exportResets(Web http) {
    return http.metric("suffixd_calls_total{code=\"DEADLINE_EXCEEDED\",method=\"Export\"}");
  }

  @Test
  void moreUnreadStreamsThanTheHeapHoldsAreResetAndDoNotStopASearch() throws IOException {
    try (ServerProcess small = new ServerProcess(folder, "127.0.0.1:0", HEAP_MIB + "m");
        Web http = new Web(small.url);
        SuffixdClient client = SuffixdClient.connect(small.address)) {
      ServedFixture.put(client, "docs", "a", "x".repeat((int) LENGTH));
      ManagedChannel channel =
          NettyChannelBuilder.forTarget(small.address)
              .usePlaintext()
              .flowControlWindow(65_535)
              .build();
      List<Socket> sockets = new ArrayList<>();
      try (Occurrences paused = client.locate("docs", "x")) {
        for (int i = 0; i < 2 * HEAP_MIB; i++) {
          var export = channel.newCall(IndexGrpc.getExportMethod(), CallOptions.DEFAULT);
          export.start(new ClientCall.Listener<>() {}, new Metadata());
          export.sendMessage(ExportRequest.newBuilder().setIndex("docs").build());
          export.halfClose();
        }
        for (int i = 0; i < 4; i++) {
          sockets.add(http.start(Web.LOCATE, Web.search("docs", "x")));
        }
        // An eighth of the heap holds eight pages, and an export has 20 s to read its own. More
        // resets than that show that the room of the first ones went to the next.
        await()
            .atMost(Duration.ofMinutes(2))
            .ignoreExceptionsInstanceOf(AssertionError.class)
            .until(() -> exportResets(http) > HEAP_MIB / 8);

        assertEquals(LENGTH * (LENGTH - 1) / 2, paused.stream().mapToLong(Occurrence::start).sum());
        assertThat(http.metric("suffixd_calls_running"))
            .as("the exports that the search did not wait for")
            .isGreaterThan(HEAP_MIB / 2.0);
        assertThat(http.get("/metrics").body()).doesNotContain("RESOURCE_EXHAUSTED", "INTERNAL");
      } finally {
        channel.shutdownNow();
        for (Socket socket : sockets) {
          socket.close();
        }
      }
    }
  }

  /** The page that waits in the transport is outside the heap, and has at most 1 MiB. */
  @Test
  void aStalledSearchKeepsNoPagesThatItHadComputedAhead() throws IOException {
    int streams = 20;
    try (ServerProcess server = new ServerProcess(folder, "127.0.0.1:0", "1g");
        SuffixdClient client = SuffixdClient.connect(server.address)) {
      ServedFixture.put(client, "docs", "a", "a line with an x\n".repeat(500_000));
      LocateOptions lines = LocateOptions.DEFAULT.withLines().withContextLines(0);
      List<Query> queries =
          List.of(Query.of("x"), Query.of("\\w$").withOptions(PatternOptions.EXACT.withRegex()));
      queries.forEach(query -> client.locate("docs", query, lines).forEach(_ -> {}));
      long before = server.liveHeap();

      List<Occurrences> stalled =
          IntStream.range(0, streams)
              .mapToObj(i -> client.locate("docs", queries.get(i % 2), lines))
              .toList();
      await()
          .pollDelay(Duration.ofSeconds(3))
          .pollInterval(Duration.ofSeconds(1))
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> assertThat((server.liveHeap() - before) / streams).isLessThan(1 << 20));
      assertThat(stalled.getLast().stream().count()).isEqualTo(500_000);
      stalled.forEach(Occurrences::close);
    }
  }
}
