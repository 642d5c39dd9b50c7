package dev.suffixd.bench.subjects;

import com.google.protobuf.Empty;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A server on loopback that does nothing, and a blocking client, with grpc-java's defaults. */
public final class EmptyCalls implements AutoCloseable {
  private static final Empty EMPTY = Empty.getDefaultInstance();
  private static final MethodDescriptor<Empty, Empty> METHOD =
      MethodDescriptor.newBuilder(ProtoUtils.marshaller(EMPTY), ProtoUtils.marshaller(EMPTY))
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("Empty/Call")
          .build();

  private final Server server;
  private final ManagedChannel channel;

  /**
   * If {@code direct}, the server departs from the defaults and answers on the transport's thread.
   */
  public EmptyCalls(boolean direct) throws IOException {
    ServerServiceDefinition service =
        ServerServiceDefinition.builder("Empty")
            .addMethod(
                METHOD,
                ServerCalls.asyncUnaryCall((_, client) -> {
                  client.onNext(EMPTY);
                  client.onCompleted();
                }))
            .build();
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(service);
    server = (direct ? builder.directExecutor() : builder).build().start();
    channel =
        NettyChannelBuilder.forAddress(server.getListenSockets().getFirst()).usePlaintext().build();
  }

  public void call() {
    var _ = ClientCalls.blockingUnaryCall(channel, METHOD, CallOptions.DEFAULT, EMPTY);
  }

  @Override
  public void close() {
    channel.shutdownNow();
    server.shutdownNow();
  }
}
