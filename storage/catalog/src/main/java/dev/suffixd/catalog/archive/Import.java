package dev.suffixd.catalog.archive;

import static dev.suffixd.catalog.archive.Manifest.invalid;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.upkeep.FileChecks;
import dev.suffixd.catalog.upkeep.Rebuild;
import dev.suffixd.catalog.upkeep.Rewrite;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.FolderChanges;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.catalog.write.PutChecks;
import dev.suffixd.catalog.write.SeenNames;
import dev.suffixd.catalog.write.Tasks;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ShardFileException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/**
 * Creates an index from an archive. It treats the archive as untrusted, and uses none of its file
 * names.
 */
public final class Import {
  private static final int CHUNK = 1 << 20;

  private final Indexes indexes;
  private final Builds builds;
  private final DataInputStream in;
  private final Set<UUID> ids = new HashSet<>();
  private long nextId;

  public Import(Indexes indexes, Builds builds, InputStream archive) {
    this.indexes = indexes;
    this.builds = builds;
    this.in = new DataInputStream(archive);
  }

  /**
   * Imports the archive. With {@code deep}, it rebuilds each shard from its live documents.
   * Otherwise it keeps the archive's shards, and trusts that their structures match their text.
   */
  public IndexVersion run(String name, boolean deep, int replicas, Progress progress) {
    indexes.checkWritable();
    indexes.checkFree(name);
    try {
      Manifest manifest = Manifest.read(in);
      Index index =
          Index.create(
              name,
              replicas == 0
                  ? manifest.settings()
                  : new IndexSettings(manifest.settings().format(), replicas));
      List<VersionLog.Edit> edits = new ArrayList<>(folderEdits(manifest, index));
      edits.add(new VersionLog.SetRetention(index, manifest.retention()));
      try (NewFiles files = new NewFiles(indexes, index)) {
        List<ShardEntry> shards = new ArrayList<>();
        for (ShardEntry listed : manifest.version().shards()) {
          ShardEntry whole =
              ShardEntry.whole(
                  store(listed.file(), NewFiles.SHARD, files),
                  listed.size(),
                  Math.max(0, listed.idBase()),
                  Math.max(0, listed.cap()));
          StoredFile deletions = listed.deletions();
          shards.add(
              deletions == null
                  ? whole
                  : whole.with(
                      store(deletions, NewFiles.DELETIONS, files),
                      listed.documents(),
                      listed.symbols()));
        }
        if (in.read() >= 0) {
          throw invalid("goes on after its last file");
        }
        List<ShardEntry> kept = check(shards, files, index, deep, progress);
        try (var _ = indexes.lock(name, progress.waiting())) {
          indexes.checkFree(name);
          Version version =
              Version.empty(indexes.now()).next(Version.Cause.IMPORT, indexes.now(), nextId, kept);
          files.publish(version, edits, progress.waiting());
          return new IndexVersion(index, version);
        }
      }
    } catch (EOFException e) {
      throw invalid("is cut short");
    } catch (IOException e) {
      throw DatabaseException.of("read the archive", e);
    }
  }

  private List<VersionLog.Edit> folderEdits(Manifest manifest, Index index) {
    FolderChanges folders = new FolderChanges();
    try {
      manifest.folders().forEach(folders::remember);
    } catch (DatabaseException e) {
      throw invalid("holds a folder record that no index may have (" + e.getMessage() + ")");
    }
    return folders.edits(indexes.log(), index);
  }

  private StoredFile store(StoredFile listed, String kind, NewFiles files) {
    if (!ids.add(listed.id()) || listed.bytes() < 0) {
      throw invalid("lists a file twice, or with no size");
    }
    return files.put(
        listed.id(),
        kind,
        (out, _) -> {
          for (long left = listed.bytes(); left > 0; ) {
            ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes((int) Math.min(CHUNK, left)));
            if (!chunk.hasRemaining()) {
              throw invalid("is cut short");
            }
            while (chunk.hasRemaining()) {
              left -= out.write(chunk);
            }
          }
          return listed.bytes();
        });
  }

  private List<ShardEntry> check(
      List<ShardEntry> shards, NewFiles files, Index index, boolean deep, Progress progress) {
    FileChecks checks = new FileChecks(indexes.store(), index.settings());
    List<Builds.Job> jobs = new ArrayList<>();
    List<Function<Monitor, ShardEntry>> checksums = new ArrayList<>();
    try (SeenNames names = new SeenNames()) {
      for (ShardEntry entry : shards) {
        Path path = indexes.store().path(entry.file());
        FileChecks.open(
            path,
            entry,
            shard -> {
              DocumentSet live = checks.live(entry, shard);
              checkDocuments(shard.documents(), live, names, progress.waiting());
              if (deep) {
                jobs.add(rebuilding(entry, shard.documents(), live));
              }
              return entry;
            });
        checksums.add(monitor -> checks.checkShard(path, entry, monitor));
      }
      long symbols = shards.stream().mapToLong(shard -> shard.size().symbols()).sum();
      // The builds take far longer than the checksums, so only they count as progress.
      Progress ofChecksums = deep ? (_, _) -> progress.waiting().worked(0) : progress;
      Tasks.run(checksums, builds.threads(), symbols, ofChecksums);
      return deep ? builds.run(jobs, files, progress) : shards;
    } catch (DatabaseException e) {
      throw switch (e.reason()) {
        case DAMAGED_FILE ->
            invalid(
                "holds a file that "
                    + (e.getCause() instanceof ShardFileException cause
                        ? cause.problem()
                        : "is damaged"));
        case INVALID_REQUEST, LIMIT_EXCEEDED ->
            invalid("holds a document that no index may have (" + e.getMessage() + ")");
        default -> e;
      };
    } catch (IllegalArgumentException | IllegalStateException | BufferUnderflowException e) {
      throw invalid("holds a shard whose parts contradict each other");
    }
  }

  private Builds.Job rebuilding(ShardEntry entry, DocumentTable table, DocumentSet live) {
    Rewrite.Part part = Rewrite.measure(table, live);
    return new Builds.Job(
        part.size(),
        entry.cap(),
        part.firstId(),
        part.lastId(),
        sink ->
            FileChecks.open(
                indexes.store().path(entry.file()),
                entry,
                shard -> Rebuild.copyChecked(shard, live, sink)));
  }

  private void checkDocuments(
      DocumentTable table, DocumentSet live, SeenNames names, Monitor monitor) {

    for (int document = 0; document < table.count(); document++) {
      monitor.worked(0);
      DocumentInfo info = table.info(document);
      PutChecks.STORED.check(
          new Put(info.name(), info.source(), info.metadata(), Put.Mode.ADD, "", false));
      DocumentName name = DocumentName.of(info.name());
      if (info.id() < nextId || info.id() >= 1L << 55) {
        throw invalid("has its documents out of order");
      }
      if (table.find(name) != document
          || (live.contains(document) && names.putIfAbsent(name.hash(), 0) >= 0)) {
        throw invalid("has the name " + DatabaseException.quote(info.name()) + " twice");
      }
      nextId = info.id() + 1;
    }
  }
}
