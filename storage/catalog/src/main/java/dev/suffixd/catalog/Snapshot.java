package dev.suffixd.catalog;

import dev.suffixd.catalog.store.OpenFiles;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A version whose files stay readable until this is closed. Safe to share between threads. */
public final class Snapshot implements AutoCloseable {
  private final IndexVersion held;
  private final OpenFiles files;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Holds the version's files. Only the catalog makes snapshots. */
  public Snapshot(IndexVersion held, OpenFiles files) {
    this.held = held;
    this.files = files;
    files.hold(held.version());
  }

  /** Returns the index. */
  public Index index() {
    return held.index();
  }

  /** Returns the version. */
  public Version version() {
    return held.version();
  }

  /** Returns the number of shards. */
  public int shards() {
    return version().shards().size();
  }

  /**
   * Runs work on one of the version's shards, which is mapped at its first use.
   *
   * @throws DatabaseException if a file that it needs is damaged
   */
  public <T> T read(int shard, Function<LiveShard, T> work) {
    return files.read(version().shards().get(shard), work);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      files.release(version());
    }
  }
}
