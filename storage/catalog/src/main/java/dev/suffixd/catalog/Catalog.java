package dev.suffixd.catalog;

import dev.suffixd.catalog.archive.Export;
import dev.suffixd.catalog.archive.Import;
import dev.suffixd.catalog.log.RocksVersionLog;
import dev.suffixd.catalog.report.Activity;
import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.catalog.report.Purged;
import dev.suffixd.catalog.report.Scrubbing;
import dev.suffixd.catalog.report.Tagged;
import dev.suffixd.catalog.report.Verified;
import dev.suffixd.catalog.shared.NodeCatalog;
import dev.suffixd.catalog.shared.SharedLog;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.FolderShardStore;
import dev.suffixd.catalog.upkeep.History;
import dev.suffixd.catalog.upkeep.Merges;
import dev.suffixd.catalog.upkeep.Purge;
import dev.suffixd.catalog.upkeep.Retentions;
import dev.suffixd.catalog.upkeep.Scrub;
import dev.suffixd.catalog.upkeep.Upkeep;
import dev.suffixd.catalog.upkeep.Verification;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.SpooledWrite;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The indexes of one data folder. Safe to share between threads. Its methods throw {@link
 * DatabaseException}.
 *
 * <p>One writer at a time can have a folder open, beside any number of readers. A reader sees the
 * versions that existed when it opened.
 */
public final class Catalog implements AutoCloseable {
  private final DataFolder folder;
  private final Indexes indexes;
  private final Builds builds;

  private final Merges merges;
  private final History history;
  private final Upkeep upkeep;
  private final Retentions retentions;
  private final Scrub scrub;
  private final @Nullable Cluster cluster;
  private final Member member;
  private volatile Consumer<Index> erased = _ -> {};

  private Catalog(
      DataFolder folder, VersionLog log, CatalogOptions options, @Nullable Cluster cluster) {
    this.folder = folder;
    this.cluster = cluster;
    this.indexes =
        cluster == null
            ? new Indexes(folder, log, new FolderShardStore(folder), options, null)
            : new Indexes(
                folder,
                new SharedLog(log, cluster, this::refresh),
                cluster.store(),
                options,
                cluster);
    this.builds = new Builds(options, cluster);
    this.member = new NodeCatalog(indexes, log, builds, index -> erased.accept(index));
    this.merges = new Merges(indexes, builds);
    this.history = new History(indexes);
    this.retentions = new Retentions(indexes);
    if (options.writable() && cluster == null) {
      retentions.change(Retentions.FOLDER, options.retentionChange(), Monitor.NONE);
    }
    this.upkeep = new Upkeep(indexes, merges, options);
    this.scrub = new Scrub(indexes, folder, options);
  }

  /**
   * Opens a data folder. A writer makes it if need be, and cleans up after a crash.
   *
   * @throws FolderBusyException if it is to be writable and another writer has it open
   */
  public static Catalog open(Path path, CatalogOptions options) {
    return open(DataFolder.open(path, options.writable()), options, null);
  }

  /**
   * Opens the folder of a cluster's node. The catalog is empty until the cluster fills it.
   *
   * @throws FolderBusyException if another node has it open
   */
  @Internal
  public static Catalog onNode(Path path, CatalogOptions options, Cluster cluster) {
    return open(DataFolder.open(path, true), options, cluster);
  }

  private static Catalog open(
      DataFolder folder, CatalogOptions options, @Nullable Cluster cluster) {
    VersionLog log = null;
    try {
      if (cluster != null) {
        folder.deleteCatalog();
      }
      log = RocksVersionLog.open(folder);
      return new Catalog(folder, log, options, cluster);
    } catch (RuntimeException e) {
      if (log != null) {
        log.close();
      }
      folder.close();
      throw e;
    }
  }

  /** On a cluster's node, returns the interface through which the cluster controls this catalog. */
  @Internal
  public Member member() {
    return member;
  }

  private void refresh() {
    indexes.refresh();
  }

  private Indexes current() {
    if (cluster != null) {
      cluster.catchUp(false);
    }
    return indexes;
  }

  /** Creates an empty index. The monitor can cancel the wait for other changes. */
  public IndexVersion create(String name, IndexSettings settings, Monitor monitor) {
    return indexes.create(IndexRef.checkName(name), settings, monitor);
  }

  /** Deletes an index that has no tags. */
  public void drop(String name, Monitor monitor) {
    drop(name, false, monitor);
  }

  /**
   * Deletes an index. Its files go when the snapshots that hold them are closed.
   *
   * @param force whether tagged versions may go
   */
  public void drop(String name, boolean force, Monitor monitor) {
    Index index = index(name).index();
    upkeep.drop(name, force, monitor);
    erased.accept(index);
  }

  /** Returns every index at its newest version, in order of name. */
  public List<IndexVersion> indexes() {
    return current().list();
  }

  /** Returns an index at its newest version. */
  public IndexVersion index(String name) {
    return current().get(IndexRef.checkName(name));
  }

  /** Visits an index's kept versions, oldest first. */
  public void versions(String name, Consumer<Version> visitor) {
    indexes.log().versions(index(name).index(), visitor);
  }

  /** Holds a version for reading. */
  @Internal
  public Snapshot snapshot(IndexRef index) {
    long number = index.version().orElse(-1);
    if (cluster == null || number < 0) {
      return current().read(index);
    }
    // A cursor from another node may name a version that this node has not received yet.
    if (number > known(index.name()).version().number()) {
      cluster.catchUp(true);
    }
    return indexes.read(index);
  }

  /**
   * Returns an index at the newest version that is known here. Unlike {@link #index}, it answers on
   * a node that is cut off from its cluster, for calls that name a version by its number.
   */
  @Internal
  public IndexVersion known(String name) {
    try {
      return index(name);
    } catch (DatabaseException e) {
      if (e.reason() != Reason.CLUSTER_UNAVAILABLE) {
        throw e;
      }
      return indexes.find(name).orElseThrow(() -> e);
    }
  }

  /**
   * Returns every index at the newest version that is known here, without waiting. Metrics and a
   * cluster's description use it.
   */
  @Internal
  public List<IndexVersion> known() {
    return indexes.list();
  }

  /** Starts a write. */
  public Write write(WriteOptions options) {
    return new SpooledWrite(options, indexes, builds, folder);
  }

  /** Returns the folders that an index remembers, in order of their paths' UTF-8 bytes. */
  public List<SourceFolder> folders(String name) {
    return indexes.log().folders(index(name).index());
  }

  /** Returns the version of each of an index's tags. */
  public SortedMap<String, Long> tags(Index index) {
    return indexes.log().tags(index);
  }

  /**
   * Tags a version, which protects it from pruning. If another version has the tag, the tag moves,
   * and the result names that version.
   */
  public Tagged tag(IndexRef version, String tag, Monitor monitor) {
    return history.tag(version, IndexRef.checkTag(tag), monitor);
  }

  /** Removes a tag, and returns the version that had it. */
  public long deleteTag(String name, String tag, Monitor monitor) {
    return history.deleteTag(IndexRef.checkName(name), IndexRef.checkTag(tag), monitor);
  }

  /**
   * Publishes an old version's documents as the newest, if the index is at the expected version.
   */
  public IndexVersion restore(IndexRef version, OptionalLong expected, Monitor monitor) {
    return history.restore(version, expected, monitor);
  }

  /**
   * Merges an index into the fewest shards of at most {@code shardSize} symbols (0 for the
   * default), and drops its deleted documents.
   */
  public IndexVersion merge(String name, long shardSize, Progress progress) {
    return merges.all(IndexRef.checkName(name), shardSize, progress);
  }

  /** Counts merges and the memory of builds. */
  @Internal
  public Activity activity() {
    return merges.activity();
  }

  /** Tells what the scrub has done. */
  @Internal
  public Scrubbing scrubbing() {
    return scrub.figures();
  }

  /** Returns which versions of an index are kept. The empty name stands for the whole folder. */
  public Retention retention(String name) {
    return new Retentions(current()).of(checkIndexOrFolder(name));
  }

  /**
   * Stores an index's own retention, or with the empty name that of the whole folder.
   *
   * @return the values that hold from now on
   */
  public Retention setRetention(String name, RetentionChange change, Monitor monitor) {
    return retentions.change(checkIndexOrFolder(name), change, monitor);
  }

  /** Pauses or resumes background pruning. A node pauses it until it has stored its retention. */
  @Internal
  public void holdPruning(boolean held) {
    upkeep.holdPruning(held);
  }

  private static String checkIndexOrFolder(String name) {
    return name.equals(Retentions.FOLDER) ? name : IndexRef.checkName(name);
  }

  /** Removes the versions that are not to be kept. Their files go when no call holds them. */
  public Pruned prune(String name, Retention keep, Monitor monitor) {
    return history.prune(IndexRef.checkName(name), RetentionChange.to(keep), monitor);
  }

  /**
   * Deletes documents for good, with every version whose files hold them. Calls that read those
   * files fail.
   *
   * @param force whether tagged versions may go
   * @param missingOk whether a name may be in no file
   */
  public Purged purge(
      String name,
      Collection<String> documents,
      boolean force,
      boolean missingOk,
      Progress progress) {
    Index index = index(name).index();
    try {
      Purged purged =
          new Purge(indexes, builds, merges, documents)
              .run(name, force, missingOk, indexes.changing(progress));
      return cluster == null ? purged : purged.withHolders(cluster.erase());
    } finally {
      erased.accept(index);
    }
  }

  /**
   * Checks the checksums of a version's files, or of all kept versions if none is named.
   *
   * @param deep whether to also build each shard again from its own text, and compare
   */
  public Verified verify(IndexRef index, boolean deep, Progress progress) {
    return new Verification(current(), builds, folder)
        .run(index, deep, indexes.stoppable(progress));
  }

  /** Starts an archive of a version. Shards that have deleted documents are first built anew. */
  public Archive exportIndex(IndexRef version, Monitor monitor) {
    return new Export(indexes, builds, folder, snapshot(version), monitor);
  }

  /**
   * Makes a new index of an archive, at version 1.
   *
   * @param trusted whether to keep the archive's shards, instead of building each again from its
   *     text
   * @param replicas those of the new index; 0 for the archive's
   */
  public IndexVersion importIndex(
      String name, InputStream archive, boolean trusted, int replicas, Progress progress) {
    return new Import(indexes, builds, archive)
        .run(IndexRef.checkName(name), !trusted, replicas, indexes.changing(progress));
  }

  /**
   * Does now what {@link CatalogOptions#background} would have done for the indexes that changed.
   */
  public void tidy() {
    upkeep.catchUp();
  }

  /**
   * Registers a listener for purges and drops. When it is called, it must discard all text that it
   * keeps of that index.
   */
  @Internal
  public void onErase(Consumer<Index> listener) {
    erased = listener;
  }

  /**
   * Returns a new name for a scratch file in the data folder. If that folder is read-only, the name
   * is in the system's temporary folder.
   */
  @Internal
  public Path scratchFile() {
    return folder.scratchFile();
  }

  /** Runs a small write to the folder that must also work on a full disk. */
  @Internal
  public <T> T withReserve(Supplier<T> write) {
    return folder.reserve().lend(write);
  }

  /** Stops the changes that are under way, unmaps every shard and unlocks the folder. */
  @Override
  public void close() {
    try (folder;
        indexes;
        scrub) {
      upkeep.close();
    }
  }
}
