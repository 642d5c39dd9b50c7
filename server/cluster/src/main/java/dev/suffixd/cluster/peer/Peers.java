package dev.suffixd.cluster.peer;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.suffixd.cluster.helix.ClusterView;
import dev.suffixd.cluster.helix.NodeInfo;
import dev.suffixd.cluster.helix.Release;
import dev.suffixd.cluster.log.Follower;
import dev.suffixd.cluster.wire.CatchUpRequest;
import dev.suffixd.cluster.wire.CatchUpResponse;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.cluster.wire.ReadsRequest;
import dev.suffixd.cluster.wire.ReadsResponse;
import io.grpc.ConnectivityState;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** This node's connections to the others. Safe to share between threads. */
public final class Peers implements AutoCloseable {
  /**
   * The shortest interval that gRPC allows. A hung connection is closed after this plus the
   * timeout.
   */
  static final long PING_SECONDS = 10;

  static final long PING_TIMEOUT_SECONDS = 5;

  /** Connecting needs a timeout, because a machine that is off does not refuse the connection. */
  private static final int CONNECT_MILLIS = 5_000;

  private static final Duration SHUNNED = Duration.ofSeconds(20);

  /** How long a node gets to list the deep store and delete its copies. */
  private static final Duration ERASURE = Duration.ofSeconds(20);

  private final String self;
  private final ClusterView view;
  private final ClusterKeys keys;
  private final Map<String, ManagedChannel> channels = new ConcurrentHashMap<>();
  private final Map<NodeInfo, Long> failures = new ConcurrentHashMap<>();

  public Peers(String self, ClusterView view, ClusterKeys keys) {
    this.self = self;
    this.view = view;
    this.keys = keys;
  }

  /** Returns the other live nodes. */
  public List<String> others() {
    return view.live().stream().filter(node -> !node.equals(self)).sorted().toList();
  }

  /** Tells whether this node is a live one. */
  public boolean countsThis() {
    return view.live().contains(self);
  }

  /** Returns a channel to a node, unless it is unknown. */
  public Optional<ManagedChannel> channel(String node) {
    return Optional.ofNullable(view.nodes().get(node))
        .map(info -> channels.computeIfAbsent(info.peerAddress(), this::connect))
        .map(Peers::afresh);
  }

  private ManagedChannel connect(String address) {
    return NettyChannelBuilder.forTarget(
            "dns:///" + address.replace("[", "%5B").replace("]", "%5D"))
        .sslContext(keys.client())
        .overrideAuthority(ClusterKeys.HOST)
        .proxyDetector(_ -> null)
        .disableServiceConfigLookUp()
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(PING_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .withOption(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
        .intercept(ReleaseCheck.announce(Release.CURRENT))
        .directExecutor()
        .build();
  }

  /**
   * Resets a failed channel, which would otherwise repeat its last failure for up to two minutes.
   */
  private static ManagedChannel afresh(ManagedChannel channel) {
    if (channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
      channel.enterIdle();
    }
    return channel;
  }

  /** Notes that a node did not answer, so that others are asked first for a while. */
  void failed(String node) {
    Optional.ofNullable(view.nodes().get(node))
        .ifPresent(info -> failures.put(info, System.nanoTime()));
  }

  /** Tells whether a node is live and has not failed lately. */
  boolean isWell(String node) {
    NodeInfo info = view.nodes().get(node);
    Long failed = info == null ? null : failures.get(info);
    return view.live().contains(node)
        && (failed == null || System.nanoTime() - failed > SHUNNED.toNanos());
  }

  /** Tells whether a node runs the same release as this one. */
  boolean hasThisRelease(String node) {
    NodeInfo info = view.nodes().get(node);
    return info != null && info.release().equals(Release.CURRENT);
  }

  /**
   * Asks some nodes at once, and returns the answers that come in time. An answer with an unknown
   * field counts as no answer.
   */
  private <R> Map<String, R> ask(
      List<String> nodes,
      Duration time,
      Function<PeerGrpc.PeerFutureStub, ListenableFuture<R>> call) {
    Map<String, Future<R>> asked = new HashMap<>();
    for (String node : nodes) {
      // Runs outside the client's call, because cancelling that call does not undo the commit.
      Context.ROOT.run(() ->
          channel(node)
              .ifPresent(channel ->
                  asked.put(
                      node, call.apply(PeerGrpc.newFutureStub(channel).withDeadlineAfter(time)))));
    }
    Map<String, R> answers = new HashMap<>();
    asked.forEach((node, answer) -> {
      try {
        R response = requireNonNull(Uninterruptibles.getUninterruptibly(answer));
        if (ReleaseCheck.unknownField(response).isEmpty()) {
          answers.put(node, response);
        }
      } catch (ExecutionException e) {
        failed(node);
      }
    });
    return answers;
  }

  /**
   * Returns once each live node has applied an entry, or is certain to apply it before it answers
   * another call.
   */
  public void announce(long sequence) {
    long end = System.nanoTime() + Follower.LEASE.toNanos();
    List<String> nodes = others();
    CatchUpRequest request = CatchUpRequest.newBuilder().setSequence(sequence).build();
    if (ask(nodes, Follower.LEASE, stub -> stub.catchUp(request)).size() < nodes.size()) {
      Uninterruptibles.sleepUninterruptibly(end - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }

  /**
   * Returns the garbage that other nodes hold as of an entry, or empty if a node does not answer.
   */
  public Optional<Set<String>> leases(long sequence) {
    List<String> nodes = others();
    CatchUpRequest request =
        CatchUpRequest.newBuilder().setSequence(sequence).setLeases(true).build();
    Collection<CatchUpResponse> answers =
        ask(nodes, Follower.LEASE, stub -> stub.catchUp(request)).values();
    return answers.size() < nodes.size()
        ? Optional.empty()
        : Optional.of(
            answers.stream()
                .flatMap(answer -> answer.getLeasesList().stream())
                .collect(Collectors.toSet()));
  }

  /**
   * Has all other nodes delete their copies of the files that are deleted as of an entry.
   *
   * @param roster the nodes that have ever joined
   * @return those that did not confirm it, in order
   */
  public List<String> erase(long sequence, Set<String> roster) {
    List<String> live = others();
    CatchUpRequest request = CatchUpRequest.newBuilder().setSequence(sequence).build();
    Set<String> done = ask(live, ERASURE, stub -> stub.erase(request)).keySet();
    return Stream.concat(roster.stream(), live.stream())
        .filter(node -> !node.equals(self) && !done.contains(node))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns when the nodes that answer last read an index's versions. */
  public Map<Long, Instant> reads(UUID index) {
    ReadsRequest request = ReadsRequest.newBuilder().setIndex(index.toString()).build();
    Map<Long, Instant> times = new HashMap<>();
    for (ReadsResponse answer :
        ask(others(), Follower.LEASE, stub -> stub.reads(request)).values()) {
      answer
          .getAgesMap()
          .forEach((version, age) ->
              times.merge(
                  version,
                  Instant.now().minusMillis(age),
                  BinaryOperator.maxBy(Comparator.naturalOrder())));
    }
    return times;
  }

  /** Closes the channels to addresses that no known node has. */
  public void sweep() {
    Set<String> addresses =
        view.nodes().values().stream().map(NodeInfo::peerAddress).collect(Collectors.toSet());
    failures.keySet().retainAll(Set.copyOf(view.nodes().values()));
    for (String address : List.copyOf(channels.keySet())) {
      if (!addresses.contains(address)) {
        requireNonNull(channels.remove(address)).shutdown();
      }
    }
  }

  @Override
  public void close() {
    channels.values().forEach(ManagedChannel::shutdownNow);
  }
}
