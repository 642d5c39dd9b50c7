package dev.suffixd.engine.remote;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.HeldShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.engine.step.QueryMemory;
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
  private final QueryMemory memory;
  private final StepCodec requests = new StepCodec();
  private final StepCodec answers = new StepCodec();
  private final Map<ShardEntry, HeldShard> held = new HashMap<>();
  private final StepCache memo = new StepCache();

  /** What the memo keeps goes on reporting to the monitor and the listener of its first step. */
  private Monitor monitor = Monitor.NONE;

  private IntConsumer reached = _ -> {};

  public HostedSteps(
      Function<ShardEntry, HeldShard> shards, Replicas replicas, QueryMemory memory) {
    this.shards = shards;
    this.replicas = replicas;
    this.memory = memory;
  }

  @Override
  public byte[] run(byte[] request, Monitor monitor, IntConsumer reached) {
    this.monitor = monitor;
    this.reached = reached;
    StepRequest asked = requests.decode(request, StepRequest.class);
    try {
      return answers.encode(new StepRequest.Answer(run(asked), null, "", Map.of()));
    } catch (DatabaseException e) {
      if (e.reason() == Reason.DAMAGED_FILE) {
        replicas.damaged(asked.shard());
      }
      return answers.encode(
          new StepRequest.Answer(null, e.reason(), String.valueOf(e.getMessage()), e.details()));
    }
  }

  private @Nullable Object run(StepRequest asked) {
    if (!replicas.isHere(asked.shard().file())) {
      throw new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the node does not have the shard");
    }
    return held.computeIfAbsent(asked.shard(), shards)
        .read(
            memo.afreshIfRepeated(live ->
                asked
                    .step()
                    .run(
                        new StepContext(
                            live,
                            memory,
                            memo,
                            units -> monitor.worked(units),
                            position -> reached.accept(position)))));
  }

  @Override
  public void close() {
    memo.close();
    held.values().forEach(HeldShard::close);
    held.clear();
  }
}
