package dev.suffixd.app;

import dev.suffixd.rpc.Gate;
import dev.suffixd.rpc.HttpPort;
import dev.suffixd.rpc.Services;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.access.GrpcPeer;
import dev.suffixd.rpc.call.Phase;
import dev.suffixd.rpc.check.HealthWatches;
import dev.suffixd.rpc.metrics.Log;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerInterceptors;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The ports of a server. gRPC's has the health service, which needs no token, and reflection.
 *
 * <p>A server opens one more, on loopback, for commands that are given its data folder. Their token
 * is the server's id, which only the folder's owner can read there. The {@link LauncherPort} runs
 * such commands in this process.
 */
final class Ports implements AutoCloseable {
  /**
   * The transport logs a stack trace for every client mistake. This reference keeps the logger, and
   * so its level, from being garbage-collected.
   */
  private static final Logger TRANSPORT_LOG =
      Logger.getLogger("io.grpc.netty.shaded.io.grpc.netty");

  private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);

  static {
    TRANSPORT_LOG.setLevel(java.util.logging.Level.SEVERE);
  }

  /** Streams allowed beyond the limit on calls, so that a full server can still send refusals. */
  private static final int SPARE_STREAMS = 256;

  private final Gate gate;
  private final HealthWatches watches;
  private final List<String> services =
      new ArrayList<>(List.of(HealthStatusManager.SERVICE_NAME_ALL_SERVICES));
  private final HealthStatusManager health = new HealthStatusManager();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("suffixd-call-", 0).daemon().factory());
  private final List<io.grpc.Server> servers = new ArrayList<>();
  private @Nullable HttpPort http;
  private @Nullable ForLaunchers forLaunchers;
  private volatile Phase phase = Phase.STARTING;

  /** The port for launchers, and the two ends of the transport that their commands call. */
  private record ForLaunchers(LauncherPort port, ManagedChannel channel, io.grpc.Server server) {}

  Ports(Gate gate, Services served) {
    this.gate = gate;
    this.watches = new HealthWatches(gate.limits());
    served.definitions().forEach(service -> services.add(service.getServiceDescriptor().getName()));
    services.forEach(service -> health.setStatus(service, ServingStatus.NOT_SERVING));
  }

  /** Opens the gRPC port, and returns where this machine reaches it. */
  @SuppressWarnings("deprecation") // Many tools still ask only the older reflection service.
  InetSocketAddress openGrpc(InetSocketAddress listen, Guards guards) throws IOException {
    return open(
        listen,
        NettyServerBuilder.forAddress(listen)
            .sslContext(guards.grpcContext())
            .addTransportFilter(GrpcPeer.filter(guards.access()))
            .addService(ServerInterceptors.intercept(health.getHealthService(), watches))
            .addServices(
                gate.open(
                    "grpc",
                    guards.access(),
                    ProtoReflectionServiceV1.newInstance(),
                    ProtoReflectionService.newInstance())));
  }

  /** Opens the port for commands on the data folder. */
  InetSocketAddress openForFolder(String id) throws IOException {
    InetSocketAddress listen = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    String hash = Token.hash(id);
    Access access =
        Access.byToken(token -> Optional.of(Grant.ALL).filter(_ -> Token.hash(token).equals(hash)));
    return open(
        listen, NettyServerBuilder.forAddress(listen).addServices(gate.open("folder", access)));
  }

  /**
   * Opens the port for launchers, and returns its lines of the address file. The calls of their
   * commands are limited, counted and logged like those on the port for the data folder.
   */
  List<String> openForLaunchers(CommandRunner runner) throws IOException {
    String name = InProcessServerBuilder.generateName();
    io.grpc.Server server =
        InProcessServerBuilder.forName(name)
            .executor(threads)
            .addStreamTracerFactory(gate.tracer())
            .addServices(gate.open("folder", Access.OPEN))
            .build()
            .start();
    ManagedChannel channel = InProcessChannelBuilder.forName(name).build();
    try {
      LauncherPort port = new LauncherPort(runner, channel, gate.limits().calls());
      forLaunchers = new ForLaunchers(port, channel, server);
      return port.addressLines();
    } catch (IOException e) {
      channel.shutdownNow();
      server.shutdownNow();
      throw e;
    }
  }

  private InetSocketAddress open(InetSocketAddress listen, NettyServerBuilder builder)
      throws IOException {
    io.grpc.Server server =
        builder
            .directExecutor()
            .callExecutor(this::executor)
            .addStreamTracerFactory(gate.tracer())
            // A call that has ended keeps its unread responses until its stream is closed.
            .maxConcurrentCallsPerConnection(gate.limits().calls() + SPARE_STREAMS)
            // A client of several nodes pings them, to detect one that hangs.
            .permitKeepAliveTime(5, TimeUnit.SECONDS)
            .maxInboundMessageSize(gate.limits().transportBytes())
            .build()
            .start();
    servers.add(server);
    return ListenAddress.reached(listen, server.getPort());
  }

  private @Nullable Executor executor(ServerCall<?, ?> call, Metadata headers) {
    return Services.mayBlock(call.getMethodDescriptor()) || GrpcPeer.mayBlock(call)
        ? threads
        : null;
  }

  /** Opens the HTTP port. If the port is taken and moving is allowed, opens a free one instead. */
  InetSocketAddress openHttp(
      InetSocketAddress listen, boolean mayMove, Guards guards, List<String> queryReader, Log log)
      throws IOException {
    try {
      http = new HttpPort(gate, guards.httpOptions(listen, queryReader), () -> phase, threads);
      return ListenAddress.reached(listen, http.port());
    } catch (IOException e) {
      if (!mayMove) {
        throw e;
      }
      log.write(Level.WARNING, "port_taken", "http", ListenAddress.text(listen));
      return openHttp(
          new InetSocketAddress(listen.getAddress(), 0), false, guards, queryReader, log);
    }
  }

  /** Makes the health probes report that the server is ready. */
  synchronized void ready() {
    if (phase == Phase.STARTING) {
      phase = Phase.SERVING;
      services.forEach(service -> health.setStatus(service, ServingStatus.SERVING));
    }
  }

  /** Refuses new calls. The HTTP port still answers probes and gives the metrics. */
  synchronized void drain() {
    phase = Phase.DRAINING;
    health.enterTerminalState();
    servers.forEach(io.grpc.Server::shutdown);
    watches.endAll();
    if (forLaunchers != null) {
      forLaunchers.port().drain();
    }
  }

  /**
   * Waits until every call has ended and its last bytes are sent, but no longer than {@code
   * longest}.
   */
  void awaitQuiet(Duration longest) {
    Deadline deadline = Deadline.after(longest.toMillis(), TimeUnit.MILLISECONDS);
    try {
      for (io.grpc.Server server : servers) {
        server.awaitTermination(
            deadline.timeRemaining(TimeUnit.MILLISECONDS), TimeUnit.MILLISECONDS);
      }
      if (http != null) {
        http.awaitQuiet(deadline);
      }
      if (forLaunchers != null) {
        forLaunchers.port().awaitQuiet(deadline);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    servers.forEach(io.grpc.Server::shutdownNow);
    if (http != null) {
      http.close();
    }
    if (forLaunchers != null) {
      forLaunchers.port().close();
      forLaunchers.channel().shutdownNow();
      forLaunchers.server().shutdownNow();
    }
    awaitQuiet(CLOSE_WAIT);
    threads.shutdown();
  }
}
