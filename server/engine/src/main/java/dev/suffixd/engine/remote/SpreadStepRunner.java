package dev.suffixd.engine.remote;

import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.step.LocalStepRunner;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Monitor;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs each step here if this node has its shard, and otherwise on a node that does. A shard stays
 * with its node for the call, which keeps its step cache warm. If that node fails or refuses the
 * step, the same step goes to the next node.
 */
final class SpreadStepRunner implements StepRunner {
  /**
   * The steps of {@link #runAll} that are under way at once, which bounds their results' memory.
   */
  private static final int AHEAD = 32;

  /**
   * How often each node is asked for a step. A busy node that misses one ping loses its connection,
   * and may have the last replica. A node that is down or lacks the shard says so at once.
   */
  private static final int ROUNDS = 3;

  private static final long POLL_MILLIS = 50;
  private static final String HERE = "";

  /** Failures that another replica may not have. */
  private static final Set<Reason> FAULTS =
      Set.of(Reason.CLUSTER_UNAVAILABLE, Reason.STOPPING, Reason.DAMAGED_FILE, Reason.IO_FAILED);

  /** Failures that a replica of another release may not have. */
  private static final Set<Reason> REFUSALS = Set.of(Reason.FORMAT_TOO_NEW, Reason.FORMAT_TOO_OLD);

  private record Peer(Replicas.Line line, StepCodec codec) {}

  private final Snapshot snapshot;
  private final LocalStepRunner local;
  private final Replicas replicas;
  private final Monitor monitor;
  private final Map<String, Peer> peers = new HashMap<>();
  private final Map<Integer, String> chosen = new HashMap<>();

  SpreadStepRunner(Snapshot snapshot, LocalStepRunner local, Replicas replicas) {
    this.snapshot = snapshot;
    this.local = local;
    this.replicas = replicas;
    this.monitor = local.monitor();
  }

  @Override
  public int shards() {
    return snapshot.shards();
  }

  @Override
  public <R, S extends Record & Step<R>> R run(int shard, S step) {
    return new Attempts<R, S>(shard, step).result();
  }

  @Override
  public <R, S extends Record & Step<R>> void runAll(S step, ObjIntConsumer<R> results) {
    Queue<Attempts<R, S>> started = new ArrayDeque<>();
    for (int shard = 0, next = 0; shard < shards(); shard++) {
      for (; next < shards() && started.size() < AHEAD; next++) {
        started.add(new Attempts<>(next, step));
      }
      results.accept(started.remove().result(), shard);
    }
  }

  /** A node that has every shard uses its idle cores. Otherwise the nodes work side by side. */
  @Override
  public <R, S extends Record & Step<R>> void runAllAtOnce(S step, ObjIntConsumer<R> results) {
    if (snapshot.version().shards().stream().allMatch(entry -> replicas.isHere(entry.file()))) {
      StepRunner.super.runAllAtOnce(step, results);
    } else {
      runAll(step, results);
    }
  }

  @Override
  public StepRunner fork(Monitor also, Progress progress) {
    return new SpreadStepRunner(snapshot, local.fork(also, progress), replicas);
  }

  @Override
  public QueryResources resources() {
    return local.resources();
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public Progress progress() {
    return local.progress();
  }

  @Override
  public void holdString(long bytes) {
    local.holdString(bytes);
  }

  @Override
  public void close() {
    peers.values().forEach(peer -> peer.line().close());
    peers.clear();
    local.close();
  }

  /** One step, from its start on some node to its result from the same or another. */
  private final class Attempts<R, S extends Record & Step<R>> {
    private final int shard;
    private final S step;
    private final ShardEntry entry;
    private final Set<String> tried = new HashSet<>();
    private int round = 1;
    private String node = HERE;
    private @Nullable Peer peer;
    private @Nullable Future<byte[]> answer;
    private @Nullable DatabaseException fault;
    private @Nullable DatabaseException refusal;

    Attempts(int shard, S step) {
      this.shard = shard;
      this.step = step;
      this.entry = snapshot.version().shards().get(shard);
      start();
    }

    private void start() {
      monitor.worked(0);
      String earlier = chosen.get(shard);
      node = earlier != null && !tried.contains(earlier) ? earlier : choose();
      tried.add(node);
      chosen.put(shard, node);
      if (!node.equals(HERE)) {
        peer = peers.computeIfAbsent(node, _ -> new Peer(replicas.open(node), new StepCodec()));
        answer = peer.line().send(peer.codec().encodeRequest(new StepRequest(entry, step)));
      }
    }

    private String choose() {
      if (!tried.contains(HERE) && replicas.isHere(entry.file())) {
        return HERE;
      }
      return replicas.candidates(entry.file()).stream()
          .filter(other -> !tried.contains(other))
          .findFirst()
          .orElseGet(this::chooseAgain);
    }

    private String chooseAgain() {
      if (fault != null || round++ == ROUNDS) {
        throw noReplica();
      }
      tried.clear();
      return choose();
    }

    private DatabaseException noReplica() {
      snapshot.checkNotPurged(shard);
      if (fault != null) {
        return fault;
      }
      return refusal != null
          ? refusal
          : new DatabaseException(
              Reason.CLUSTER_UNAVAILABLE,
              "no node that has the shard %s of '%s' answers; try again once one is back or another has fetched it"
                  .formatted(entry.file().id(), snapshot.index().name()));
    }

    R result() {
      while (true) {
        try {
          return node.equals(HERE)
              ? runHere()
              : await(requireNonNull(peer), requireNonNull(answer));
        } catch (DatabaseException e) {
          if (REFUSALS.contains(e.reason())) {
            refusal = e;
          } else if (!FAULTS.contains(e.reason())) {
            throw e;
          }
          fault = e.reason() == Reason.DAMAGED_FILE || e.reason() == Reason.IO_FAILED ? e : fault;
          start();
        }
      }
    }

    private R runHere() {
      if (!replicas.isHere(entry.file())) {
        throw new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the shard has moved");
      }
      try {
        return local.run(shard, step);
      } catch (DatabaseException e) {
        if (e.reason() == Reason.DAMAGED_FILE) {
          replicas.damaged(entry);
        }
        throw e;
      }
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // A step may have null as its result.
    private R await(Peer from, Future<byte[]> bytes) {
      return (R) from.codec().decodeAnswer(step, poll(from, bytes));
    }

    private byte[] poll(Peer from, Future<byte[]> bytes) {
      while (true) {
        try {
          return bytes.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          monitor.worked(0);
          if (from.line().reached() >= 0) {
            local.report(shard, from.line().reached());
          }
        } catch (InterruptedException e) {
          throw DatabaseException.of(e);
        } catch (ExecutionException e) {
          peers.remove(node, from);
          from.line().close();
          throw e.getCause() instanceof DatabaseException known
              ? known
              : new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the node is lost", Map.of(), e);
        }
      }
    }
  }
}
