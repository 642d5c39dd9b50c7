package dev.suffixd.engine.step;

import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Runs one step on each shard, with the help of idle cores. */
final class ShardJobs<R, S extends Record & Step<R>> {
  /** Shards are handed to other threads once the earlier ones have taken this long. */
  private static final long ALONE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private final StepRunner steps;
  private final S step;
  private final int first;
  private final Thread caller = Thread.currentThread();
  private final ReadAhead<R> results;

  private ShardJobs(StepRunner steps, S step, int first) {
    this.steps = steps;
    this.step = step;
    this.first = first;
    Iterator<Job> jobs = IntStream.range(first, steps.shards()).mapToObj(Job::new).iterator();
    this.results = new ReadAhead<>(steps.resources(), steps.monitor(), jobs, true);
  }

  /** Gives the results in the shards' order. */
  static <R, S extends Record & Step<R>> void run(
      StepRunner steps, S step, ObjIntConsumer<R> visitor) {
    long started = System.nanoTime();
    for (int shard = 0; shard < steps.shards(); shard++) {
      if (shard + 1 < steps.shards() && System.nanoTime() - started > ALONE_NANOS) {
        new ShardJobs<R, S>(steps, step, shard).runRest(visitor);
        return;
      }
      visitor.accept(steps.run(shard, step), shard);
    }
  }

  private void runRest(ObjIntConsumer<R> visitor) {
    try (results) {
      for (int shard = first; shard < steps.shards(); shard++) {
        visitor.accept(Objects.requireNonNull(results.next()), shard);
      }
    }
  }

  private final class Job implements ReadAhead.Job<R> {
    private final int shard;
    private final ProgressRelay progress = new ProgressRelay(steps.progress(), caller);

    Job(int shard) {
      this.shard = shard;
    }

    @Override
    public R next() {
      try (StepRunner own = steps.fork(_ -> results.checkOpen(), progress)) {
        return own.run(shard, step);
      }
    }

    @Override
    public boolean isDone() {
      return true;
    }

    @Override
    public void reportProgress() {
      progress.pass();
    }
  }
}
