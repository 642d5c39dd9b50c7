package dev.suffixd.engine.step;

/** Runs one call's steps on the shards of its version. For one thread at a time. */
public interface StepRunner extends AutoCloseable {
  /** Returns the number of shards. They are numbered in document order. */
  int shards();

  /** Runs a step on a shard. */
  <R> R run(int shard, Step<R> step);

  /** Gives back what the steps kept between them. */
  @Override
  void close();
}
