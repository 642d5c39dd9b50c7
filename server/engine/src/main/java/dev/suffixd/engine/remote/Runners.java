package dev.suffixd.engine.remote;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.step.LocalStepRunner;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Makes each call's runner.
 *
 * @param replicas the other nodes, in a cluster
 */
public record Runners(QueryResources resources, @Nullable Replicas replicas) {
  /** Reads a snapshot that the caller keeps open. */
  public StepRunner open(Snapshot snapshot, Monitor monitor) {
    return open(snapshot, monitor, Progress.NONE);
  }

  /** The same, and tells how many of the shards' positions a long search has passed. */
  public StepRunner open(Snapshot snapshot, Monitor monitor, Progress progress) {
    LocalStepRunner local = new LocalStepRunner(snapshot, resources, monitor, progress);
    return replicas == null ? local : new SpreadStepRunner(snapshot, local, replicas);
  }
}
