package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/** The files that are written for one version. Closing deletes them unless it was published. */
public final class NewFiles implements AutoCloseable {
  /** The kind of a shard's file. */
  public static final String SHARD = "shard";

  /** The kind of a file of deletions. */
  public static final String DELETIONS = "deleted";

  private final Indexes indexes;
  private final Index index;
  private final long term;
  private final List<StoredFile> files = new CopyOnWriteArrayList<>();

  public NewFiles(Indexes indexes, Index index) {
    this.indexes = indexes;
    this.index = index;
    this.term = indexes.role().term();
  }

  Index index() {
    return index;
  }

  /** Stores a file. */
  public StoredFile put(UUID id, String kind, ShardStore.Content content) {
    return add(indexes.store().put(index, id, kind, content));
  }

  /** Takes over a pending file. */
  StoredFile add(StoredFile file) {
    files.add(file);
    return file;
  }

  /** In a cluster, waits until nodes serve the new shards among these. */
  public void serve(List<ShardEntry> shards, Monitor monitor) {
    Cluster cluster = indexes.cluster();
    if (cluster != null) {
      Set<StoredFile> own = Set.copyOf(files);
      cluster.serve(
          shards.stream().map(ShardEntry::file).filter(own::contains).toList(),
          index.settings(),
          monitor);
    }
  }

  /** Returns a shard's entry with more documents deleted, or nothing if none is left. */
  public Optional<ShardEntry> without(LiveShard shard, BitSet deleted) {
    DocumentTable documents = shard.shard().documents();
    DocumentSet live = shard.live().without(deleted, documents);
    if (live.size() == 0) {
      return Optional.empty();
    }
    StoredFile file =
        put(UUID.randomUUID(), DELETIONS, (out, id) -> Deletions.write(live, documents, out, id));
    return Optional.of(shard.entry().with(file, live.size(), live.symbols()));
  }

  /**
   * Makes the version the newest, in one commit with more edits. The caller must hold the commit
   * lock.
   */
  public void publish(Version version, List<VersionLog.Edit> more, Monitor monitor) {
    serve(version.shards(), monitor);
    // Another writer may have cleaned these files up meanwhile.
    indexes.role().check(term);
    Set<StoredFile> listed = Set.copyOf(version.files());
    List<StoredFile> published = files.stream().filter(listed::contains).toList();
    files.removeAll(listed);
    try {
      indexes.publish(new IndexVersion(index, version), more);
    } catch (DatabaseException e) {
      // If the failed commit may still be in the log, the next start decides whether to keep its
      // files.
      if (!e.details().containsKey(VersionLog.UNCERTAIN)) {
        files.addAll(published);
      }
      throw e;
    }
    indexes.tidy(() -> indexes.store().confirm(published));
  }

  @Override
  public void close() {
    indexes.tidy(() -> indexes.store().delete(files.stream().map(StoredFile::name).toList()));
  }
}
