package dev.suffixd.app;

import dev.suffixd.rpc.Gate;
import io.grpc.Channel;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** A data folder that is served on ports. */
public final class Server implements AutoCloseable {
  /** How long to wait for the final statuses to be sent to calls that outlasted the drain. */
  private static final Duration FLUSH = Duration.ofMillis(200);

  /** How long closing may take after the drain, in a process that is about to exit. */
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(3);

  private final OpenFolder node;
  private final ServerOptions options;
  private final LogLines log;
  private final Ports ports;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final String address;
  private final @Nullable String url;
  private final AddressFile file;

  private interface Opening<T> {
    T open() throws IOException;
  }

  private Server(
      Settings given, ServerOptions options, @Nullable CommandRunner runner, LogLines log) {
    this.options = options;
    this.log = log;
    Security security = options.security();
    String http = options.http();
    InetSocketAddress grpcAt = ListenAddress.parse(options.listen(), security);
    InetSocketAddress httpAt = http == null ? null : ListenAddress.parse(http, security);
    Guards guards = Guards.read(security, log);
    Settings settings =
        given.withNotes(
            given.notes().andThen(note -> log.write(Level.WARNING, "note", "message", note)));
    this.node = openFolder(settings, options.cluster(), grpcAt);
    Gate gate =
        new Gate(
            node.services(), node.database(), settings.data(), log, options.logging().slowCall());
    this.ports = new Ports(gate, node.services());
    try {
      String id = node.services().id();
      InetSocketAddress grpc =
          listen("--listen", options.listen(), () -> ports.openGrpc(grpcAt, guards));
      this.address = ListenAddress.text(grpc);
      this.url =
          http == null || httpAt == null
              ? null
              : (guards.tls() == null ? "http://" : "https://")
                  + ListenAddress.text(
                      listen(
                          "--http",
                          http,
                          () ->
                              ports.openHttp(
                                  httpAt,
                                  options.httpMayMove(),
                                  guards,
                                  options.queryReader(),
                                  log)));
      node.join(grpc.getPort());
      InetSocketAddress local = listen("--listen", "loopback", () -> ports.openForFolder(id));
      List<String> forLaunchers =
          runner == null
              ? List.of()
              : listen("--listen", "loopback", () -> ports.openForLaunchers(runner));
      this.file =
          AddressFile.write(
              settings.data(),
              node.database().catalog(),
              new ServerAddress(local.getAddress().getHostAddress(), local.getPort(), id, address),
              forLaunchers);
    } catch (RuntimeException e) {
      ports.close();
      node.close();
      throw e;
    }
  }

  /**
   * Opens the data folder, once no command is writing to it, and listens.
   *
   * @throws StartException if an address, a file or the folder cannot be used
   */
  public static Server start(Settings settings, ServerOptions options) {
    Server server = prepare(settings, options, null);
    server.ready();
    return server;
  }

  /**
   * The same, but probes find the server unready until {@link #ready} is called.
   *
   * @param runner runs the commands of launchers; null to leave them to their own processes
   */
  public static Server prepare(
      Settings settings, ServerOptions options, @Nullable CommandRunner runner) {
    LogLines log = new LogLines(options.logging());
    try {
      return new Server(settings, options, runner, log);
    } catch (RuntimeException e) {
      log.close();
      throw e;
    }
  }

  private static OpenFolder openFolder(
      Settings settings, @Nullable Clustering cluster, InetSocketAddress grpc) {
    return OpenFolder.whenWritable(
        settings,
        () ->
            OpenFolder.open(
                settings,
                OpenFolder.Role.SERVER,
                catalog -> cluster == null ? null : new Joining(settings, catalog, cluster, grpc)),
        other -> {
          throw new StartException(
              "a server already runs on %s, at %s; use that one, or give --data another folder"
                  .formatted(settings.data(), other.announced()),
              null);
        });
  }

  private static <T> T listen(String option, String typed, Opening<T> port) {
    try {
      return port.open();
    } catch (IOException e) {
      throw ListenAddress.refusal(option, typed, e);
    }
  }

  /** Makes the health probes report that the server is ready for traffic. */
  public void ready() {
    ports.ready();
    Security security = options.security();
    log.write(
        Level.INFO,
        "ready",
        "grpc",
        address,
        "http",
        url().orElse(""),
        "tls",
        security.certificate() == null ? "off" : security.clientCa() == null ? "on" : "mutual",
        "tokens",
        security.tokens() != null);
  }

  /** Logs a warning, which must hold no users' text. */
  public void note(String message) {
    log.write(Level.WARNING, "note", "message", message);
  }

  /** Returns the {@code HOST:PORT} at which this machine reaches the server. */
  public String address() {
    return address;
  }

  /** Returns the URL at which this machine reaches the HTTP port, with no slash at its end. */
  public Optional<String> url() {
    return Optional.ofNullable(url);
  }

  /** Returns a channel that reaches the server without a port or a token. */
  public Channel channel() {
    return node.channel();
  }

  /** Waits until the server is closed. */
  public void awaitStop() throws InterruptedException {
    stopped.await();
  }

  /**
   * Closes the server of a process that is about to exit, and gives up soon after the drain time.
   * The folder may then still be open, and the exit is as safe for it as a kill.
   */
  public void closeBeforeExit() throws InterruptedException {
    Thread closing = Thread.ofPlatform().name("suffixd-stop").daemon().start(this::close);
    if (!closing.join(options.drain().plus(LONGEST_CLOSE))) {
      log.write(Level.WARNING, "stop_forced");
      log.close();
    }
  }

  /**
   * Refuses new calls, waits up to the drain time for running ones, ends the rest, and closes the
   * folder.
   */
  @Override
  public synchronized void close() {
    if (stopped.getCount() == 0) {
      return;
    }
    log.write(Level.INFO, "draining", "calls", node.services().running());
    try {
      file.close();
    } catch (IOException e) {
      note("cannot delete the server's address: " + e.getMessage());
    }
    try (log) {
      int left;
      try (node;
          ports) {
        ports.drain();
        ports.awaitQuiet(options.drain());
        left = node.services().running();
        node.services().close();
        ports.awaitQuiet(FLUSH);
      }
      log.write(Level.INFO, "stopped", "calls_ended", left);
    } finally {
      stopped.countDown();
    }
  }
}
