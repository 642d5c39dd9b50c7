package dev.suffixd.engine.step;

import dev.suffixd.catalog.Snapshot;
import dev.suffixd.shard.Monitor;

/** Runs steps on the calling thread. */
public final class LocalStepRunner implements StepRunner {
  private final Snapshot snapshot;
  private final QueryMemory memory;
  private final Monitor monitor;
  private final Memo memo = new Memo();

  /** Reads a snapshot that the caller keeps open. */
  public LocalStepRunner(Snapshot snapshot, QueryMemory memory, Monitor monitor) {
    this.snapshot = snapshot;
    this.memory = memory;
    this.monitor = monitor;
  }

  @Override
  public int shards() {
    return snapshot.shards();
  }

  @Override
  public <R> R run(int shard, Step<R> step) {
    monitor.worked(0);
    return snapshot.read(shard, live -> step.run(new StepContext(live, memory, memo, monitor)));
  }

  @Override
  public void close() {
    memo.clear();
  }
}
