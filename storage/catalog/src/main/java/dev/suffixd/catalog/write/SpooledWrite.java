package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Sweep;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.DocumentPicker;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.read.Codecs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A write: spools, then under the commit lock resolves names, builds, and publishes. An empty index
 * has no names to resolve, so its shards are built while more documents arrive.
 */
public final class SpooledWrite implements Write {
  private static final int MAX_PICKERS = 100;

  private final WriteOptions options;
  private final Indexes indexes;
  private final Builds builds;
  private final IndexSettings settings;
  private final WritingCodec codec;
  private final PutChecks checks;
  private final Spool spool;

  /** The index that the write makes, if there is none. */
  private final Index created;

  private final Sweeps sweeps = new Sweeps();
  private final List<DocumentPicker> pickers = new ArrayList<>();
  private final FolderChanges folders = new FolderChanges();

  /** The shards that are built before the commit, if the index had none when the write began. */
  private @Nullable WriteShards early;

  private boolean usable = true;
  private boolean closed;

  private interface Action<T> {
    T run() throws IOException;
  }

  /** Checks the options against the index as it is now. */
  public SpooledWrite(WriteOptions options, Indexes indexes, Builds builds, DataFolder folder) {
    Builds.checkShardSize(options.shardSize());
    indexes.checkWritable();
    this.options = options;
    this.indexes = indexes;
    this.builds = builds;
    this.checks = indexes.putChecks();
    WantedSettings wanted = options.create() == null ? WantedSettings.ANY : options.create();
    Optional<IndexVersion> existing = existing();
    Optional<Index> actual = existing.map(IndexVersion::index);
    actual.ifPresent(wanted::check);
    this.settings = actual.map(Index::settings).orElseGet(wanted::orDefaults);
    this.codec = Codecs.current(settings.format());
    indexes.checkRoom();
    try {
      this.spool = new Spool(folder, settings.alphabet().width());
    } catch (IOException e) {
      throw DatabaseException.of("start a write", e);
    }
    this.created = Index.create(options.index(), settings);
    IndexVersion first = existing.orElseGet(this::newIndex);
    this.early = first.version().shards().isEmpty() ? shardsFor(first) : null;
  }

  private Optional<IndexVersion> existing() {
    return options.create() == null
        ? Optional.of(indexes.get(options.index()))
        : indexes.find(options.index());
  }

  @Override
  public IndexSettings settings() {
    return settings;
  }

  @Override
  public void put(Put put) {
    guarded(() -> {
      checks.check(put);
      spool.start(Spool.Kind.PUT, put);
      if (early != null) {
        early.startRound();
      }
      return true;
    });
  }

  @Override
  public void delete(String name, boolean missingOk) {
    guarded(() -> {
      Put named = Put.of(name, Put.Mode.REPLACE);
      PutChecks.STORED.check(named);
      spool.start(missingOk ? Spool.Kind.DELETE_IF_THERE : Spool.Kind.DELETE, named);
      return true;
    });
  }

  @Override
  public void sweep(Sweep sweep) {
    guarded(() -> {
      sweeps.add(sweep);
      spool.addToHash(
          Stream.concat(
                  Stream.of("sweep", sweep.source(), sweep.name()),
                  sweep.spared().stream().sorted())
              .toList());
      return true;
    });
  }

  @Override
  public void sweep(DocumentPicker picker) {
    guarded(() -> {
      if (pickers.size() == MAX_PICKERS) {
        throw new DatabaseException(
            Reason.LIMIT_EXCEEDED,
            "a write may delete by up to %d filters; use several writes".formatted(MAX_PICKERS));
      }
      pickers.add(picker);
      spool.addToHash(List.of("pick", picker.identity()));
      return true;
    });
  }

  @Override
  public void remember(SourceFolder folder) {
    guarded(() -> {
      folders.remember(folder);
      spool.addToHash(
          List.of(
              "remember",
              folder.path(),
              folder.prefix(),
              folder.format(),
              folder.options(),
              folder.metadata()));
      return true;
    });
  }

  @Override
  public void forget(String path) {
    guarded(() -> {
      folders.forget(path);
      spool.addToHash(List.of("forget", path));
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
      builds.checkFits(
          new ShardSize(1, length + symbols.length / settings.alphabet().width(), 0), codec, put);
      settings.normalize(symbols, () -> PutChecks.describe(put), length);
      spool.append(symbols);
      return true;
    });
  }

  @Override
  public WriteResult commit(Progress progress) {
    Progress stoppable = indexes.changing(progress);
    Monitor waiting = stoppable.waiting();
    WriteResult result =
        guarded(() -> {
          spool.finish();
          try (var _ = indexes.lock(options.index(), waiting);
              Snapshot base = indexes.hold(existing().orElseGet(this::newIndex))) {
            WantedSettings.of(settings.format()).check(base.index());
            Digest hash = spool.hash();
            Optional<WriteResult> earlier = earlier(base.index(), hash);
            if (earlier.isPresent()) {
              return earlier.get();
            }
            base.version().check(options.expectedVersion(), options.index());
            Changes changes = Changes.of(spool, sweeps, base, waiting);
            pickers.forEach(picker -> changes.remove(picker, spool, waiting));
            return apply(changes, base, hash, stoppable);
          }
        });
    usable = false;
    return result;
  }

  private IndexVersion newIndex() {
    return new IndexVersion(created, Version.empty(indexes.now()));
  }

  private WriteShards shardsFor(IndexVersion base) {
    return new WriteShards(indexes, builds, spool, base, options.shardSize());
  }

  /** Returns the shards that were started early, unless another write has come first. */
  private WriteShards takeShards(Snapshot base) {
    WriteShards started = early;
    if (started != null && started.isUnderWayFor(base)) {
      early = null;
      return started;
    }
    stopEarlyBuilds();
    return shardsFor(new IndexVersion(base.index(), base.version()));
  }

  private void stopEarlyBuilds() {
    if (early != null) {
      early.close();
      early = null;
    }
  }

  /** Returns the answer that this write got before, if it is a retry. */
  private Optional<WriteResult> earlier(Index index, Digest hash) {
    Optional<Receipt> receipt =
        options.requestId().isEmpty()
            ? Optional.empty()
            : indexes.log().receipt(index, options.requestId());
    if (receipt.isPresent() && !receipt.get().changes().equals(hash)) {
      throw new DatabaseException(
          Reason.REQUEST_ID_REUSED,
          "the request id %s was used for other changes, in version %d; give each write its own"
              .formatted(
                  DatabaseException.quote(options.requestId()), receipt.get().result().version()));
    }
    return receipt.map(Receipt::result);
  }

  private WriteResult apply(Changes changes, Snapshot base, Digest hash, Progress progress)
      throws IOException {
    Version version = base.version();
    List<VersionLog.Edit> edits = new ArrayList<>(folders.edits(indexes.log(), base.index()));
    try (WriteShards added = takeShards(base)) {
      NewFiles files = added.files();
      if (!changes.isEmpty()) {
        List<ShardEntry> shards = changes.survivors(files);
        shards.addAll(added.finish(changes, progress));
        progress.report(changes.size().symbols(), changes.size().symbols());
        version =
            version.next(Version.Cause.WRITE, indexes.now(), changes.size().documents(), shards);
      }
      WriteResult result = changes.result(version.number());
      if (!options.requestId().isEmpty()) {
        edits.add(
            new VersionLog.AddReceipt(
                base.index(), options.requestId(), new Receipt(indexes.now(), hash, result)));
      }
      if (!changes.isEmpty() || indexes.find(options.index()).isEmpty()) {
        files.publish(version, edits, progress.waiting());
      } else if (!edits.isEmpty()) {
        indexes.log().commit(edits);
      }
      return result;
    }
  }

  /** After a failure the spool may hold half a document, so all further calls are refused. */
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
      stopEarlyBuilds();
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
