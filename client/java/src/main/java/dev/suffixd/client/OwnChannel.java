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
 * A channel with its own transport thread, which stops when the channel is closed. gRPC's shared
 * threads would stay for another second, and delay the JVM's exit by 0.3 s.
 *
 * <p>This class is not part of the SDK's API.
 */
@Internal
public record OwnChannel(ManagedChannel channel, EventLoopGroup loop) {
  /** Builds the channel on a new transport thread. */
  public static OwnChannel build(NettyChannelBuilder builder) {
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

  /** Cancels the running calls. The thread stops last, because it delivers the cancellations. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the thread's end.
  public void close() {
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
