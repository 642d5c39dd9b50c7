package dev.suffixd.client;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;

/** Serves fake services over Netty on a loopback port, and can restart there. */
final class FakeServer implements AutoCloseable {
  private final BindableService service;
  private Server server;
  private final int port;
  final SuffixdClient client;

  FakeServer(BindableService service) throws IOException {
    this.service = service;
    server = listen(0);
    port = server.getPort();
    client = SuffixdClient.connect(address());
  }

  static StatusRuntimeException error(
      Status.Code code, String reason, Map<String, String> details) {
    ErrorInfo info =
        ErrorInfo.newBuilder()
            .setDomain("suffixd.dev")
            .setReason(reason)
            .putAllMetadata(details)
            .build();
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage("told by the server")
            .addDetails(Any.pack(info))
            .build());
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  void stop() throws InterruptedException {
    server.shutdownNow().awaitTermination();
  }

  void start() throws IOException {
    server = listen(port);
  }

  @Override
  public void close() throws InterruptedException {
    client.close();
    stop();
  }

  private Server listen(int port) throws IOException {
    return NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", port))
        .flowControlWindow(1 << 20)
        .addService(service)
        .build()
        .start();
  }
}
