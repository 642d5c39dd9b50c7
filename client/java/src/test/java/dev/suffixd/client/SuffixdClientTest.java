package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.suffixd.v1.CreateIndexRequest;
import dev.suffixd.v1.CreateIndexResponse;
import dev.suffixd.v1.DeleteIndexRequest;
import dev.suffixd.v1.DeleteIndexResponse;
import dev.suffixd.v1.ErrorReason;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.ListIndexesRequest;
import dev.suffixd.v1.ListIndexesResponse;
import dev.suffixd.v1.ListVersionsRequest;
import dev.suffixd.v1.ListVersionsResponse;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SuffixdClientTest {
  private static final dev.suffixd.v1.IndexInfo INFO =
      dev.suffixd.v1.IndexInfo.newBuilder()
          .setName("docs")
          .setSettings(
              dev.suffixd.v1.IndexSettings.newBuilder()
                  .setAlphabet(dev.suffixd.v1.Alphabet.ALPHABET_PROTEIN)
                  .setLayoutValue(99))
          .setVersion(
              dev.suffixd.v1.VersionInfo.newBuilder()
                  .setVersion(1)
                  .setDocuments(2)
                  .setSymbols(3)
                  .setBytes(4)
                  .setShards(5)
                  .setCreateTime(
                      com.google.protobuf.Timestamp.newBuilder().setSeconds(6).setNanos(7)))
          .build();
  private static final VersionInfo VERSION =
      new VersionInfo(1, Instant.ofEpochSecond(6, 7), 2, 3, 4, 5, Cause.UNSPECIFIED, List.of());

  @Test
  void indexesAreDescribedInTheSdksOwnTypes() throws Exception {
    IndexInfo expected = new IndexInfo("docs", IndexSettings.of(Alphabet.PROTEIN), VERSION);
    try (FakeServer server = new FakeServer(new Indexes())) {
      assertThat(server.client.createIndex("docs")).isEqualTo(expected);
      assertThat(server.client.listIndexes()).containsExactly(expected, expected);
      assertThat(server.client.listVersions("docs")).containsExactly(VERSION);
      assertThat(server.client.getIndex("docs").shards())
          .containsExactly(new ShardInfo("s", 1, 2, 3, 4, Map.of("bwt", 9L)));
    }
  }

  @Test
  void aDeadlineEndsACallThatIsNeverAnswered() throws Exception {
    try (FakeServer server = new FakeServer(new Indexes())) {
      SuffixdException e =
          catchThrowableOfType(
              SuffixdException.class,
              () -> server.client.withTimeout(Duration.ofMillis(200)).deleteIndex("docs"));
      assertThat(e.reason()).isEqualTo(Reason.TIMED_OUT);
    }
  }

  @Test
  void aDeadAddressIsNamedAndTheClientWorksOnceAServerIsThere() throws Exception {
    try (FakeServer server = new FakeServer(new FakeSearch())) {
      server.stop();
      SuffixdException e =
          catchThrowableOfType(
              SuffixdException.class,
              () -> server.client.withResumeTimeout(Duration.ofDays(1)).locate("docs", "a"));
      assertThat(e.reason()).isEqualTo(Reason.UNREACHABLE);
      assertThat(e)
          .hasMessageContainingAll(server.address(), "Connection refused", "suffixd serve");
      server.start();
      assertThat(server.client.count("docs", "abc")).isEqualTo(3);
    }
  }

  @Test
  void aPortThatNeverAnswersFailsTheCall() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        SuffixdClient client = SuffixdClient.connect("127.0.0.1:" + silent.getLocalPort())) {
      assertThatThrownBy(client::listIndexes)
          .isInstanceOf(SuffixdException.class)
          .hasMessageContaining("no answer");
    }
  }

  @Test
  void aCallersChannelStaysOpen() throws Exception {
    try (FakeServer server = new FakeServer(new FakeSearch())) {
      ManagedChannel channel =
          NettyChannelBuilder.forTarget(server.address()).usePlaintext().build();
      SuffixdClient.using(channel).close();
      assertThat(SuffixdClient.using(channel).count("docs", "ab")).isEqualTo(2);
      channel.shutdownNow();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":80",
        "localhost:port",
        "localhost:70000",
        "http://localhost:1",
        "a b:1",
        "localhost:1/x"
      })
  void malformedAddressesAreRefused(String address) {
    assertThatThrownBy(() -> SuffixdClient.connect(address))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("HOST:PORT");
  }

  @ParameterizedTest
  @CsvSource({"localhost, localhost:7979", "'[::1]:80', '[::1]:80'"})
  void addressesMayLackAPortOrBeIpv6(String address, String authority) {
    Connection connection = Connection.to(address, ConnectOptions.DEFAULT);
    assertThat(connection.servers().current().authority()).isEqualTo(authority);
    connection.close();
  }

  @Test
  void everyReasonOfTheProtocolHasItsConstant() {
    assertThat(Arrays.stream(Reason.values()).map(reason -> "ERROR_REASON_" + reason))
        .containsAll(
            ErrorReason.getDescriptor().getValues().stream()
                .map(value -> value.getName())
                .toList());
  }

  @Test
  void halfASurrogatePairIsRefusedAndNotChanged() {
    assertThatThrownBy(() -> Symbols.of("a😀".substring(0, 2))).hasMessageContaining("surrogate");
    assertThatThrownBy(() -> Put.named("😀a".substring(1))).hasMessageContaining("surrogate");
  }

  private static final class Indexes extends IndexGrpc.IndexImplBase {
    @Override
    public void createIndex(CreateIndexRequest request, StreamObserver<CreateIndexResponse> out) {
      out.onNext(CreateIndexResponse.newBuilder().setIndex(INFO).build());
      out.onCompleted();
    }

    @Override
    public void getIndex(GetIndexRequest request, StreamObserver<GetIndexResponse> out) {
      GetIndexResponse.Builder response = GetIndexResponse.newBuilder().setIndex(INFO);
      response
          .addShardsBuilder()
          .setId("s")
          .setDocuments(1)
          .setDeletedDocuments(2)
          .setSymbols(3)
          .setBytes(4)
          .addStructuresBuilder()
          .setName("bwt")
          .setBytes(9);
      out.onNext(response.build());
      out.onCompleted();
    }

    @Override
    public void listIndexes(ListIndexesRequest request, StreamObserver<ListIndexesResponse> out) {
      out.onNext(ListIndexesResponse.newBuilder().addIndexes(INFO).build());
      out.onNext(ListIndexesResponse.newBuilder().addIndexes(INFO).build());
      out.onCompleted();
    }

    @Override
    public void listVersions(
        ListVersionsRequest request, StreamObserver<ListVersionsResponse> out) {
      out.onNext(ListVersionsResponse.newBuilder().addVersions(INFO.getVersion()).build());
      out.onCompleted();
    }

    @Override
    public void deleteIndex(DeleteIndexRequest request, StreamObserver<DeleteIndexResponse> out) {
      // Never answers.
    }
  }
}
