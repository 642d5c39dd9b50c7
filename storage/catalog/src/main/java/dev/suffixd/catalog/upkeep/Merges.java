package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.report.Activity;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.catalog.write.ShardLimit;
import dev.suffixd.shard.codec.Codec;
import dev.suffixd.shard.documents.DocumentSet;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Merges shards. A merge runs concurrently with writes, and takes the commit lock only to publish.
 */
public final class Merges {
  /** How long the inputs of a failed merge are left alone. */
  private static final Duration REST = Duration.ofMinutes(10);

  private final Indexes indexes;
  private final Builds builds;

  /** Guarded by this. */
  private final Set<Attempt> running = new HashSet<>();

  private final Map<StoredFile, Instant> resting = new HashMap<>();

  private final AtomicLong done = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();

  public Merges(Indexes indexes, Builds builds) {
    this.indexes = indexes;
    this.builds = builds;
  }

  /** Counts the merges so far. */
  public synchronized Activity activity() {
    long claiming = running.stream().filter(attempt -> !attempt.claimed.isEmpty()).count();
    return new Activity(claiming, done.get(), failed.get(), builds.reserved());
  }

  /**
   * Merges an index's current documents into the fewest shards of the current codec, and returns
   * its newest version.
   */
  public IndexVersion all(String name, long shardSize, Progress progress) {
    ShardLimit limit = builds.limit(shardSize, indexes.get(name).index().settings().format());
    Set<StoredFile> old = ofOldCodecs(name, limit.codec());
    boolean published = false;
    while (!published) {
      try (Attempt attempt = new Attempt(name, true, progress)) {
        // Claims the shards first, or the background merges that are stopped would restart on them.
        List<Run> runs = attempt.claim(shards -> MergePolicy.full(shards, limit, old));
        stop(name, other -> !other.asked);
        published = attempt.merge(runs, _ -> shardSize);
      }
    }
    return indexes.get(name);
  }

  private Set<StoredFile> ofOldCodecs(String name, Codec current) {
    try (Snapshot newest = indexes.hold(IndexRef.parse(name))) {
      Set<StoredFile> old = new HashSet<>();
      for (int shard = 0; shard < newest.shards(); shard++) {
        if (!newest
            .readDocuments(shard, live -> live.shard().codec().name())
            .equals(current.name())) {
          old.add(newest.version().shards().get(shard).file());
        }
      }
      return old;
    }
  }

  /** Makes one tiered merge of at most so many symbols, and tells whether one was due. */
  boolean next(String name, long symbols, Progress progress) {
    ShardLimit usual = builds.limit(0, indexes.get(name).index().settings().format());
    ShardLimit limit =
        new ShardLimit(Math.min(symbols, usual.symbols()), usual.memory(), usual.codec());
    try (Attempt attempt = new Attempt(name, false, progress)) {
      List<Run> runs =
          attempt.claim(
              shards -> MergePolicy.tiered(shards, limit, this::isFree).stream().toList());
      try {
        attempt.merge(runs, Rewrite::cap);
      } catch (RuntimeException e) {
        // A temporary failure of the cluster does not mean that the inputs are bad.
        if (!(e instanceof DatabaseException known
            && known.reason() == Reason.CLUSTER_UNAVAILABLE)) {
          rest(attempt.claimed);
        }
        throw e;
      }
      return !runs.isEmpty();
    }
  }

  private synchronized boolean isFree(ShardEntry shard) {
    return !resting.containsKey(shard.file())
        && running.stream().noneMatch(attempt -> attempt.claimed.contains(shard.file()));
  }

  private synchronized void rest(Set<StoredFile> files) {
    files.forEach(file -> resting.put(file, indexes.now().plus(REST)));
  }

  /** Ends an index's merges, and waits until their files are gone. */
  void stop(String name) {
    stop(name, _ -> true);
  }

  private synchronized void stop(String name, Predicate<Attempt> which) {
    List<Attempt> stopped =
        running.stream().filter(attempt -> attempt.name.equals(name)).filter(which).toList();
    stopped.forEach(attempt -> attempt.stopped = true);
    try {
      while (stopped.stream().anyMatch(running::contains)) {
        wait();
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  /**
   * Merges that start from one version. An attempt is registered as running before it reads
   * anything.
   */
  private final class Attempt implements AutoCloseable {
    final String name;
    final boolean asked;
    final Set<StoredFile> claimed = new HashSet<>();
    volatile boolean stopped;
    private final Progress progress;
    private @Nullable Snapshot base;

    Attempt(String name, boolean asked, Progress listener) {
      indexes.checkWritable();
      this.name = name;
      this.asked = asked;
      this.progress =
          indexes.changing((done, total) -> {
            if (stopped) {
              throw new CancellationException();
            }
            listener.report(done, total);
          });
    }

    List<Run> claim(Function<List<ShardEntry>, List<Run>> policy) {
      synchronized (Merges.this) {
        running.add(this);
        resting.values().removeIf(indexes.now()::isAfter);
        base = indexes.hold(IndexRef.parse(name));
        List<ShardEntry> shards = base.version().shards();
        List<Run> runs = policy.apply(shards);
        runs.forEach(run ->
            shards.subList(run.from(), run.to()).forEach(shard -> claimed.add(shard.file())));
        return runs;
      }
    }

    /** Tells whether all of them were published. */
    boolean merge(List<Run> runs, ToLongFunction<Rewrite> cap) {
      if (runs.isEmpty()) {
        return true;
      }
      Snapshot from = Objects.requireNonNull(base);
      try (NewFiles files = new NewFiles(indexes, from.index())) {
        List<Rewrite> rewrites =
            runs.stream().map(run -> new Rewrite(from, run, LiveShard::live)).toList();
        List<ShardEntry> built =
            builds.run(
                rewrites.stream()
                    .map(rewrite -> rewrite.job(cap.applyAsLong(rewrite), indexes.store()))
                    .toList(),
                files,
                progress);
        // Before the lock, so that writes do not wait while nodes fetch these.
        files.serve(built, progress.waiting());
        try (var _ = indexes.lock(name, progress.waiting());
            Snapshot newest = indexes.hold(IndexRef.parse(name))) {
          return publish(rewrites, built, newest, files);
        }
      } catch (RuntimeException e) {
        if (stopped) {
          return false;
        }
        if (!(e instanceof DatabaseException known && known.isInterruption())) {
          failed.incrementAndGet();
        }
        throw e;
      }
    }

    private boolean publish(
        List<Rewrite> rewrites, List<ShardEntry> built, Snapshot newest, NewFiles files) {
      List<ShardEntry> shards = new ArrayList<>(newest.version().shards());
      int published = 0;
      for (int i = rewrites.size() - 1; i >= 0; i--) {
        Rewrite.Place place = rewrites.get(i).placeIn(newest).orElse(null);
        if (place != null) {
          shards.subList(place.run().from(), place.run().to()).clear();
          shards.add(
              place.run().from(),
              place.deleted().isEmpty()
                  ? built.get(i)
                  : without(built.get(i), place.deleted(), files));
          published++;
        }
      }
      if (published > 0) {
        files.publish(
            newest.version().next(Version.Cause.MERGE, indexes.now(), 0, shards),
            List.of(),
            progress.waiting());
      }
      done.addAndGet(published);
      return published == rewrites.size();
    }

    private ShardEntry without(ShardEntry entry, BitSet deleted, NewFiles files) {
      return FileChecks.openDocuments(
          indexes.store(),
          entry.file(),
          shard ->
              files
                  .without(new LiveShard(entry, shard, DocumentSet.all(shard.documents())), deleted)
                  .orElseThrow());
    }

    @Override
    public void close() {
      try {
        if (base != null) {
          base.close();
        }
      } finally {
        synchronized (Merges.this) {
          running.remove(this);
          Merges.this.notifyAll();
        }
      }
    }
  }
}
