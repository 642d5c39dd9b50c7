package dev.suffixd.catalog.write;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.ShardSize;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shards that a write adds to one version. Closing deletes them unless they were published. */
final class WriteShards implements AutoCloseable {
  /** Fewer symbols arrive too quickly for an early start to gain anything. */
  private static final long SMALLEST_ROUND = 1 << 22;

  private final Indexes indexes;
  private final Builds builds;
  private final Spool spool;
  private final IndexVersion base;
  private final long cap;
  private @Nullable Started started;
  private ShardSize planned = ShardSize.EMPTY;

  private record Started(ShardPlan plan, NewFiles files, Tasks<ShardEntry> tasks) {}

  /** Takes the write's {@link WriteOptions#shardSize} as {@code cap}. */
  WriteShards(Indexes indexes, Builds builds, Spool spool, IndexVersion base, long cap) {
    this.indexes = indexes;
    this.builds = builds;
    this.spool = spool;
    this.base = base;
    this.cap = cap;
  }

  private Started started() {
    if (started == null) {
      ShardLimit limit = builds.limit(cap, base.index().settings().format());
      started =
          new Started(
              new ShardPlan(spool, limit, cap, builds.threads(), base.version().nextId()),
              new NewFiles(indexes, base.index()),
              new Tasks<>(builds.builders(), indexes.changing(Progress.NONE).waiting()));
    }
    return started;
  }

  NewFiles files() {
    return started().files();
  }

  /**
   * Starts a shard for each thread in the background, if the spool has enough for that. Every put
   * must need indexing. Throws if an earlier build has failed.
   */
  void startRound() throws IOException {
    if (started != null) {
      started.tasks().check();
    }
    ShardSize size = spool.puts().minus(planned);
    if (size.symbols() >= SMALLEST_ROUND && started().plan().fillsRound(size)) {
      List<Builds.Job> jobs = started().plan().round(entry -> entry.kind() == Spool.Kind.PUT);
      started().tasks().start(builds.tasks(jobs, true, files()));
      planned = jobs.stream().map(Builds.Job::size).reduce(planned, ShardSize::plus);
    }
  }

  /** Tells whether a round has started, and its shards can follow a version. */
  boolean isUnderWayFor(Snapshot newest) {
    return planned.documents() > 0
        && newest.index().id().equals(base.index().id())
        && newest.version().number() == base.version().number();
  }

  /** Builds the rest, and returns all the shards in order. */
  List<ShardEntry> finish(Changes changes, Progress progress) throws IOException {
    List<Builds.Job> jobs =
        started().plan().rest(changes.size().minus(planned), changes::needsIndexing);
    boolean many = jobs.size() > 1 || planned.documents() > 0;
    return started()
        .tasks()
        .finish(builds.tasks(jobs, many, files()), changes.size().symbols(), progress);
  }

  @Override
  public void close() {
    if (started != null) {
      started.tasks().close();
      started.files().close();
    }
  }
}
