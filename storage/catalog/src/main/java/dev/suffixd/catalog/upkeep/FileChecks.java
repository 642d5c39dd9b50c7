package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.FileStamp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.Function;

/**
 * Checks stored files against their checksums and their entries, reading them anew from the store.
 */
public record FileChecks(ShardStore store, IndexSettings settings) {
  /** Maps a shard for one piece of work, and checks it again if the file changed meanwhile. */
  public static <T> T open(Path file, ShardEntry entry, Function<Shard, T> work) {
    return open(file, entry.file().id(), entry.idBase(), work);
  }

  /** The same, for work that needs no document ids. */
  static <T> T open(Path file, UUID id, Function<Shard, T> work) {
    return open(file, id, 0, work);
  }

  private static <T> T open(Path file, UUID id, long idBase, Function<Shard, T> work) {
    try {
      FileStamp stamp = FileStamp.of(file);
      try (Shard shard = Shard.open(file, id, idBase, _ -> Budget.NONE)) {
        return shard.read(() -> {
          T result = work.apply(shard);
          if (stamp.isStale()) {
            shard.checkSections(Monitor.NONE);
          }
          return result;
        });
      }
    } catch (ShardFileException e) {
      throw DatabaseException.of(e);
    } catch (IOException e) {
      throw DatabaseException.of("read " + file, e);
    }
  }

  /**
   * Maps a shard for work on its documents only. If a node's copy is damaged, the work runs again
   * on a new copy.
   */
  static <T> T openDocuments(ShardStore store, StoredFile file, Function<Shard, T> work) {
    Path path = store.documents(file);
    try {
      return open(path, file.id(), work);
    } catch (DatabaseException e) {
      if (e.reason() != Reason.DAMAGED_FILE || !store.refetch(path)) {
        throw e;
      }
      return open(path, file.id(), work);
    }
  }

  /**
   * Throws unless a shard's file is intact and is what its entry says. The monitor is told of its
   * symbols.
   */
  public ShardEntry checkShard(Path path, ShardEntry entry, Monitor monitor) {
    checkShard(path, entry, monitor, _ -> entry);
    monitor.worked(entry.size().symbols());
    return entry;
  }

  /** Makes the same checks, and then runs work on the shard, which reports its own progress. */
  <T> T checkShard(Path path, ShardEntry entry, Monitor monitor, Function<Shard, T> then) {
    return open(
        path,
        entry,
        shard -> {
          shard.checkSections(monitor);
          if (!shard.size().equals(entry.size()) || !shard.format().equals(settings.format())) {
            throw shard.damaged("holds something else than its version says");
          }
          return then.apply(shard);
        });
  }

  /** Returns a shard's live documents, and throws unless they are those that its entry counts. */
  public DocumentSet live(ShardEntry entry, Shard shard) {
    DocumentTable table = shard.documents();
    DocumentSet live = DocumentSet.all(table);
    StoredFile deletions = entry.deletions();
    if (deletions != null) {
      try {
        live =
            live.without(
                Deletions.read(store.original(deletions), deletions.id(), table.count()), table);
      } catch (IOException e) {
        throw DatabaseException.of("read " + store.path(deletions), e);
      }
    }
    if (live.size() == 0 || live.size() != entry.documents() || live.symbols() != entry.symbols()) {
      throw shard.damaged("has other live documents than its version says");
    }
    return live;
  }
}
