package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.PurgeRequest;
import dev.suffixd.v1.PurgeResponse;
import dev.suffixd.v1.PurgeResult;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

/** What the command makes of a cluster's answer that some nodes missed a purge. */
class PurgeHoldersTest extends CommandFixture {
  private static final class Cluster extends IndexGrpc.IndexImplBase {
    @Override
    public void purge(PurgeRequest request, StreamObserver<PurgeResponse> client) {
      PurgeResult.Builder result =
          PurgeResult.newBuilder().setRemoved(1).addHolders("node-2").addHolders("node-3");
      client.onNext(PurgeResponse.newBuilder().setResult(result).build());
      client.onCompleted();
    }
  }

  @Test
  void aPurgeThatSomeNodesMissedNamesThemAndFails() throws IOException {
    Server cluster =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(new Cluster())
            .build()
            .start();
    try {
      environment.put("SUFFIXD_SERVER", "127.0.0.1:" + cluster.getPort());
      Outcome purge = run("remove", "docs", "a", "--purge", "--json");
      assertThat(purge.status()).isEqualTo(2);
      assertThat(purge.out()).contains("\"removed\":1", "\"holders\":[\"node-2\",\"node-3\"]");
      assertThat(purge.err()).contains("node-2, node-3", "start each");
    } finally {
      cluster.shutdownNow();
    }
  }
}
