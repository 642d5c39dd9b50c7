package dev.suffixd.catalog.archive;

import dev.suffixd.catalog.Archive;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.FileStamp;
import dev.suffixd.catalog.upkeep.FileChecks;
import dev.suffixd.catalog.upkeep.Retentions;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.ShardFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a version's shards one after another, behind its {@link Manifest}. A shard with deleted
 * documents is built anew without them.
 */
public final class Export implements Archive {
  private final Indexes indexes;
  private final Snapshot snapshot;
  private final Monitor monitor;
  private final FileChecks checks;
  private final LiveShards rebuilt;
  private final List<ShardEntry> shards = new ArrayList<>();
  private final InputStream rebuiltBytes;
  private final long bytes;

  /** The part that is being read: the manifest, and then each shard. */
  private InputStream current;

  private int shard = -1;
  private long left;

  /** The stamp of the current part, if that part is a stored file. */
  private @Nullable FileStamp stamp;

  /** Takes over the snapshot. */
  public Export(
      Indexes indexes, Builds builds, DataFolder folder, Snapshot snapshot, Monitor monitor) {
    this.indexes = indexes;
    this.snapshot = snapshot;
    this.monitor = monitor;
    this.checks = new FileChecks(indexes.store(), snapshot.index().settings());
    this.rebuilt = new LiveShards(builds, indexes.store(), folder);
    this.current = InputStream.nullInputStream();
    try {
      for (ShardEntry stored : snapshot.version().shards()) {
        shards.add(
            stored.deletions() == null ? stored : rebuilt.add(snapshot, shards.size(), monitor));
      }
      this.rebuiltBytes = rebuilt.read();
      byte[] manifest = manifest().bytes();
      this.current = new ByteArrayInputStream(manifest);
      this.left = manifest.length;
      this.bytes = left + shards.stream().mapToLong(ShardEntry::bytes).sum();
    } catch (IOException e) {
      close();
      throw unreadable(e);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private Manifest manifest() {
    Version stored = snapshot.version();
    return new Manifest(
        snapshot.index().settings(),
        new Version(
            stored.number(),
            stored.created(),
            stored.cause(),
            stored.content(),
            stored.nextId(),
            shards),
        new Retentions(indexes).stored(snapshot.index()),
        indexes.log().folders(snapshot.index()));
  }

  @Override
  public IndexVersion version() {
    return new IndexVersion(snapshot.index(), snapshot.version());
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public byte[] next(int most) {
    snapshot.version().files().forEach(indexes.files()::checkNotRevoked);
    try {
      if (left == 0 && !nextShard()) {
        return new byte[0];
      }
      int wanted = (int) Math.min(most, left);
      byte[] next = current.readNBytes(wanted);
      left -= next.length;
      // Checks before the file's last bytes are sent, so that a damaged archive is always too
      // short.
      if (stamp != null && (next.length < wanted || (left == 0 && stamp.isStale()))) {
        checkAgain(stamp.file(), next.length < wanted);
      }
      return next;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Checks a stored file before it is sent, so that a backup never copies a damaged file. */
  private boolean nextShard() throws IOException {
    closeStoredFile();
    if (shard + 1 == shards.size()) {
      return false;
    }
    ShardEntry entry = shards.get(++shard);
    StoredFile file = entry.file();
    left = file.bytes();
    current = rebuiltBytes;
    if (entry.equals(snapshot.version().shards().get(shard))) {
      Path path = indexes.store().original(file);
      FileStamp before = FileStamp.of(path);
      check(path);
      current = Files.newInputStream(path);
      stamp = before;
    }
    return true;
  }

  private void checkAgain(Path path, boolean cut) {
    if (cut) {
      throw DatabaseException.of(
          new ShardFileException(
              ShardFileException.Fault.DAMAGED, path, "was cut short during the export", null));
    }
    check(path);
  }

  private void check(Path path) {
    try {
      checks.checkShard(path, shards.get(shard), monitor);
    } catch (DatabaseException e) {
      snapshot.checkNotPurged(shard);
      indexes.checkKept(version());
      throw e;
    }
  }

  private DatabaseException unreadable(IOException e) {
    indexes.checkKept(version());
    return DatabaseException.of("read a file of '" + snapshot.index().name() + "'", e);
  }

  private void closeStoredFile() throws IOException {
    if (stamp != null) {
      stamp = null;
      current.close();
    }
  }

  @Override
  public void close() {
    try (snapshot;
        rebuilt) {
      closeStoredFile();
    } catch (IOException e) {
      throw DatabaseException.of("close a file of '" + snapshot.index().name() + "'", e);
    }
  }
}
