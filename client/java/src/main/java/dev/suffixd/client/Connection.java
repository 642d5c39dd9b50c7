package dev.suffixd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ConnectivityState;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A channel, and the rules for calls on it.
 *
 * @param owned the same channel if the SDK made it, and so closes it
 * @param deadline gives the deadline of an operation that starts now, if there is one
 */
record Connection(
    Channel channel,
    @Nullable OwnChannel owned,
    Supplier<Optional<Deadline>> deadline,
    Duration resumeTimeout) {
  private static final Pattern ADDRESS =
      Pattern.compile("([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(?::(\\d{1,5}))?");
  private static final int DEFAULT_PORT = 7979;
  private static final int MAX_RESPONSE_BYTES = 64 << 20;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration RESUME_TIMEOUT = Duration.ofSeconds(60);

  static Connection to(String address, ConnectOptions options) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > 65_535)) {
      throw new IllegalArgumentException(
          "'" + address + "' is not an address; give HOST:PORT, such as 127.0.0.1:" + DEFAULT_PORT);
    }
    String target = parts.group(2) == null ? address + ":" + DEFAULT_PORT : address;
    NettyChannelBuilder builder =
        options
            .channel("dns:///" + target.replace("[", "%5B").replace("]", "%5D"))
            .disableServiceConfigLookUp()
            // Finds a peer that vanished. A server drops clients that ping more often than every 5.
            .keepAliveTime(6, TimeUnit.MINUTES);
    OwnChannel owned = OwnChannel.build(builder);
    return new Connection(owned.channel(), owned, Optional::empty, RESUME_TIMEOUT);
  }

  static Connection over(Channel channel) {
    return new Connection(channel, null, Optional::empty, RESUME_TIMEOUT);
  }

  Connection withTimeout(Duration timeout) {
    long nanos = TimeUnit.NANOSECONDS.convert(timeout);
    return new Connection(
        channel,
        owned,
        () -> Optional.of(Deadline.after(nanos, TimeUnit.NANOSECONDS)),
        resumeTimeout);
  }

  Connection withResumeTimeout(Duration timeout) {
    return new Connection(channel, owned, deadline, timeout);
  }

  /** Starts one clock for all operations on the connection that is returned. */
  Connection started() {
    Optional<Deadline> shared = deadline.get();
    return new Connection(channel, owned, () -> shared, resumeTimeout);
  }

  /** Starts the clock of one operation, which may take several calls. */
  CallOptions begin() {
    CallOptions options = CallOptions.DEFAULT.withMaxInboundMessageSize(MAX_RESPONSE_BYTES);
    return deadline.get().map(options::withDeadline).orElse(options);
  }

  <Q, R> Call<Q, R> open(MethodDescriptor<Q, R> method, CallOptions options) {
    if (channel instanceof ManagedChannel managed) {
      awaitConnection(managed, options.getDeadline());
    }
    return Call.start(channel, method, options);
  }

  /** Makes a call with one request, and returns all its responses. */
  <Q, R> List<R> all(MethodDescriptor<Q, R> method, CallOptions options, Q request) {
    try (Call<Q, R> call = open(method, options)) {
      call.sendLast(request);
      List<R> responses = new ArrayList<>();
      call.last(responses::add);
      return responses;
    }
  }

  <Q, R> R one(MethodDescriptor<Q, R> method, CallOptions options, Q request) {
    return all(method, options, request).get(0);
  }

  boolean isClosed() {
    return channel instanceof ManagedChannel managed && managed.isShutdown();
  }

  void close() {
    if (owned != null) {
      owned.close();
    }
  }

  /** Without this, gRPC waits for ever on a port that accepts and then says nothing. */
  private void awaitConnection(ManagedChannel managed, @Nullable Deadline callDeadline) {
    if (managed.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
      // Try afresh: the channel would repeat its last failure for up to two minutes.
      managed.enterIdle();
    }
    Deadline patience = Deadline.after(CONNECT_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    Deadline end = callDeadline == null ? patience : patience.minimum(callDeadline);
    for (ConnectivityState state = managed.getState(true);
        state == ConnectivityState.IDLE || state == ConnectivityState.CONNECTING;
        state = managed.getState(true)) {
      CountDownLatch changed = new CountDownLatch(1);
      managed.notifyWhenStateChanged(state, changed::countDown);
      try {
        if (!changed.await(end.timeRemaining(TimeUnit.NANOSECONDS), TimeUnit.NANOSECONDS)) {
          throw end.isBefore(patience)
              ? Failures.of(Status.DEADLINE_EXCEEDED, new Metadata(), channel.authority())
              : Failures.silent(channel.authority(), CONNECT_TIMEOUT);
        }
      } catch (InterruptedException e) {
        throw Failures.interrupted();
      }
    }
  }
}
