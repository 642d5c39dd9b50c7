package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Channel;
import io.grpc.Deadline;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The loopback port on which launcher scripts hand command lines to the server.
 *
 * <p>A connection starts with three random values from the {@link AddressFile}. The script sends
 * the challenge, the server answers with the proof, and only then does the script send the key. A
 * program that takes the port of a dead server learns only the challenge, which opens nothing. The
 * proof cannot be collected beforehand, since it is sent only in return for the challenge.
 *
 * <p>Next comes {@code command} and a {@link CommandRequest}, or {@code results} and a {@link
 * Launcher}'s ticket. To decline a command, the server closes the connection without a message.
 */
final class LauncherPort implements AutoCloseable {
  private static final Duration CHALLENGE_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration ACCEPT_RETRY = Duration.ofMillis(100);
  private static final int BACKLOG = 1024;

  private final String challenge = UUID.randomUUID().toString();
  private final String proof = UUID.randomUUID().toString();
  private final String key = UUID.randomUUID().toString();
  private final CommandRunner runner;
  private final Channel channel;
  private final Semaphore slots;
  private final ServerSocket listener;
  private final AtomicLong tickets = new AtomicLong();
  private final Map<String, Launcher> launchers = new ConcurrentHashMap<>();

  /** Virtual threads, since any local user can connect. An interrupt closes their sockets. */
  private final ExecutorService connections =
      Executors.newThreadPerTaskExecutor(Thread.ofVirtual().name("suffixd-launcher").factory());

  private final ExecutorService commands =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("suffixd-command-", 0).daemon().factory());

  /** Opens the port. At most {@code mostCommands} run at once, and more are declined. */
  LauncherPort(CommandRunner runner, Channel channel, int mostCommands) throws IOException {
    this.runner = runner;
    this.channel = channel;
    this.slots = new Semaphore(mostCommands);
    this.listener = new ServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress());
    connections.execute(this::accept);
  }

  /** Returns what the script reads from the address file. */
  List<String> addressLines() {
    return List.of(
        listener.getInetAddress().getHostAddress(),
        Integer.toString(listener.getLocalPort()),
        Long.toString(ProcessHandle.current().pid()),
        challenge,
        proof,
        key,
        runner.build().jar().toString());
  }

  private void accept() {
    while (!listener.isClosed() && !connections.isShutdown()) {
      try {
        start(listener.accept());
      } catch (IOException e) {
        // The process may be out of descriptors for a while.
        LockSupport.parkNanos(ACCEPT_RETRY.toNanos());
      }
    }
  }

  private void start(Socket socket) throws IOException {
    try {
      connections.execute(() -> serve(socket));
    } catch (RejectedExecutionException closing) {
      socket.close();
    }
  }

  private void serve(Socket accepted) {
    try (accepted) {
      FieldSocket socket = new FieldSocket(accepted);
      if (authenticate(socket)) {
        switch (socket.read()) {
          case "command" -> serveCommand(socket);
          case "results" -> serveResults(socket);
          default -> {}
        }
      }
    } catch (IOException | RejectedExecutionException ended) {
      // The script has left, or the server is stopping. The script reports a missing status.
    }
  }

  private boolean authenticate(FieldSocket socket) throws IOException {
    socket.setTimeout(CHALLENGE_TIMEOUT);
    if (!socket.readSecret(challenge)) {
      return false;
    }
    socket.setTimeout(Duration.ZERO);
    socket.write(proof.getBytes(UTF_8));
    socket.acknowledgePromptly();
    return socket.readSecret(key);
  }

  private void serveCommand(FieldSocket socket) throws IOException {
    if (!runner.build().isUnchanged()) {
      return;
    }
    CommandRequest request = CommandRequest.read(socket);
    String ticket = Long.toString(tickets.incrementAndGet());
    Launcher launcher = new Launcher(socket, ticket);
    launchers.put(ticket, launcher);
    try {
      Future<?> command = commands.submit(() -> run(request, launcher));
      try {
        launcher.listen();
      } finally {
        launcher.close();
        command.cancel(true);
      }
    } finally {
      launchers.remove(ticket);
    }
  }

  private void run(CommandRequest request, Launcher launcher) {
    if (!slots.tryAcquire()) {
      launcher.close();
      return;
    }
    boolean answered = false;
    try {
      OptionalInt status = runner.run(request, launcher, channel);
      if (status.isPresent()) {
        launcher.exit(status.getAsInt());
        answered = true;
      }
    } catch (IOException left) {
      // Nobody waits for the status.
    } finally {
      slots.release();
      if (!answered) {
        launcher.close();
      }
    }
  }

  private void serveResults(FieldSocket socket) throws IOException {
    Launcher launcher = launchers.get(socket.read());
    if (launcher != null) {
      launcher.offer(socket);
      socket.awaitEnd();
    }
  }

  /** Declines new commands. The port stays open, since running ones connect for their results. */
  void drain() {
    commands.shutdown();
  }

  /** Waits, after {@link #drain}, until every command has ended or the deadline has passed. */
  void awaitQuiet(Deadline deadline) throws InterruptedException {
    commands.awaitTermination(deadline.timeRemaining(TimeUnit.MILLISECONDS), TimeUnit.MILLISECONDS);
  }

  /** Cancels the commands, and does not wait for them. */
  @Override
  public void close() {
    connections.shutdownNow();
    launchers.values().forEach(Launcher::close);
    commands.shutdownNow();
    try {
      listener.close();
    } catch (IOException e) {
      // The descriptor is released all the same.
    }
  }
}
