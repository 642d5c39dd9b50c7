package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A write: spools, then under the commit lock resolves names, builds, and publishes. */
public final class SpooledWrite implements Write {
  private final WriteOptions options;
  private final Indexes indexes;
  private final Builds builds;
  private final IndexSettings settings;
  private final Spool spool;
  private boolean usable = true;
  private boolean closed;

  private interface Action<T> {
    T run() throws IOException;
  }

  /** Checks the options against the index as it is now. */
  public SpooledWrite(WriteOptions options, Indexes indexes, Builds builds, DataFolder folder) {
    IndexRef.checkName(options.index());
    if (options.shardSize() < 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "the shard size is out of range; use 1 to 2^63 - 1 symbols");
    }
    indexes.checkWritable();
    this.options = options;
    this.indexes = indexes;
    this.builds = builds;
    WantedSettings wanted = options.create() == null ? WantedSettings.ANY : options.create();
    Optional<IndexSettings> actual = existing().map(index -> index.index().settings());
    this.settings = wanted.orElse(actual.orElse(IndexSettings.DEFAULT));
    actual.ifPresent(this::checkSettings);
    try {
      this.spool = new Spool(folder);
    } catch (IOException e) {
      throw DatabaseException.of("start a write", e);
    }
  }

  private Optional<IndexVersion> existing() {
    return options.create() == null
        ? Optional.of(indexes.get(options.index()))
        : indexes.find(options.index());
  }

  private void checkSettings(IndexSettings actual) {
    if (!actual.equals(settings)) {
      throw new DatabaseException(
          Reason.SETTINGS_DIFFER,
          "index '%s' has %s, but this write is for %s; use another index, or drop this one first"
              .formatted(options.index(), actual, settings));
    }
  }

  @Override
  public void put(Put put) {
    guarded(() -> {
      PutChecks.check(put);
      spool.put(put);
      return true;
    });
  }

  @Override
  public void append(byte[] symbols) {
    guarded(() -> {
      Put put = spool.current();
      if (put == null) {
        throw new DatabaseException(
            Reason.INVALID_REQUEST, "text came before any document; start with a put");
      }
      long length = spool.currentLength();
      builds.checkFits(new ShardSize(1, length + symbols.length, 0), put);
      settings.normalize(symbols, () -> PutChecks.describe(put), length);
      spool.append(symbols);
      return true;
    });
  }

  @Override
  public WriteResult commit(Progress progress) {
    Progress stoppable =
        (done, total) -> {
          indexes.checkWritable();
          progress.report(done, total);
        };
    Monitor waiting = _ -> stoppable.report(0, 0);
    WriteResult result =
        guarded(() -> {
          spool.finish();
          try (var _ = indexes.lock(options.index(), waiting);
              Snapshot base = indexes.hold(existing().orElseGet(this::newIndex))) {
            checkSettings(base.index().settings());
            return apply(new Changes(spool, base, waiting), base, stoppable);
          }
        });
    usable = false;
    return result;
  }

  private IndexVersion newIndex() {
    return new IndexVersion(Index.create(options.index(), settings), Version.empty(indexes.now()));
  }

  private WriteResult apply(Changes changes, Snapshot base, Progress progress) throws IOException {
    Version previous = base.version();
    try (NewFiles files = new NewFiles(indexes, base.index())) {
      if (changes.isEmpty()) {
        if (indexes.find(options.index()).isEmpty()) {
          files.publish(previous);
        }
        return changes.result(previous.number());
      }
      List<Builds.Job> jobs =
          new ShardPlan(spool, changes)
              .jobs(builds.limit(options.shardSize()), builds.threads(), previous.nextId());
      List<ShardEntry> shards = changes.survivors(files);
      shards.addAll(builds.run(jobs, files, progress));
      progress.report(changes.size().symbols(), changes.size().symbols());
      long nextId = previous.nextId() + changes.size().documents();
      files.publish(new Version(previous.number() + 1, indexes.now(), nextId, shards));
      return changes.result(previous.number() + 1);
    }
  }

  /** After a failure the spool may hold half a document, so nothing more is taken. */
  private <T> T guarded(Action<T> action) {
    if (!usable) {
      throw new IllegalStateException("the write has failed, or is committed or closed");
    }
    usable = false;
    try {
      T result = action.run();
      usable = true;
      return result;
    } catch (IOException e) {
      throw DatabaseException.of("spool the write", e);
    }
  }

  @Override
  public void close() {
    usable = false;
    if (!closed) {
      closed = true;
      indexes.tidy(this::deleteSpool);
    }
  }

  private void deleteSpool() {
    try {
      spool.close();
    } catch (IOException e) {
      throw DatabaseException.of("delete a write's scratch files", e);
    }
  }
}
