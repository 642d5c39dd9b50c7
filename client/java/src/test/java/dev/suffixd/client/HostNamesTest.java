package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.ListIndexesRequest;
import dev.suffixd.v1.ListIndexesResponse;
import io.grpc.stub.StreamObserver;
import org.junit.jupiter.api.Test;

/** A client connects at its first call, so no name here is ever looked up. */
class HostNamesTest {
  @Test
  void aNameMayHoldAnUnderscore() {
    Servers servers = Servers.at("project_db_1.invalid, other.invalid:1", ConnectOptions.DEFAULT);
    try {
      assertThat(servers.current().authority()).isEqualTo("project_db_1.invalid:7979");
    } finally {
      servers.close();
    }
  }

  @Test
  void theChannelOfSuchANameCarriesCalls() throws Exception {
    IndexGrpc.IndexImplBase service =
        new IndexGrpc.IndexImplBase() {
          @Override
          public void listIndexes(
              ListIndexesRequest request, StreamObserver<ListIndexesResponse> client) {
            ListIndexesResponse.Builder response = ListIndexesResponse.newBuilder();
            response.addIndexesBuilder().setName("docs");
            client.onNext(response.build());
            client.onCompleted();
          }
        };
    try (FakeServer server = new FakeServer(service)) {
      int port = Integer.parseInt(server.address().substring("127.0.0.1:".length()));
      OwnChannel own = OwnChannel.build(UncheckedHost.channel("127.0.0.1", port).usePlaintext());
      try {
        assertThat(SuffixdClient.using(own.channel()).listIndexes())
            .extracting(IndexInfo::name)
            .containsExactly("docs");
      } finally {
        own.close();
      }
    }
  }
}
