package dev.suffixd.catalog;

import dev.suffixd.catalog.log.RocksVersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.FolderShardStore;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.SpooledWrite;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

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

  private Catalog(DataFolder folder, Indexes indexes, Builds builds) {
    this.folder = folder;
    this.indexes = indexes;
    this.builds = builds;
  }

  /**
   * Opens a data folder. A writer makes it if need be, and cleans up after a crash.
   *
   * @throws FolderBusyException if it is to be writable and another writer has it open
   */
  public static Catalog open(Path path, CatalogOptions options) {
    DataFolder folder = DataFolder.open(path, options.writable());
    VersionLog log = null;
    try {
      log = RocksVersionLog.open(folder);
      Indexes indexes = new Indexes(log, new FolderShardStore(folder), options);
      return new Catalog(folder, indexes, new Builds(options));
    } catch (RuntimeException e) {
      if (log != null) {
        log.close();
      }
      folder.close();
      throw e;
    }
  }

  /** Makes an empty index. The monitor can stop a wait for other changes. */
  public IndexVersion create(String name, IndexSettings settings, Monitor monitor) {
    return indexes.create(IndexRef.checkName(name), settings, monitor);
  }

  /** Deletes an index. Its files go when the snapshots that hold them are closed. */
  public void drop(String name, Monitor monitor) {
    indexes.drop(IndexRef.checkName(name), monitor);
  }

  /** Returns every index at its newest version, in order of name. */
  public List<IndexVersion> indexes() {
    return indexes.list();
  }

  /** Returns an index at its newest version. */
  public IndexVersion index(String name) {
    return indexes.get(IndexRef.checkName(name));
  }

  /** Visits an index's kept versions, oldest first. */
  public void versions(String name, Consumer<Version> visitor) {
    indexes.log().versions(index(name).index(), visitor);
  }

  /** Holds a version for reading. */
  public Snapshot snapshot(IndexRef index) {
    return indexes.snapshot(index);
  }

  /** Starts a write. */
  public Write write(WriteOptions options) {
    return new SpooledWrite(options, indexes, builds, folder);
  }

  /** Stops the changes that are under way, unmaps every shard and unlocks the folder. */
  @Override
  public void close() {
    try {
      indexes.close();
    } finally {
      folder.close();
    }
  }
}
