package dev.suffixd.cluster.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.helix.Release;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.cluster.wire.StepEvent;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What a step's caller hears from a node of another release. */
class StepLineTest {
  /** The service of 0.1.0 has another name, so to this release it has none. */
  @Test
  void aNodeOfTheFirstReleaseIsNamed() throws IOException {
    DatabaseException failure = send(Release.CURRENT, server -> server);

    assertThat(failure.reason()).isEqualTo(Reason.FORMAT_TOO_OLD);
    assertThat(failure).hasMessageContaining("0.1.0");
  }

  @Test
  void aNodeWithNoCommonProtocolRefuses() throws IOException {
    DatabaseException failure =
        send(
            new Release("9.0.0", 90, 91),
            server -> server.addService(new NewerNode()).intercept(new ReleaseCheck()));

    assertThat(failure.reason()).isEqualTo(Reason.FORMAT_TOO_NEW);
    assertThat(failure).hasMessageContaining("9.0.0 (protocol 90 to 91)");
  }

  @Test
  void anAnswerWithAnUnknownFieldIsRefused() throws IOException {
    DatabaseException failure = send(Release.CURRENT, server -> server.addService(new NewerNode()));

    assertThat(failure.reason()).isEqualTo(Reason.FORMAT_TOO_NEW);
    assertThat(failure).hasMessageContaining("field 999 of StepEvent");
  }

  private static DatabaseException send(Release caller, UnaryOperator<NettyServerBuilder> services)
      throws IOException {
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    Server server = services.apply(NettyServerBuilder.forAddress(any)).build().start();
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(server.getListenSockets().getFirst())
            .usePlaintext()
            .intercept(ReleaseCheck.announce(caller))
            .build();
    try (StepLine line = new StepLine(channel, () -> {})) {
      return (DatabaseException)
          catchThrowable(() -> line.send(new byte[1]).get(1, TimeUnit.MINUTES)).getCause();
    } finally {
      channel.shutdownNow();
      server.shutdownNow();
    }
  }

  private static final class NewerNode extends PeerGrpc.PeerImplBase {
    @Override
    public StreamObserver<Bytes> steps(StreamObserver<StepEvent> client) {
      UnknownFieldSet unknown =
          UnknownFieldSet.newBuilder()
              .addField(999, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
              .build();
      return new StreamObserver<>() {
        @Override
        public void onNext(Bytes request) {
          client.onNext(
              StepEvent.newBuilder().setAnswer(ByteString.EMPTY).setUnknownFields(unknown).build());
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onCompleted() {
          client.onCompleted();
        }
      };
    }
  }
}
