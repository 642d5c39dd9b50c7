package dev.suffixd.engine.step;

import dev.suffixd.catalog.Progress;
import dev.suffixd.shard.Monitor;

/** A runner whose shards are numbered from the newest. */
public record ReversedSteps(StepRunner forward) implements StepRunner {
  @Override
  public int shards() {
    return forward.shards();
  }

  @Override
  public <R, S extends Record & Step<R>> R run(int shard, S step) {
    return forward.run(shards() - 1 - shard, step);
  }

  @Override
  public StepRunner fork(Monitor also, Progress progress) {
    return new ReversedSteps(forward.fork(also, progress));
  }

  @Override
  public QueryResources resources() {
    return forward.resources();
  }

  @Override
  public Monitor monitor() {
    return forward.monitor();
  }

  @Override
  public Progress progress() {
    return forward.progress();
  }

  @Override
  public void holdString(long bytes) {
    forward.holdString(bytes);
  }

  @Override
  public void close() {
    forward.close();
  }
}
