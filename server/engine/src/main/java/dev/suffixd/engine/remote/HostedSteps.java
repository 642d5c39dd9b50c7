package dev.suffixd.engine.remote;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.HeldShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs another node's steps on this node's shards, which it holds until the call ends. */
public final class HostedSteps implements StepHost {
  private final Function<ShardEntry, HeldShard> shards;
  private final Replicas replicas;
  private final QueryResources resources;
  private final StepCodec codec = new StepCodec();
  private final Map<ShardEntry, HeldShard> held = new HashMap<>();
  private final StepCache cache = new StepCache();

  /** Cached objects outlive their step, so they report through these fields to the running one. */
  private Monitor monitor = Monitor.NONE;

  private IntConsumer reached = _ -> {};

  public HostedSteps(
      Function<ShardEntry, HeldShard> shards, Replicas replicas, QueryResources resources) {
    this.shards = shards;
    this.replicas = replicas;
    this.resources = resources;
  }

  @Override
  public byte[] run(byte[] request, Monitor monitor, IntConsumer reached) {
    this.monitor = monitor;
    this.reached = reached;
    StepRequest asked = null;
    try {
      asked = codec.decodeRequest(request);
      return codec.encodeResult(asked.step(), run(asked));
    } catch (DatabaseException e) {
      if (asked != null && e.reason() == Reason.DAMAGED_FILE) {
        replicas.damaged(asked.shard());
      }
      return codec.encodeFailure(e);
    }
  }

  private @Nullable Object run(StepRequest asked) {
    if (!replicas.isHere(asked.shard().file())) {
      throw new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the node does not have the shard");
    }
    return held.computeIfAbsent(asked.shard(), shards)
        .read(
            cache.around(live ->
                asked
                    .step()
                    .run(
                        new StepContext(
                            live,
                            resources,
                            cache,
                            units -> monitor.worked(units),
                            this::report))));
  }

  /** A step's threads take turns. */
  private synchronized void report(int position) {
    reached.accept(position);
  }

  @Override
  public void close() {
    cache.close();
    held.values().forEach(HeldShard::close);
    held.clear();
  }
}
