package dev.suffixd.rpc;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.rpc.access.PeerUsers;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.call.Phase;
import dev.suffixd.rpc.http.Failure;
import dev.suffixd.rpc.http.HttpConnection;
import dev.suffixd.rpc.http.HttpOptions;
import dev.suffixd.rpc.http.JsonCall;
import dev.suffixd.rpc.http.JsonMethod;
import dev.suffixd.rpc.http.LargeBodies;
import dev.suffixd.rpc.http.QueryReaders;
import dev.suffixd.rpc.http.Reply;
import dev.suffixd.rpc.http.Routes;
import dev.suffixd.rpc.metrics.Metrics;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.ServerServiceDefinition;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.shaded.io.netty.bootstrap.ServerBootstrap;
import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelFuture;
import io.grpc.netty.shaded.io.netty.channel.ChannelInitializer;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.group.ChannelGroup;
import io.grpc.netty.shaded.io.netty.channel.group.DefaultChannelGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioIoHandler;
import io.grpc.netty.shaded.io.netty.channel.socket.SocketChannel;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpServerCodec;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.timeout.WriteTimeoutHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP port: read calls as JSON, the console, metrics and probes. Its calls go through a gRPC
 * server in this process, and so meet the same access checks and limits as any other.
 */
public final class HttpPort implements AutoCloseable {
  /**
   * Connections allowed beyond the limit on calls, so that a full server can still answer probes
   * and send refusals.
   */
  private static final int SPARE_CONNECTIONS = 256;

  private static final long POLL_MILLIS = 10;

  private final Gate gate;
  private final HttpOptions options;
  private final io.grpc.Server server;
  private final ManagedChannel channel;
  private final Routes routes;
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1,
          Thread.ofPlatform().name("suffixd-http").daemon().factory(),
          NioIoHandler.newFactory());
  private final ChannelGroup connections = new DefaultChannelGroup(loop.next());
  private final int port;

  /** The same connections, oldest first. Only the event loop uses it. */
  private final Set<Channel> byAge = new LinkedHashSet<>();

  /** Starts listening. Work that may block runs on {@code threads}. */
  public HttpPort(Gate gate, HttpOptions options, Supplier<Phase> phase, Executor threads)
      throws IOException {
    this.gate = gate;
    this.options = options;
    String name = InProcessServerBuilder.generateName();
    List<ServerServiceDefinition> services = gate.open("http", options.access());
    this.server =
        InProcessServerBuilder.forName(name)
            .executor(threads)
            .addStreamTracerFactory(gate.tracer())
            .addServices(services)
            .build()
            .start();
    this.channel = InProcessChannelBuilder.forName(name).executor(threads).build();
    this.routes =
        new Routes(
            options,
            JsonMethod.byPath(services),
            new JsonCall.Resources(
                channel,
                threads,
                gate.limits(),
                gate.queryLimits(),
                new LargeBodies(Runtime.getRuntime().maxMemory())),
            phase,
            this::metrics,
            this::refusal,
            new QueryReaders(options.queryReader()));
    ChannelFuture bound = bootstrap().bind(options.address()).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause());
    }
    this.port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  private ServerBootstrap bootstrap() {
    return new ServerBootstrap()
        .group(loop)
        .channel(NioServerSocketChannel.class)
        .childOption(ChannelOption.TCP_NODELAY, true)
        .childHandler(
            new ChannelInitializer<SocketChannel>() {
              @Override
              protected void initChannel(SocketChannel connection) {
                accept(connection);
              }
            });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on how a close goes.
  private void accept(SocketChannel connection) {
    connections.add(connection);
    byAge.add(connection);
    var _ = connection.closeFuture().addListener(_ -> byAge.remove(connection));
    if (byAge.size() > gate.limits().calls() + SPARE_CONNECTIONS) {
      // Close the oldest idle connection, so that idle ones cannot lock out a health probe.
      byAge.stream()
          .filter(other -> !HttpConnection.isAnswering(other))
          .findFirst()
          .ifPresent(Channel::close);
    }
    identify(connection);
    Supplier<SslContext> tls = options.tls();
    if (tls != null) {
      connection.pipeline().addLast(tls.get().newHandler(connection.alloc()));
    }
    Duration stall = gate.limits().stall();
    connection
        .pipeline()
        .addLast(
            // Longer than the call's own timeout, so that a client that resumes can still read that
            // error.
            new WriteTimeoutHandler(2 * stall.toMillis(), TimeUnit.MILLISECONDS),
            new HttpServerCodec(),
            new HttpConnection(routes, stall));
  }

  /** If access depends on the user, pauses reading from a connection until its user is known. */
  private void identify(SocketChannel connection) {
    PeerUsers users = options.access().users();
    if (users != null) {
      connection.config().setAutoRead(false);
      var _ =
          users
              .of(connection.localAddress(), connection.remoteAddress())
              .thenAcceptAsync(
                  user -> {
                    connection.attr(Routes.USER).set(user);
                    connection.config().setAutoRead(true);
                  },
                  connection.eventLoop());
    }
  }

  private @Nullable Failure refusal(@Nullable String authorization, PeerUser user) {
    try {
      options.access().grant(authorization, user);
      return null;
    } catch (DatabaseException e) {
      return Failure.of(Errors.status(e));
    }
  }

  private void metrics(@Nullable String authorization, PeerUser user, Reply reply) {
    try {
      Grant grant = options.access().grant(authorization, user);
      reply.whole(Metrics.CONTENT_TYPE, gate.metrics().page(grant));
    } catch (DatabaseException e) {
      reply.fail(Failure.of(Errors.status(e)));
    } catch (IOException e) {
      reply.fail(Failure.of(Errors.status(DatabaseException.of("read the metrics", e))));
    }
  }

  /** Returns the port that it listens on. */
  public int port() {
    return port;
  }

  /** Waits until no call is being answered, or the deadline. */
  public void awaitQuiet(Deadline deadline) throws InterruptedException {
    while (!deadline.isExpired() && connections.stream().anyMatch(HttpConnection::isAnswering)) {
      Thread.sleep(POLL_MILLIS);
    }
  }

  @Override
  public void close() {
    var _ = loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    channel.shutdownNow();
    server.shutdownNow();
  }
}
