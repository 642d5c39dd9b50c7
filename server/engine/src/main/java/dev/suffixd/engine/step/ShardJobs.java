package dev.suffixd.engine.step;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Runs one step on each of the last shards, with the help of idle cores. */
final class ShardJobs<R, S extends Record & Step<R>> {
  private final StepRunner steps;
  private final S step;
  private final int first;
  private final Thread caller = Thread.currentThread();
  private final ReadAhead<R> results;

  ShardJobs(StepRunner steps, S step, int first) {
    this.steps = steps;
    this.step = step;
    this.first = first;
    Iterator<Job> jobs = IntStream.range(first, steps.shards()).mapToObj(Job::new).iterator();
    this.results = new ReadAhead<>(steps.resources(), steps.monitor(), jobs, true);
  }

  /** Gives the results in the shards' order. */
  void run(ObjIntConsumer<R> visitor) {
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
