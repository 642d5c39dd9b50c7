package dev.suffixd.client;

import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.epoll.Epoll;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollIoHandler;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.nio.NioIoHandler;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioSocketChannel;
import io.grpc.netty.shaded.io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * A channel with a transport thread that ends with it. gRPC's shared threads stay for another
 * second, and a JVM that exits waits 0.3 s for them.
 */
record OwnChannel(ManagedChannel channel, EventLoopGroup loop) {
  static OwnChannel build(NettyChannelBuilder builder) {
    boolean epoll = Epoll.isAvailable();
    EventLoopGroup loop =
        new MultiThreadIoEventLoopGroup(
            1,
            new DefaultThreadFactory("suffixd-client", true),
            epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    builder
        .eventLoopGroup(loop)
        .channelType(epoll ? EpollSocketChannel.class : NioSocketChannel.class);
    return new OwnChannel(builder.build(), loop);
  }

  /** Cancels the calls. The thread must outlast the channel, to tell them. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the thread's end.
  void close() {
    boolean interrupted = Thread.interrupted();
    try {
      channel.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
