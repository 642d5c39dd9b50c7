package dev.suffixd.app;

import dev.suffixd.rpc.Services;
import io.grpc.Channel;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A server on a port, with gRPC's health and reflection services beside its own. */
public final class Server implements AutoCloseable {
  /** How long calls may go on after the server was told to stop. */
  private static final long GRACE_MILLIS = 2000;

  /** How long their last statuses then get to leave. */
  private static final long FLUSH_MILLIS = 200;

  /** Held, or its level is lost. It warns with a stack trace whenever a client leaves a stream. */
  private static final Logger TRANSPORT_LOG =
      Logger.getLogger("io.grpc.netty.shaded.io.grpc.netty.NettyServerHandler");

  static {
    TRANSPORT_LOG.setLevel(Level.SEVERE);
  }

  private final Node node;
  private final Consumer<String> notes;
  private final HealthStatusManager health = new HealthStatusManager();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("suffixd-call-", 0).daemon().factory());
  private final io.grpc.Server server;
  private final ServerAddress address;
  private final AddressFile file;

  @SuppressWarnings("deprecation") // Many tools still ask only the older reflection service.
  private Server(Node node, Settings settings, InetSocketAddress listen) throws IOException {
    this.node = node;
    this.notes = settings.notes();
    node.services()
        .definitions()
        .forEach(service ->
            health.setStatus(service.getServiceDescriptor().getName(), ServingStatus.SERVING));
    this.server =
        NettyServerBuilder.forAddress(listen)
            .directExecutor()
            .callExecutor(this::executor)
            .addServices(node.services().definitions())
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(ProtoReflectionService.newInstance())
            .build()
            .start();
    InetAddress host =
        listen.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : listen.getAddress();
    this.address = new ServerAddress(host.getHostAddress(), server.getPort(), node.services().id());
    try {
      this.file = AddressFile.write(settings.data(), address);
    } catch (IOException e) {
      server.shutdownNow();
      throw new StartException(
          "cannot write to "
              + settings.data()
              + " ("
              + e.getMessage()
              + "); check the folder and its disk",
          e);
    }
  }

  private @Nullable Executor executor(ServerCall<?, ?> call, Metadata headers) {
    return Services.mayBlock(call.getMethodDescriptor()) ? threads : null;
  }

  /**
   * Opens the data folder, once no command is writing to it, and listens.
   *
   * @param listen {@code HOST:PORT}; port 0 picks a free one
   * @param insecure whether to allow an address other than loopback
   * @throws StartException if the address or the folder cannot be used
   */
  public static Server start(Settings settings, String listen, boolean insecure) {
    InetSocketAddress address = ListenAddress.parse(listen, insecure);
    Node node =
        Node.whenWritable(
            settings,
            Node.Role.SERVER,
            Function.identity(),
            other -> {
              throw new StartException(
                  "a server already runs on %s, at %s; use that one, or give --data another folder"
                      .formatted(settings.data(), other),
                  null);
            });
    try {
      return new Server(node, settings, address);
    } catch (IOException e) {
      node.close();
      String cause = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      throw new StartException(
          "cannot listen on %s (%s); stop what uses it, or give --listen another address"
              .formatted(listen, cause.substring(cause.lastIndexOf(':') + 1).strip()),
          e);
    } catch (RuntimeException e) {
      node.close();
      throw e;
    }
  }

  /** Returns the {@code HOST:PORT} at which this machine reaches the server. */
  public String address() {
    return address.toString();
  }

  /** Returns a channel that reaches the server without its port. */
  public Channel channel() {
    return node.channel();
  }

  /** Waits until the server is closed. */
  public void awaitStop() throws InterruptedException {
    stopped.await();
  }

  /** Stops taking calls, gives those that are running two seconds, and closes the folder. */
  @Override
  public synchronized void close() {
    if (stopped.getCount() == 0) {
      return;
    }
    try {
      file.close();
    } catch (IOException e) {
      notes.accept("cannot delete the server's address from its folder: " + e.getMessage());
    }
    health.enterTerminalState();
    server.shutdown();
    try (node) {
      await(GRACE_MILLIS);
      node.services().close();
      await(FLUSH_MILLIS);
      server.shutdownNow();
      await(GRACE_MILLIS);
    } finally {
      threads.shutdown();
      stopped.countDown();
    }
  }

  private void await(long millis) {
    try {
      server.awaitTermination(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
