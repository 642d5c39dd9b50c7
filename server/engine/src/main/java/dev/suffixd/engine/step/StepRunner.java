package dev.suffixd.engine.step;

import dev.suffixd.catalog.Progress;
import dev.suffixd.shard.Monitor;
import java.util.function.ObjIntConsumer;

/** Runs one call's steps on the shards of its version. For one thread at a time. */
public interface StepRunner extends AutoCloseable {
  /** Returns the number of shards. They are numbered in document order. */
  int shards();

  /** Runs a step on a shard. */
  <R, S extends Record & Step<R>> R run(int shard, S step);

  /**
   * Runs a step on every shard, possibly in parallel, and gives the results in the shards' order.
   */
  default <R, S extends Record & Step<R>> void runAll(S step, ObjIntConsumer<R> results) {
    for (int shard = 0; shard < shards(); shard++) {
      results.accept(run(shard, step), shard);
    }
  }

  /** The same for a step that leaves nothing for later steps, and may use idle cores. */
  default <R, S extends Record & Step<R>> void runAllAtOnce(S step, ObjIntConsumer<R> results) {
    ShardJobs.run(this, step, results);
  }

  /**
   * Returns a runner for another thread of the call, with a cache of its own.
   *
   * @param also is told of work as the call's monitor is, and can stop it too
   */
  StepRunner fork(Monitor also, Progress progress);

  /** Returns what the process's queries share. */
  QueryResources resources();

  /** Returns the call's monitor. */
  Monitor monitor();

  /** Returns what receives the progress of long searches. */
  Progress progress();

  /** Reserves memory for a string that the call is about to read, or throws. */
  void holdString(long bytes);

  /** Releases what the steps have cached. */
  @Override
  void close();
}
