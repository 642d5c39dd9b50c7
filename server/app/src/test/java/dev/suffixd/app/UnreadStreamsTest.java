package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.protobuf.ByteString;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.v1.ExportRequest;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.Symbols;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Timeout(300)
class UnreadStreamsTest {
  private static final int HEAP_MIB = 64;
  private static final long LENGTH = 5_000_000;

  private static final ExportRequest EXPORT = ExportRequest.newBuilder().setIndex("docs").build();
  private static final LocateRequest LOCATE =
      LocateRequest.newBuilder()
          .setIndex("docs")
          .addPatterns(Symbols.newBuilder().setData(ByteString.copyFromUtf8("x")))
          .build();

  @TempDir Path folder;

  private static <Q, R> void leaveUnread(
      ManagedChannel channel, MethodDescriptor<Q, R> method, Q request) {
    ClientCall<Q, R> call = channel.newCall(method, CallOptions.DEFAULT);
    call.start(new ClientCall.Listener<>() {}, new Metadata());
    call.sendMessage(request);
    call.halfClose();
  }

  @Test
  void moreUnreadStreamsThanTheHeapHoldsAreResetAndTheSdkResumes() throws IOException {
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
          leaveUnread(channel, SearchGrpc.getLocateMethod(), LOCATE);
        }
        // A stream with no cursor is reset much later, so that many would take minutes.
        for (int i = 0; i < 4; i++) {
          leaveUnread(channel, IndexGrpc.getExportMethod(), EXPORT);
        }
        for (int i = 0; i < 4; i++) {
          sockets.add(http.start(Web.LOCATE, Web.search("docs", "x")));
        }
        await()
            .atMost(Duration.ofMinutes(2))
            .ignoreExceptionsInstanceOf(AssertionError.class)
            .until(() ->
                http.metric("suffixd_calls_total{code=\"DEADLINE_EXCEEDED\",method=\"Locate\"}")
                    > 1.5 * HEAP_MIB);

        assertEquals(LENGTH * (LENGTH - 1) / 2, paused.stream().mapToLong(Occurrence::start).sum());
        assertThat(http.get("/metrics").body()).doesNotContain("RESOURCE_EXHAUSTED", "INTERNAL");
      } finally {
        channel.shutdownNow();
        for (Socket socket : sockets) {
          socket.close();
        }
      }
    }
  }
}
