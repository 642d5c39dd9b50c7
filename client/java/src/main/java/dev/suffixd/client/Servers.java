package dev.suffixd.client;

import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ConnectivityState;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The channels of a client. Calls use the same one until it is unavailable or a call times out. */
final class Servers {
  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[0-9A-Fa-f:.]+])(?::(\\d{1,5}))?");
  private static final int DEFAULT_PORT = 7979;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

  /** Keepalive pings detect a dead peer. Proxies may drop clients that ping more often. */
  private static final Duration PING = Duration.ofMinutes(6);

  /** With several addresses, the client fails over from a hung node after twice this time. */
  private static final Duration PING_OF_SEVERAL = Duration.ofSeconds(10);

  private final List<Channel> channels;
  private final List<OwnChannel> owned;
  private final AtomicInteger current = new AtomicInteger();

  private Servers(List<Channel> channels, List<OwnChannel> owned) {
    this.channels = channels;
    this.owned = owned;
  }

  /** Takes addresses between commas. */
  static Servers at(String addresses, ConnectOptions options) {
    List<NettyChannelBuilder> builders =
        Arrays.stream(addresses.split(",", -1))
            .map(address -> options.secure(builder(address.strip())))
            .toList();
    List<OwnChannel> owned = new ArrayList<>();
    for (NettyChannelBuilder builder : builders) {
      builder.disableServiceConfigLookUp().keepAliveTime(PING.toSeconds(), TimeUnit.SECONDS);
      if (builders.size() > 1) {
        builder
            .keepAliveTime(PING_OF_SEVERAL.toSeconds(), TimeUnit.SECONDS)
            .keepAliveTimeout(PING_OF_SEVERAL.toSeconds(), TimeUnit.SECONDS);
      }
      owned.add(OwnChannel.build(builder));
    }
    return new Servers(owned.stream().<Channel>map(OwnChannel::channel).toList(), owned);
  }

  /** Takes the caller's channel, which stays open. */
  static Servers over(Channel channel) {
    return new Servers(List.of(channel), List.of());
  }

  private static NettyChannelBuilder builder(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > 65_535)) {
      throw new IllegalArgumentException(
          "'" + address + "' is not an address; give HOST:PORT, such as 127.0.0.1:" + DEFAULT_PORT);
    }
    String host = parts.group(1);
    int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
    return host.contains("_")
        ? UncheckedHost.channel(host, port)
        : NettyChannelBuilder.forTarget(
            "dns:///" + host.replace("[", "%5B").replace("]", "%5D") + ":" + port);
  }

  /** Returns the channel that the next call tries first. */
  Channel current() {
    return channels.get(current.get());
  }

  /** Returns a channel that is connected, or else one on which a call fails with the cause. */
  Channel connect(@Nullable Deadline deadline) {
    int first = current.get();
    for (int tried = 1; ; tried++) {
      int at = (first + tried - 1) % channels.size();
      Channel channel = channels.get(at);
      ConnectivityState state = ConnectivityState.IDLE;
      try {
        state =
            channel instanceof ManagedChannel managed
                ? await(managed, deadline)
                : ConnectivityState.READY;
      } finally {
        if (state != ConnectivityState.READY) {
          leave(at);
        }
      }
      if (state == ConnectivityState.READY) {
        return channels.size() == 1
            ? channel
            : ClientInterceptors.intercept(channel, new StatusWatch(status -> ended(at, status)));
      }
      if (tried == channels.size()) {
        if (isPending(state)) {
          throw Failures.silent(channel.authority(), CONNECT_TIMEOUT);
        }
        return channel;
      }
    }
  }

  private void ended(int at, Status status) {
    if (status.getCode() == Status.Code.UNAVAILABLE
        || status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
      leave(at);
    }
  }

  private void leave(int at) {
    current.compareAndSet(at, (at + 1) % channels.size());
  }

  private static boolean isPending(ConnectivityState state) {
    return state == ConnectivityState.IDLE || state == ConnectivityState.CONNECTING;
  }

  /** Without this, gRPC waits for ever on a port that accepts and then says nothing. */
  private static ConnectivityState await(ManagedChannel channel, @Nullable Deadline callDeadline) {
    if (channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
      // Reconnect now. Otherwise the channel would repeat its last failure for up to two minutes.
      channel.enterIdle();
    }
    Deadline patience = Deadline.after(CONNECT_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    Deadline end = callDeadline == null ? patience : patience.minimum(callDeadline);
    ConnectivityState state = channel.getState(true);
    for (; isPending(state); state = channel.getState(true)) {
      CountDownLatch changed = new CountDownLatch(1);
      channel.notifyWhenStateChanged(state, changed::countDown);
      try {
        if (!changed.await(end.timeRemaining(TimeUnit.NANOSECONDS), TimeUnit.NANOSECONDS)) {
          if (end.isBefore(patience)) {
            throw Failures.of(Status.DEADLINE_EXCEEDED, new Metadata(), channel.authority());
          }
          break;
        }
      } catch (InterruptedException e) {
        throw Failures.interrupted();
      }
    }
    return state;
  }

  boolean isClosed() {
    return channels.get(0) instanceof ManagedChannel managed && managed.isShutdown();
  }

  void close() {
    owned.forEach(OwnChannel::close);
  }
}
