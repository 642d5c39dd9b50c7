package dev.suffixd.catalog.archive;

import dev.suffixd.catalog.Archive;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.StoredFile;
import dev.suffixd.catalog.upkeep.FileChecks;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Reads a version's files one after another, behind its {@link Manifest}. */
public final class Export implements Archive {
  private final Indexes indexes;
  private final Snapshot snapshot;
  private final Iterator<StoredFile> files;
  private final long bytes;
  private InputStream current;
  private @Nullable StoredFile file;
  private long read;

  /** Checks the files first, so that no backup is made of damage. Takes over the snapshot. */
  public Export(Indexes indexes, Builds builds, Snapshot snapshot, Monitor monitor) {
    this.indexes = indexes;
    this.snapshot = snapshot;
    this.files = snapshot.version().files().iterator();
    byte[] manifest = new Manifest(snapshot.index().settings(), snapshot.version()).bytes();
    this.bytes = manifest.length + snapshot.version().bytes();
    this.current = new ByteArrayInputStream(manifest);
    FileChecks checks = new FileChecks(indexes.store(), builds, snapshot.index().settings());
    try {
      for (int i = 0; i < snapshot.shards(); i++) {
        snapshot.readDocuments(
            i,
            shard -> checks.live(checks.checkShard(shard.entry(), false, monitor), shard.shard()));
      }
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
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
      byte[] next = current.readNBytes(most);
      while (next.length == 0 && nextFile()) {
        next = current.readNBytes(most);
      }
      read += next.length;
      return next;
    } catch (IOException e) {
      indexes.checkKept(version());
      throw DatabaseException.of("read a file of '" + snapshot.index().name() + "'", e);
    }
  }

  private boolean nextFile() throws IOException {
    if (file != null && read != file.bytes()) {
      throw DatabaseException.of(
          new ShardFileException(
              ShardFileException.Fault.DAMAGED,
              indexes.store().path(file),
              "changed its size during the export",
              null));
    }
    if (!files.hasNext()) {
      return false;
    }
    current.close();
    file = files.next();
    read = 0;
    current = Files.newInputStream(indexes.store().original(file));
    return true;
  }

  @Override
  public void close() {
    try (snapshot) {
      current.close();
    } catch (IOException e) {
      throw DatabaseException.of("close a file of '" + snapshot.index().name() + "'", e);
    }
  }
}
